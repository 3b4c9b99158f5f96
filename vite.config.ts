import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { preload } from './scripts/preload.ts';

// The notices of the libraries that are bundled.
const license = { fileName: 'licenses.md' };

// `vite build` builds the page, and `vite build --ssr` the command line and the library.
export default defineConfig(({ isSsrBuild }) =>
  isSsrBuild
    ? {
        publicDir: false,
        // Every run needs the first three, and Node takes less time and memory for them in a bundle. With no `node`
        // condition, `yaml` gives its build for any platform, which the library needs in a browser.
        ssr: { noExternal: ['@stomp/stompjs', 'commander', 'yaml', 'fflate'], resolve: { conditions: [] } },
        build: {
          license,
          outDir: 'dist/cli',
          target: 'node20',
          rolldownOptions: {
            input: {
              main: 'src/cli/main.ts',
              library: 'src/cli/library.ts',
              'library-browser': 'src/library/browser.ts',
              'xml-schema': 'src/engine/compiling/xml-schema.ts',
            },
            // Node keeps the source in memory, at two bytes a character unless all is ASCII. Lines stay, for stack traces.
            output: {
              comments: false,
              minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
            },
          },
        },
      }
    : {
        root: 'src/ui',
        base: './',
        publicDir: '../../public',
        plugins: [react(), preload('ui/shell/mount.tsx', 'formats/yaml/document.ts', 'formats/yaml/properties.ts')],
        worker: { format: 'es' },
        build: {
          outDir: '../../dist/ui',
          emptyOutDir: true,
          license,
          // The page's security policy allows no data: fonts.
          assetsInlineLimit: 0,
          reportCompressedSize: false,
          // Monaco is large, and loads after the first draw.
          chunkSizeWarningLimit: 5000,
          rolldownOptions: {
            checks: { moduleLevelDirective: false },
            // Each with all that it imports: left alone, the first draw would need forty files.
            output: {
              codeSplitting: {
                groups: [
                  { name: 'start', test: /index\.html$/, priority: 3 },
                  { name: 'shell', test: /shell\/mount/, priority: 2 },
                  { name: 'yaml', test: /yaml\/document/, priority: 1 },
                  { name: 'controls', test: /shell\/controls|canvas\/(CanvasTools|Guards|NoFile)/, priority: 0 },
                ],
              },
            },
          },
        },
      },
);
