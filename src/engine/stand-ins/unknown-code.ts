import { codeMarksOf } from '../../model/code-marks';
import { own, type RouteNode } from '../../model/node';
import { ownTextsOf, withOwnTexts } from '../../model/texts';
import type { StandIn } from '../../project/settings';

// Java whose value only a JVM can work out. The `reply` of its stand-in takes its place before the step is compiled.

export interface UnknownCode {
  /** That of its stand-in. */
  readonly key: string;
  /** Why the step needs one. */
  readonly reason: string;
}

export interface FilledNode {
  readonly node: RouteNode;
  /** The stand-ins whose replies are now in its texts. */
  readonly used: readonly string[];
  /** Code that stays as it is written, in a label or a log's message. */
  readonly shown: readonly string[];
  /** The first code that the step cannot run without. */
  readonly unknown?: UnknownCode;
}

export const CODE_SCHEME = 'java';
const ONLY_SHOWN = /^(id|description|note|group|logName)$/;

const keyOf = (mark: string): string => `${CODE_SCHEME}:${mark.slice(1, -1)}`;
export const unknownCode = (key: string): UnknownCode => ({
  key,
  reason: `Signalbox cannot work out the Java ${key.slice(CODE_SCHEME.length + 1)}, whose value is the stand-in's reply.`,
});

export function withKnownCode(written: RouteNode, standIns: Readonly<Record<string, StandIn>> = {}): FilledNode {
  if (!written.opaque) return { node: written, used: [], shown: [] };
  const marks = codeMarksOf(written);
  const marksIn = (text: string): string[] => marks.filter((mark) => text.includes(mark));
  const used = new Set<string>();
  const node = withOwnTexts(written, (text) =>
    marksIn(text).reduce((filled, mark) => {
      const standIn = own(standIns, keyOf(mark));
      const reply = standIn?.exception === undefined ? standIn?.reply : undefined;
      if (reply === undefined) return filled;
      used.add(keyOf(mark));
      return filled.replaceAll(mark, () => reply);
    }, text),
  );
  const isShown = (name: string): boolean => ONLY_SHOWN.test(name) || (name === 'message' && node.kind !== 'setBody');
  const texts = ownTextsOf(node);
  const [needed] = texts.flatMap(([name, text]) => (isShown(name) ? [] : marksIn(text)));
  const shown = texts.flatMap(([name, text]) => (isShown(name) ? marksIn(text) : []));
  return { node, used: [...used], shown, unknown: needed === undefined ? undefined : unknownCode(keyOf(needed)) };
}

/** For what holds other steps: it runs without the settings that are code, and an endpoint leads to the stand-in. */
export function withoutUnknownSettings(node: RouteNode): RouteNode {
  const marks = codeMarksOf(node);
  return withOwnTexts(node, (text, name) => {
    const mark = marks.find((one) => text.includes(one));
    if (mark === undefined || ONLY_SHOWN.test(name) || name === 'exception') return text;
    return name === 'deadLetterUri' ? keyOf(mark) : undefined;
  });
}

/** For a step whose only unknown code is in its expression, which then is the stand-in's as a whole. */
export function withStandInExpression(node: RouteNode, { key }: UnknownCode): RouteNode | undefined {
  const marks = codeMarksOf(node);
  const settings = ownTextsOf({ ...node, expression: undefined }).filter(([name]) => !ONLY_SHOWN.test(name));
  if (!node.expression || settings.some(([, text]) => marks.some((mark) => text.includes(mark)))) return undefined;
  return { ...node, expression: { language: CODE_SCHEME, text: key.slice(CODE_SCHEME.length + 1), options: {} } };
}
