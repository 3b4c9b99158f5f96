import { Engine, exchangeOf } from '../engine/engine';
import { CompileError } from '../engine/findings';
import type { Expression } from '../expressions/expression';
import { operandsOf } from '../expressions/operands';
import type { RouteExpression } from '../model/node';
import { traceValue } from '../trace/snapshot';
import { likenessOf, messageOf } from '../trace/values';
import { XmlNodes, type Value } from '../values/value';
import type { Reading, WorkerApi } from './protocol';

// Tries an expression on a message of a trace. It touches nothing that is running, on either target.

/** A trace does not have what these read. */
const UNTRACED =
  /\$\{(random|uuid|date(-with-timezone)?:(now|exchangeCreated)|(exchange|message|route|fromRoute)Id|id\b|originalBody|variable\.(global|route):)/;
const NOT_KEPT = 'A trace does not keep this.';

/** Nodes are compared by their text. */
function shown(value: Value): Value {
  if (!(value instanceof XmlNodes)) return value;
  const texts = value.nodes.map(({ content }) => content);
  return texts.length > 1 ? texts : (texts[0] ?? null);
}

function readingOf(text: string, evaluate: () => Value): Reading {
  try {
    return { text, value: traceValue(evaluate()) };
  } catch (error) {
    return { text, problem: (error as Error).message };
  }
}

function operandOf(
  engine: Engine,
  source: RouteExpression,
  text: string,
  run: (expression: Expression) => Value,
): Reading {
  if (UNTRACED.test(text)) return { text, problem: NOT_KEPT };
  const { namespace, source: input, saxon } = source.options;
  const options = Object.fromEntries(Object.entries({ namespace, source: input, saxon }).filter(([, value]) => value));
  const evaluate = (given: string, more = {}): Value =>
    run(engine.expression({ ...source, text: given, options: { ...options, ...more } }));
  if (source.language === 'jsonpath') return ofJsonPath(text, evaluate);
  const reading = readingOf(text, () => shown(evaluate(text)));
  // What is no path, such as count(/a), gives no nodes.
  const isNoPath = source.language === 'xpath' && reading.problem !== undefined;
  return isNoPath ? readingOf(text, () => evaluate(text, { resultType: 'String' })) : reading;
}

/** A filter tests one object, or each item of a list. */
function ofJsonPath(text: string, evaluate: (text: string) => Value): Reading {
  const ofOne = text.replace('[?(@)]', '');
  const ofEach = text.replace('[?(@)]', '[*]');
  const tested = readingOf('', () => evaluate(text.replace(/\[\?\(@\)\].*/s, '')));
  const path = tested.value?.isList ? ofEach : ofOne;
  return readingOf(path, () => evaluate(path));
}

export const trying: Pick<WorkerApi, 'preview'> = {
  async preview(node, isCondition, message, context) {
    const engine = await Engine.create([[{ ...node, children: [] }]], context);
    const source = node.expression ?? { language: 'simple', text: '', options: {} };
    const run = (expression: Expression): Value => expression(exchangeOf('InOut', messageOf(message, likenessOf)));
    try {
      const expression = isCondition ? engine.condition(source) : engine.expression(source);
      const operands = operandsOf(source.language, source.text).map((text) => operandOf(engine, source, text, run));
      return { result: readingOf(source.text, () => run(expression)), operands, isExact: !UNTRACED.test(source.text) };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return { mistake: error.message, operands: [], isExact: false };
    }
  },
};
