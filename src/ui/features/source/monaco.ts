// Only the parts of Monaco that editing routes needs.
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codeAction/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/codeEditor/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';
import 'monaco-editor/languages/definitions/ini/register';
import 'monaco-editor/languages/definitions/java/register';
import 'monaco-editor/languages/definitions/xml/register';
import 'monaco-editor/languages/definitions/yaml/register';
import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

const palettes = {
  light: {
    base: 'vs',
    key: '#2f5fd0',
    attribute: '#7442c8',
    text: '#1c2330',
    muted: '#667085',
    guide: '#eef1f6',
    surface: '#ffffff',
  },
  dark: {
    base: 'vs-dark',
    key: '#8ab0ff',
    attribute: '#c3a4ff',
    text: '#e4e8ef',
    muted: '#96a0b2',
    guide: '#262c38',
    surface: '#191d25',
  },
} as const;

for (const [name, { base, key, attribute, text, muted, guide, surface }] of Object.entries(palettes)) {
  const tokens = {
    type: key,
    tag: key,
    'attribute.name': attribute,
    'attribute.value.xml': text,
    'string.yaml': text,
    'delimiter.xml': muted,
    comment: muted,
  };
  monaco.editor.defineTheme(name, {
    base,
    inherit: true,
    rules: Object.entries(tokens).map(([token, foreground]) => ({ token, foreground })),
    colors: {
      'editor.background': surface,
      'editorLineNumber.foreground': muted,
      'editorIndentGuide.background1': guide,
    },
  });
}

export { monaco };
