import { afterAll, describe, expect, it } from 'vitest';
import { grammarOf } from '../src/catalog/grammar';
import { loadReader } from '../src/formats/read-routes';
import { Rewriter } from '../src/formats/restructure';
import { isClause } from '../src/model/clauses';
import { isEntry } from '../src/model/entries';
import { inMemory, readCatalog } from '../src/project/testing/in-memory';
import { draftOf } from '../src/ui/state/new-nodes';
import { findItems } from '../src/ui/state/palette-items';
import { startPlayer } from './support/trials';

const START = {
  'routes.yaml':
    '- route:\n    from:\n      uri: direct:in\n      steps:\n        - log: before\n        - log: after\n',
  'routes.xml':
    '<routes>\n  <route>\n    <from uri="direct:in"/>\n    <log message="before"/>\n    <log message="after"/>\n  </route>\n</routes>\n',
};
const PLACE = [0, 2];

const STRATEGY = '#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy';
/** What a user would type into the fields that a step needs. */
const TYPED = {
  uri: 'seda:a',
  type: 'java.lang.String',
  exceptionType: 'java.io.IOException',
  operation: 'Push',
  aggregationStrategy: STRATEGY,
};
const ALSO_NEEDED = {
  throwException: { exceptionType: TYPED.exceptionType },
  setExchangePattern: { pattern: 'InOut' },
  doCatch: { exception: ['java.lang.Exception'] },
};
/** They need a bean, a Kamelet or a library that only a project has. */
const NEED_MORE =
  /^(bean|process|policy|transacted|saga|kamelet|idempotentConsumer|pausable|resumable|tokenizer|a2aSubTask|transformDataType)$/;
/** Camel refuses these for what its class path lacks, and the canvas says that they do not run here as there. */
const NEED_A_SERVICE = /^(transacted|saga|tokenizer|a2aSubTask)$/;

await Promise.all(Object.keys(START).map(loadReader));
const rules = await readCatalog('rules');
const items = findItems(await readCatalog('index'), '', ({ draft }) => !isEntry(draft));
const player = startPlayer();
afterAll(() => player.stop());

function entriesOf({ kind }, file: string) {
  const [, what] = /^set(Header|Variable)s$/.exec(kind) ?? [];
  if (!what) return {};
  return {
    [file.endsWith('.xml') ? `set${what}` : `${what.toLowerCase()}s`]: [{ name: 'a', constant: { expression: 'b' } }],
  };
}

function filledIn(draft, file: string) {
  const needed = (rules.kinds[draft.kind]?.required ?? []).map((name) => [name, TYPED[name] ?? 'a']);
  const steps = grammarOf(draft.kind)?.steps && draft.kind !== 'kamelet' ? [draftOf('log', { message: 'inside' })] : [];
  return {
    ...draft,
    properties: {
      ...Object.fromEntries(needed),
      ...ALSO_NEEDED[draft.kind],
      ...entriesOf(draft, file),
      ...draft.properties,
    },
    children: [...steps, ...draft.children.map((child) => filledIn(child, file))],
  };
}

/** As Outline.java writes it. */
function outline({ kind, children }) {
  const inside = children.filter((child) => child.kind !== 'from').map(outline);
  return inside.length > 0 ? `${kind}(${inside.join(' ')})` : kind;
}

async function saved(file: string, draft) {
  const rewriter = new Rewriter(file, START[file]);
  rewriter.insert(PLACE, [{ draft }]);
  const { text } = rewriter;
  const project = await inMemory({ [file]: text });
  const marks = await (NEED_A_SERVICE.test(draft.kind) ? project.findings() : project.mistakes());
  const drawn = project.nodesOf(file)[0];
  expect(drawn.children.filter(({ kind }) => !isClause(kind)).map(({ kind }) => kind)).toEqual([
    'from',
    'log',
    draft.kind,
    'log',
  ]);
  return { text, marks, drawn: outline(drawn), camel: await player.play({ file, text, outline: true }) };
}

describe.each(Object.keys(START))('in %s, Camel reads a new step as the canvas shows it', (file) => {
  it.each(items)('$title, untouched or else marked', async ({ draft }) => {
    const { text, marks, drawn, camel } = await saved(file, draft);
    if (camel.refused) expect(marks, `${text}\n${camel.refused}`).not.toEqual([]);
    else expect(camel.outline, text).toEqual([drawn]);
  });

  it.each(items.filter(({ draft }) => !NEED_MORE.test(draft.kind)))('$title, filled in', async ({ draft }) => {
    const { text, marks, drawn, camel } = await saved(file, filledIn(draft, file));
    expect(camel.refused, text).toBeUndefined();
    expect(camel.outline, text).toEqual([drawn]);
    expect(marks.filter(({ kind }) => kind === 'invalid')).toEqual([]);
  });
});
