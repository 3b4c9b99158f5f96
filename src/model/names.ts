/** Camel reads `set-header` as `setHeader`, in YAML and in properties alike. */
export function camelCase(name: string): string {
  return name.includes('-') ? name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) : name;
}

function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length] ?? 0;
}

/** The candidate that the name is most likely a misspelling of. */
export function closest(name: string, candidates: readonly string[]): string | undefined {
  const scored = candidates.map(
    (candidate) => [candidate, distance(name.toLowerCase().slice(0, 100), candidate.toLowerCase())] as const,
  );
  return scored.filter(([, score]) => score <= Math.max(2, name.length / 4)).sort(([, a], [, b]) => a - b)[0]?.[0];
}

export const kebabCase = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase();

/** The candidate that the name is, but for its case or for one slip of a finger. */
export function slipOf(name: string, candidates: readonly string[]): string | undefined {
  if (candidates.includes(name)) return undefined;
  const letters = (word: string): string => Array.from(word).sort().join('');
  return candidates.find((candidate) => {
    if (Math.abs(candidate.length - name.length) > 1) return false;
    const a = name.toLowerCase();
    const b = candidate.toLowerCase();
    const apart = distance(a, b);
    return apart <= 1 || (apart === 2 && letters(a) === letters(b));
  });
}
