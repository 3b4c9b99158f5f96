import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const core = [
  'model',
  'values',
  'catalog',
  'formats',
  'openapi',
  'expressions',
  'messaging',
  'broker',
  'trace',
  'engine',
  'project',
  'lint',
  'library',
  'scenario',
  'export',
  'api',
];

/** Which folders of `src` each folder may import. */
const mayImport = {
  model: [],
  values: [],
  api: ['formats', 'project', 'values'],
  broker: ['expressions'],
  catalog: ['model'],
  formats: ['model', 'catalog'],
  openapi: ['model', 'catalog', 'formats'],
  expressions: ['model', 'values'],
  messaging: ['model', 'values', 'expressions'],
  trace: ['model', 'values', 'catalog', 'messaging', 'expressions'],
  engine: ['openapi', 'model', 'values', 'catalog', 'expressions', 'messaging', 'trace', 'project'],
  project: ['model', 'catalog', 'formats'],
  library: ['model', 'values', 'formats', 'messaging', 'trace', 'engine', 'project'],
  lint: ['openapi', 'model', 'values', 'catalog', 'engine', 'messaging', 'expressions', 'project'],
  scenario: ['model', 'values', 'catalog', 'broker', 'messaging', 'trace', 'engine', 'project'],
  export: ['model', 'catalog', 'formats', 'project', 'engine', 'lint'],
  targets: core,
  worker: [...core, 'targets'],
  ui: [...core, 'targets', 'worker'],
  server: [...core, 'targets'],
  cli: [...core, 'targets', 'server'],
};

const tests = ['**/*.test.ts', '**/testing/**'];
const nodeOnly = { regex: '^(node:|ws$)', message: 'This folder also runs in the browser.' };
const pageOnly = { regex: '^(react|zustand|monaco-editor|@xyflow)', message: 'Only src/ui may use the page.' };
const hostGlobals = ['window', 'document', 'localStorage', 'process', 'Buffer'];

function patternsFor(folder) {
  const allowed = mayImport[folder];
  const forbidden = Object.keys(mayImport).filter((other) => other !== folder && !allowed.includes(other));
  return [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
    ...(folder === 'server' || folder === 'cli' ? [] : [nodeOnly]),
    ...(folder === 'ui' ? [] : [pageOnly]),
  ];
}

function importDirection(folder) {
  return {
    files: [`src/${folder}/**`],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns: patternsFor(folder) }],
      'no-restricted-globals': ['error', ...(core.includes(folder) ? hostGlobals : [])],
    },
  };
}

/** What each floor of the page may not import, lazily either. */
const upwards = {
  kit: { regex: '^(\\.\\./)+(state|features|shell)/', message: 'The kit imports no other floor.' },
  state: { regex: '^(\\.\\./)+(features|shell)/', message: 'The state imports only the kit.' },
  features: { regex: '^\\.\\./[a-z]|^(\\.\\./)+(features|shell)/', message: 'Features meet through the state.' },
};

function floorDirection([floor, { regex, message }]) {
  const selector = `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`;
  return {
    files: [`src/ui/${floor}/**`],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns: [...patternsFor('ui'), { regex, message }] }],
      'no-restricted-syntax': ['error', { selector, message }],
    },
  };
}

const interopOnly = { regex: '/interop/', message: 'Test support that src needs lives in src/testing.' };

export default defineConfig(
  { ignores: ['dist', 'src/catalog/generated', 'playground', 'test-results', '**/target'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' } },
  {
    files: ['src/**/*.{ts,tsx}', 'scripts/**/*.ts'],
    ignores: tests,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/ui/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  Object.keys(mayImport).map(importDirection),
  Object.entries(upwards).map(floorDirection),
  {
    files: ['src/**/*.test.ts', 'src/**/testing/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [interopOnly] }] },
  },
);
