import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { textPropertyOf } from '../../src/catalog/grammar';

// Turns what DslProbe saw into the table that src/formats/java/dsl.ts describes.

const NOISE = /^(xmlns|customId)/;
const isExpression = (type: string) => /^(Expression|Predicate|ExpressionDefinition)$/.test(type);

/** Every attribute and text by its dotted path. An element itself has the empty text. */
function flatten(element: XmlElement, path = '', found: Record<string, string> = {}) {
  for (const [name, value] of Object.entries(element.attributes)) if (!NOISE.test(name)) found[path + name] = value;
  const inside = element.children.filter((child) => child instanceof XmlElement);
  const text = inside.length === 0 ? element.text.trim() : '';
  if (text && textPropertyOf(element.name)) found[`${path}expression`] = text;
  else if (text) found[path.slice(0, -1)] = text;
  for (const child of inside) {
    if (child.name === 'expressionDefinition') continue;
    found[path + child.name] = '';
    flatten(child, `${path}${child.name}.`, found);
  }
  return found;
}

const valuesIn = (xml: string) => flatten(parseXml(xml).root);

/** Undefined where an argument changes the model in another way than by standing in it. */
function effectsOf({ before, runs: [plain, ...varied], parameters }) {
  const [old, now] = [valuesIn(before), valuesIn(plain.after)];
  const effects = Object.fromEntries(Object.entries(now).filter(([path, value]) => old[path] !== value));
  for (const [at, run] of varied.entries()) {
    const other = valuesIn(run.after);
    const mark = new RegExp(plain.marks[at].replaceAll('.', '\\.'), 'i');
    // The dump leaves out a value that is the default.
    for (const [path, value] of Object.entries(other))
      if (!(path in now) && value.toLowerCase() === run.marks[at].toLowerCase()) effects[path] = `§${at}`;
    for (const path of Object.keys(now).filter((name) => other[name] !== now[name])) {
      if (!mark.test(now[path])) return undefined;
      effects[path] = (effects[path] ?? now[path]).replace(mark, `§${at}`);
      if (!isExpression(parameters[at])) continue;
      const owner = path.replace(/\.?simple\.expression$/, '');
      Reflect.deleteProperty(effects, path);
      Reflect.deleteProperty(effects, path.replace(/\.expression$/, ''));
      effects[owner] = `§${at}`;
      if (!owner) effects.expression = effects[''];
      Reflect.deleteProperty(effects, '');
    }
  }
  return effects;
}

function returnOf({ returns }) {
  if (/ExpressionClause/.test(returns))
    return /Clause<[\w.]*ProcessorDefinition</.test(returns) ? 'clause' : 'own clause';
  if (/Clause</.test(returns)) return /DataFormatClause/.test(returns) ? 'format' : 'lambda';
  return /^Type$|\.ProcessorDefinition</.test(returns) ? undefined : 'own';
}

function rowOf(call) {
  let effects = effectsOf(call);
  if (!effects) return undefined;
  const row = [`${call.method}(${call.parameters.join(',')})`];
  let returns = returnOf(call);
  if (call.receiver === '') {
    const [kind] = Object.keys(effects).filter((path) => !path.includes('.'));
    if (!kind || !new RegExp(`<${kind}[ />]`).test(call.runs[0].after)) return undefined;
    effects = Object.fromEntries(
      Object.entries(effects).flatMap(([path, value]) =>
        path === kind ? (value ? [['expression', value]] : []) : [[path.slice(kind.length + 1), value]],
      ),
    );
    row.push(`+${kind}`);
  } else if (returns === 'own') returns = undefined;
  if (returns) row.push(`>${returns.replace(' ', '-')}`);
  if (call.deprecated) row.push('!');
  if (/^(set|is|has|add|to[SC])[A-Za-z]/.test(call.method) && call.receiver && !Object.keys(effects).length)
    return undefined;
  const paths = Object.keys(effects);
  const shown = paths.filter((path) => !paths.some((other) => other.startsWith(`${path}.`))).sort();
  return [...row, ...shown.map((path) => `${path}=${effects[path]}`)].join(' ');
}

export function dslTable({ calls, constants }) {
  const methods: Record<string, Set<string>> = {};
  const builders = {};
  for (const call of calls) {
    const row = rowOf(call);
    if (row) (methods[call.receiver] ??= new Set()).add(row);
    if (call.receiver.includes('.')) builders[call.receiver] = parseXml(call.before).root.name;
  }
  const sorted = (record, map = (value) => value) =>
    Object.fromEntries(
      Object.keys(record)
        .sort()
        .map((name) => [name, map(record[name])]),
    );
  return {
    methods: sorted(methods, (rows) => [...rows].sort()),
    builders: sorted(builders),
    constants: sorted(constants),
  };
}
