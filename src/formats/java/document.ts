import { textPropertyOf } from '../../catalog/grammar';
import { NeedsConversion, type RouteDocument, type RouteEdit } from '../../model/edit';
import type { RouteNode } from '../../model/node';
import type { TextEdit } from '../../model/source';
import { RouteBuilder } from './builder';
import { JavaFile } from './classes';
import { JavaReader } from './read';
import { Reading } from './reading';
import type { Settings } from './settings';
import { NO_SURROUNDINGS } from './surroundings';
import { commentsIn, stringLiteral } from './syntax';

const FITS = { text: /^/, number: /^-?\d{1,9}(\.\d+)?$/, boolean: /^(true|false)$/, name: /^[A-Za-z]\w*$/ };

function changeOf(edit: RouteEdit): { node: RouteNode; path: string; value: string | undefined } | undefined {
  if (edit.type === 'setProperty') return { ...edit, path: edit.path.join('.') };
  const language = 'node' in edit ? edit.node.expression?.language : undefined;
  if (edit.type === 'setExpressionOption') return { ...edit, path: `${language ?? ''}.${edit.name}` };
  if (edit.type !== 'setExpression' || edit.language !== language) return undefined;
  return { node: edit.node, path: `${language}.${textPropertyOf(language) ?? ''}`, value: edit.text };
}

function textEditsFor(edit: RouteEdit, bindings: ReadonlyMap<RouteNode, Settings>): TextEdit[] {
  const change = changeOf(edit);
  if (!change)
    throw new NeedsConversion('In Java, only values can be changed here. Edit the source, or convert the file.');
  const literal = bindings.get(change.node)?.literals.get(change.path);
  const { value = '' } = change;
  if (!literal || (change.value === undefined && literal.type !== 'text'))
    throw new NeedsConversion('This value is not a literal in the Java. Edit the source, or convert the file.');
  if (!FITS[literal.type].test(value))
    throw new NeedsConversion(`The Java has a ${literal.type} here. Edit the source, or convert the file.`);
  const text = literal.type === 'text' ? stringLiteral(value) : value.replace(/^(-?)0+(?=\d)/, '$1');
  return [{ start: literal.start, end: literal.end, text }];
}

/** Throws `SourceError`. */
export function readJava(text: string, surroundings = NO_SURROUNDINGS): RouteDocument {
  const file = new JavaFile(text);
  const reading = new Reading(file, surroundings);
  const builder = new RouteBuilder(reading.beanNames, surroundings.camel);
  const reader = new JavaReader(file, reading, builder);
  reader.read();
  const bindings = new Map<RouteNode, Settings>();
  const codeStart = text.search(/^\s*(package|import|public|class|@)/m);
  return {
    nodes: builder.entries.map((entry) => entry.toNode(bindings)),
    textEditsFor: (edit) => textEditsFor(edit, bindings),
    surroundings: () => ({
      comments: commentsIn(text).filter(
        ({ start, end }) =>
          end <= codeStart || reader.routeBlocks.some((block) => block.start <= start && end <= block.end),
      ),
      leftOut: [],
    }),
  };
}
