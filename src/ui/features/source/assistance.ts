import type { Fix } from '../../../engine/findings';
import type { NodeId } from '../../../model/node';
import { LineIndex } from '../../../model/source';
import type { Placed } from '../../../model/tree';
import { attempt } from '../../kit/notices';
import { completionsAfter } from '../../state/completion';
import { useFindings } from '../../state/run/findings';
import { applyFix } from '../../state/workspace/restructuring';
import { activeFile } from '../../state/workspace/store';
import { monaco } from './monaco';
import { offersAt, type Offer } from './offers';

// Completion, hover and quick fixes.

type Model = monaco.editor.ITextModel;

const LANGUAGES = ['yaml', 'xml', 'java'];
const FIX_COMMAND = 'signalbox.fix';

const textUpTo = (model: Model, line: number, column: number): string =>
  model.getValueInRange(new monaco.Range(1, 1, line, column));

const wordEnding = (line: string): string => /[\w-]*$/.exec(line)?.[0] ?? '';

async function completionsAt(
  model: Model,
  { lineNumber, column }: monaco.Position,
): Promise<monaco.languages.CompletionList> {
  const line = model.getLineContent(lineNumber).slice(0, column - 1);
  const simple = completionsAfter(line);
  const isSimple = simple.choices.length > 0;
  const typed = isSimple ? simple.typed : wordEnding(line);
  const found: Offer[] = isSimple
    ? simple.choices.map((name) => ({ name }))
    : await offersAt(model.getLanguageId(), textUpTo(model, lineNumber, column));
  const range = new monaco.Range(lineNumber, column - typed.length, lineNumber, column);
  const suggestions = found.map(({ name, description, suffix = '' }) => ({
    label: name,
    kind: monaco.languages.CompletionItemKind.Property,
    documentation: description,
    insertText: name + suffix,
    range,
  }));
  return { suggestions };
}

async function hoverAt(
  model: Model,
  { lineNumber, column }: monaco.Position,
): Promise<monaco.languages.Hover | undefined> {
  const line = model.getLineContent(lineNumber);
  const start = column - wordEnding(line.slice(0, column - 1)).length;
  const word = /^[\w-]+/.exec(line.slice(start - 1))?.[0];
  if (word === undefined) return undefined;
  const found = await offersAt(model.getLanguageId(), textUpTo(model, lineNumber, start));
  const description = found.find(({ name }) => name === word)?.description;
  if (!description) return undefined;
  return { contents: [{ value: `**${word}**` }, { value: description.replace(/[\\`*_[\]<]/g, '\\$&') }] };
}

/** Whether the line is the node's own, and not one of the steps inside or under it. */
function isOwnLine({ node, parent }: Placed, line: number, lines: LineIndex): boolean {
  const inner = node.children[0] ?? (node.kind === 'from' ? parent?.children[1] : undefined);
  const first = lines.positionAt(node.range.start).line;
  const last = inner ? lines.positionAt(inner.range.start).line - 1 : lines.positionAt(node.range.end).line;
  return line >= first && line <= Math.max(first, last);
}

function fixesAt(line: number): monaco.languages.CodeAction[] {
  const file = activeFile();
  if (!file || file.error) return [];
  const lines = new LineIndex(file.text);
  return [...useFindings.getState().byNode.values()].flat().flatMap(({ node, fix }) => {
    const placed = file.nodes.get(node);
    if (!fix || !placed || !isOwnLine(placed, line, lines)) return [];
    return {
      title: fix.label,
      kind: 'quickfix',
      command: { id: FIX_COMMAND, title: fix.label, arguments: [node, fix] },
    };
  });
}

export function registerAssistance(): void {
  monaco.languages.registerCompletionItemProvider(LANGUAGES, {
    triggerCharacters: ['?', '&', '=', '<', '{', '.'],
    provideCompletionItems: completionsAt,
  });
  monaco.languages.registerHoverProvider(LANGUAGES, { provideHover: hoverAt });
  monaco.editor.registerCommand(FIX_COMMAND, (_, node: NodeId, fix: Fix) => attempt(() => applyFix(node, fix)));
  monaco.languages.registerCodeActionProvider(LANGUAGES, {
    provideCodeActions: (_, { startLineNumber }) => ({ actions: fixesAt(startLineNumber), dispose: () => undefined }),
  });
}
