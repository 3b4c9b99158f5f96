/** Simple that gives the text as it is. It has no escape for `${`, so an empty function goes between the two. */
export const asSimpleText = (text: string): string =>
  text.replaceAll('\\', '\\\\').replace(/\$(?=(simple)?\{)/g, () => '$${empty(String)}');
