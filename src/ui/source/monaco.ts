// Only the parts of Monaco that editing routes needs.
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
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
import 'monaco-editor/languages/definitions/yaml/register';
import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

monaco.editor.defineTheme('light', {
  base: 'vs',
  inherit: true,
  rules: [
    { token: 'type', foreground: '2f5fd0' },
    { token: 'string.yaml', foreground: '1c2330' },
    { token: 'comment', foreground: '667085' },
  ],
  colors: {
    'editor.background': '#ffffff',
    'editorLineNumber.foreground': '#667085',
    'editorIndentGuide.background1': '#eef1f6',
  },
});
monaco.editor.defineTheme('dark', {
  base: 'vs-dark',
  inherit: true,
  rules: [
    { token: 'type', foreground: '8ab0ff' },
    { token: 'string.yaml', foreground: 'e4e8ef' },
    { token: 'comment', foreground: '96a0b2' },
  ],
  colors: {
    'editor.background': '#191d25',
    'editorLineNumber.foreground': '#96a0b2',
    'editorIndentGuide.background1': '#262c38',
  },
});

export { monaco };
