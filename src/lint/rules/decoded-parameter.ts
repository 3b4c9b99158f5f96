import { isComputed } from '../../model/code-marks';
import { groupOf } from '../../model/node';
import { unwrapRaw } from '../../model/uri';
import { rule } from '../subject';

/** In a cron expression or a date pattern a plus is often meant as a space. Beside real spaces or quotes it is not. */
const isLikelyMeant = (text: string): boolean =>
  /&|%[\da-f]{2}/i.test(text) || (text.includes('+') && /[\s'"\\]|^\+/.test(text));

export const decodedParameter = rule({ name: 'decoded-parameter', needs: 'file' }, ({ sites }) =>
  sites.flatMap(({ node, endpoint }) =>
    Object.entries(groupOf(node.properties, 'parameters') ?? {}).flatMap(([name, written]) => {
      const value = endpoint?.options.get(name);
      if (typeof written !== 'string' || value === undefined || value === written) return [];
      if (unwrapRaw(written) !== undefined || isComputed(written) || !isLikelyMeant(written)) return [];
      return {
        node: node.id,
        kind: 'warning',
        message: `Camel reads parameters as part of a URI, so ${name} becomes "${value}". To keep it as it is, put it in RAW(…).`,
        fix: { label: 'Put it in RAW(…)', options: [[name, written]] },
      };
    }),
  ),
);
