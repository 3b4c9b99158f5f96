import { endpointOf } from '../../../catalog/endpoint';
import { grammarOf, syntaxOf } from '../../../catalog/grammar';
import type { CatalogEntry, CatalogIndex, CatalogOption, CatalogSummary } from '../../../catalog/types';
import type { Fix } from '../../../engine/findings';
import type { NodeId } from '../../../model/node';
import { LineIndex } from '../../../model/source';
import { readCatalog } from '../../state/catalog';
import { attempt } from '../../kit/notices';
import { simpleCompletions } from '../../state/completion';
import { useFindings } from '../../state/run/findings';
import { applyFix } from '../../state/workspace/restructuring';
import { activeFile } from '../../state/workspace/store';
import { monaco } from './monaco';

// Completion, hover and quick fixes. They go by the text, because a file is seldom valid while it is being typed.

type Model = monaco.editor.ITextModel;
interface Offer {
  readonly name: string;
  readonly description?: string;
  readonly suffix?: string;
}

const LANGUAGES = ['yaml', 'xml', 'java'];
const URI = /(?:\buri\s*[=:]\s*|[Uu]ri="|\b(?:to|toD|from|wireTap)(?::\s*|\())["']?([^"'\s]*)$/;

const entryOf = async (section: 'kinds' | 'components', name = ''): Promise<CatalogEntry | undefined> =>
  (section === 'kinds' ? grammarOf(name) : syntaxOf(name)) === undefined
    ? undefined
    : ((await readCatalog(`${section}/${name}`)) as CatalogEntry | undefined);
const offers = (items: readonly (CatalogOption | CatalogSummary)[] = [], suffix = ''): Offer[] =>
  items.map(({ name, description }) => ({ name, description, suffix }));

/** The keys above a YAML line, nearest first, each with the lines that stand inside it. */
function ownersOf(model: Model, line: number, column: number): { key: string; uri?: string }[] {
  const owners: { key: string; uri?: string }[] = [];
  let [indent, uri] = [column, undefined as string | undefined];
  for (let at = line - 1; at > 0 && indent > 0; at--) {
    const [, margin = '', key, value = ''] = /^([\s-]*)([\w-]+):\s*(.*)/.exec(model.getLineContent(at)) ?? [];
    if (key === 'uri' && margin.length === indent) uri = value.replace(/["']/g, '');
    if (key === undefined || margin.length >= indent) continue;
    owners.push({ key, uri });
    [indent, uri] = [margin.length, undefined];
  }
  return owners;
}

/** What can stand at the end of `before`, which is a line up to the caret. */
async function offersAt(model: Model, line: number, before: string): Promise<Offer[]> {
  const index = (await readCatalog('index')) as CatalogIndex | undefined;
  const uri = URI.exec(before)?.[1]?.replaceAll('&amp;', '&');
  if (uri !== undefined) {
    if (!uri.includes(':')) return offers(index?.components, ':');
    const options = (await entryOf('components', uri.replace(/:.*/, '')))?.options.filter(({ inPath }) => !inPath);
    const [, name, equals] = /[?&](\w*)(=)?\w*$/.exec(uri) ?? [];
    if (!equals) return name === undefined ? [] : offers(options, '=');
    const option = options?.find((known) => known.name === name);
    return (option?.type === 'boolean' ? ['true', 'false'] : (option?.choices ?? [])).map((choice) => ({
      name: choice,
    }));
  }
  if (model.getLanguageId() === 'xml') {
    const tag = /<(?:\w+:)?(\w+)\s(?:[^<>"]|"[^"]*")*$/.exec(before)?.[1];
    return tag
      ? offers((await entryOf('kinds', tag))?.options, '=""')
      : /<(\w+:)?\w*$/.test(before)
        ? offers([...(index?.steps ?? []), ...(index?.languages ?? [])])
        : [];
  }
  const margin = /^([\s-]*)[\w-]*$/.exec(before)?.[1];
  if (margin === undefined || model.getLanguageId() !== 'yaml') return [];
  const [owner, outer] = ownersOf(model, line, margin.length);
  if (owner?.key === 'steps') return offers(index?.steps, ': ');
  if (owner?.key === 'parameters')
    return offers(
      (await entryOf('components', endpointOf({ properties: { uri: outer?.uri ?? '' } })?.scheme))?.options,
      ': ',
    );
  if (owner?.key === 'expression') return offers(index?.languages, ': ');
  const grammar = grammarOf(owner?.key ?? '');
  const parts = [
    grammar?.expression && 'expression',
    grammar?.steps && 'steps',
    owner?.uri !== undefined && 'parameters',
  ].flatMap((name) => (name ? { name, suffix: ':' } : []));
  return [...offers((await entryOf('kinds', owner?.key))?.options, ': '), ...parts];
}

const lineUpTo = (model: Model, line: number, column: number): string =>
  model.getLineContent(line).slice(0, column - 1);

export function registerAssistance(): void {
  monaco.languages.registerCompletionItemProvider(LANGUAGES, {
    triggerCharacters: ['?', '&', '=', '<', '{', '.'],
    async provideCompletionItems(model, { lineNumber, column }) {
      const before = lineUpTo(model, lineNumber, column);
      const simple = simpleCompletions(before);
      const [typed, found] =
        simple.choices.length > 0
          ? [simple.typed, simple.choices.map((name): Offer => ({ name }))]
          : [/[\w-]*$/.exec(before)?.[0] ?? '', await offersAt(model, lineNumber, before)];
      const range = new monaco.Range(lineNumber, column - typed.length, lineNumber, column);
      return {
        suggestions: found.map(({ name, description, suffix = '' }) => ({
          label: name,
          kind: monaco.languages.CompletionItemKind.Property,
          documentation: description,
          insertText: name + suffix,
          range,
        })),
      };
    },
  });

  monaco.languages.registerHoverProvider(LANGUAGES, {
    async provideHover(model, { lineNumber, column }) {
      const before = lineUpTo(model, lineNumber, column).replace(/[\w-]*$/, '');
      const word = /^[\w-]+/.exec(model.getLineContent(lineNumber).slice(before.length))?.[0];
      const description = (await offersAt(model, lineNumber, before)).find(({ name }) => name === word)?.description;
      return description
        ? { contents: [{ value: `**${word ?? ''}**` }, { value: description.replace(/[\\`*_[\]<]/g, '\\$&') }] }
        : undefined;
    },
  });

  monaco.editor.registerCommand('signalbox.fix', (_, node: NodeId, fix: Fix) => attempt(() => applyFix(node, fix)));
  monaco.languages.registerCodeActionProvider(LANGUAGES, {
    provideCodeActions(_, { startLineNumber: line }) {
      const file = activeFile();
      const lines = new LineIndex(file?.text ?? '');
      const actions = [...useFindings.getState().byNode.values()].flat().flatMap(({ node, fix }) => {
        const placed = fix && !file?.error ? file?.nodes.get(node)?.node : undefined;
        if (!fix || !placed) return [];
        const end =
          placed.children[0] ?? (placed.kind === 'from' ? file?.nodes.get(node)?.parent?.children[1] : undefined);
        const [first, last] = [
          lines.positionAt(placed.range.start).line,
          end ? lines.positionAt(end.range.start).line - 1 : lines.positionAt(placed.range.end).line,
        ];
        return line >= first && line <= Math.max(first, last)
          ? {
              title: fix.label,
              kind: 'quickfix',
              command: { id: 'signalbox.fix', title: fix.label, arguments: [node, fix] },
            }
          : [];
      });
      return { actions, dispose: () => undefined };
    },
  });
}
