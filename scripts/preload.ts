import type { HtmlTagDescriptor, Plugin } from 'vite';

/** Has the page fetch these lazily imported modules from the start, with all that they import. */
export function preload(...sources: readonly string[]): Plugin {
  return {
    name: 'preload',
    apply: 'build',
    transformIndexHtml(html, { bundle = {} }) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
      const wanted = new Set(
        sources.map((source) => {
          const chunk = chunks.find(({ facadeModuleId }) => facadeModuleId?.endsWith(source));
          if (!chunk) throw new Error(`The page has no ${source} to preload.`);
          return chunk;
        }),
      );
      for (const { imports } of wanted)
        for (const chunk of chunks) if (imports.includes(chunk.fileName)) wanted.add(chunk);
      return [...wanted]
        .flatMap(({ fileName, viteMetadata }) => [fileName, ...(viteMetadata?.importedCss ?? [])])
        .filter((name) => !html.includes(name))
        .map((name): HtmlTagDescriptor => ({
          tag: 'link',
          injectTo: 'head',
          attrs: {
            ...(name.endsWith('.css') ? { rel: 'preload', as: 'style' } : { rel: 'modulepreload' }),
            crossorigin: true,
            href: `./${name}`,
          },
        }));
    },
  };
}
