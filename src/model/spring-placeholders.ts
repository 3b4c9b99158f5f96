/** Spring's and Blueprint's `${key:default}` as Camel's `{{key:default}}`. They nest. */
export function asCamelPlaceholders(text: string): string {
  const open: string[] = [];
  return text.replace(/\$\{|\{|\}/g, (token) => {
    if (token === '}') return open.pop() === '${' ? '}}' : token;
    open.push(token);
    return token === '${' ? '{{' : token;
  });
}
