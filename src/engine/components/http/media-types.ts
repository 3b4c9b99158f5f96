const bare = (type: string): string => type.replace(/;.*/s, '').trim().toLowerCase();

function overlap(a: string, b: string): boolean {
  const parts = b.split('/');
  return a.split('/').every((part, at) => part === '*' || parts[at] === '*' || part === parts[at]);
}

/** Whether two lists of media types have one in common. With either missing, they do. */
export function accepts(offered: string | undefined, given: string | undefined): boolean {
  if (offered === undefined || given === undefined) return true;
  return offered.split(',').some((one) => given.split(',').some((other) => overlap(bare(one), bare(other))));
}
