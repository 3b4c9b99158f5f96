export const examples = import.meta.glob<string>('../../../../examples/*.{yaml,xml,properties}', {
  query: '?raw',
  import: 'default',
  eager: true,
});
