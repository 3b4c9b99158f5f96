import { expressionAsSetting } from '../../catalog/canonical/settings';
import { textPropertyOf } from '../../catalog/grammar';
import { typeOfNode } from '../../catalog/schema';
import type { SchemaType } from '../../catalog/types';
import { formatOf } from '../../model/format';
import { STEPS_UNDER_FROM, type RouteNode } from '../../model/node';
import { indexNodes, type Placed } from '../../model/tree';
import { outdated, type Judging, type Mistake } from '../grammar/judging';
import { settingMistakes } from '../grammar/settings';
import { structureMistakes } from '../grammar/structure';
import { rule } from '../subject';

/** Spring and Blueprint have rules of their own for these, and Camel's beans take any property. */
const NOT_JUDGED =
  /^(beans?|endpoint|dataFormats|errorHandler|redeliveryPolicyProfile|transformers|validators|sslContextParameters)$/;

function spellingMistakes({ spellings = [] }: RouteNode, type: SchemaType | undefined, judging: Judging): Mistake[] {
  return spellings.flatMap((spelling) => {
    const { written, current } = spelling;
    if (current === STEPS_UNDER_FROM)
      return outdated(spelling, judging, 'Put "steps" under "from".', {
        label: 'Put the steps under from',
        respelling: spelling,
      });
    if (!written.startsWith('<')) return outdated(spelling, judging);
    return type?.attributes.includes(current)
      ? outdated(spelling, judging, `Write it as an attribute: ${current}="…".`, {
          label: 'Make it an attribute',
          respelling: spelling,
        })
      : [];
  });
}

const twoExpressions = ({ format }: Judging): Mistake =>
  format === 'xml'
    ? { kind: 'warning', message: 'This has two expressions, and Camel takes only the last.' }
    : { kind: 'invalid', message: 'This has two expressions, and Camel takes one.' };

function mistakesAt(placed: Placed, all: readonly RouteNode[], judging: Judging): Mistake[] {
  const { node, parent } = placed;
  const { kind, properties, expression } = node;
  const type = typeOfNode(kind, !parent);
  const isJudged =
    type && (parent !== undefined || !NOT_JUDGED.test(kind) || (kind === 'errorHandler' && judging.format === 'yaml'));
  const written = { ...properties, ...(expression && expressionAsSetting(expression)) };
  const ofSettings = isJudged ? settingMistakes({ name: kind, type }, written, judging) : [];
  if (expression && Object.keys(properties).some((name) => textPropertyOf(name) !== undefined))
    ofSettings.push(twoExpressions(judging));
  const ofStructure = structureMistakes(placed, all, judging);
  // A misspelt "steps" is why it has none.
  const isExplained = ofSettings.some(({ fix }) => fix?.respelling?.current === 'steps');
  return [...spellingMistakes(node, type, judging), ...ofSettings, ...(isExplained ? [] : ofStructure)];
}

export const grammar = rule(
  { name: 'grammar', needs: 'file', replaces: ['', 'option-type'] },
  ({ sites, context, rules }) => {
    const file = sites[0]?.file;
    const format = file && formatOf(file.path);
    if (!file || !rules || (format !== 'yaml' && format !== 'xml')) return [];
    const judging = { format, camel: context.camel, rules };
    return [...indexNodes(file.nodes).values()].flatMap((placed) =>
      mistakesAt(placed, file.nodes, judging).map((mistake) => ({ ...mistake, node: placed.node.id })),
    );
  },
);
