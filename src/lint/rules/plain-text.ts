import type { Finding } from '../../engine/findings';
import { formatOf } from '../../model/format';
import { rule } from '../subject';

/** A function that only Simple has. Other `${…}` are a component's own, or Spring's. */
const OF_MESSAGE =
  /\$(?:simple)?\{(?:in\.)?(?:body|headers?|exchangeProperty|variables?|date|exchangeId|id|uuid|random)\b[^}]*\}/;

/** Components that read Simple in their path by themselves. */
const READS_SIMPLE = /^(language|bean|class|sql\w*|controlbus|jdbc)$/;

export const plainTextWithSimple = rule({ name: 'not-simple', needs: 'file' }, ({ sites }) =>
  sites.flatMap(({ node, endpoint, destination, file }) => {
    const fixFor = (written: string, current: string): Pick<Finding, 'fix'> =>
      formatOf(file.path) === 'java'
        ? {}
        : { fix: { label: `Change to ${current}`, respelling: { written, current } } };
    const [inConstant] = (node.expression?.language === 'constant' && OF_MESSAGE.exec(node.expression.text)) || [];
    if (inConstant !== undefined && !/^(poll)?[eE]nrich$/.test(node.kind)) {
      const message = `A constant stays as it is written, with its ${inConstant}. To fill that in, use simple.`;
      return { node: node.id, kind: 'warning', message, ...fixFor('constant', 'simple') };
    }
    if (node.kind !== 'to' || !endpoint || READS_SIMPLE.test(endpoint.scheme)) return [];
    // Many options take an expression, such as a file's name.
    const options = destination || /^(https?|seda|direct)$/.test(endpoint.scheme) ? [...endpoint.options.values()] : [];
    const [inUri] = OF_MESSAGE.exec([endpoint.scheme, endpoint.path, ...options].join(' ')) ?? [];
    if (inUri === undefined) return [];
    const message = `"to" takes its endpoint as it is written, with its ${inUri}. To fill that in, use toD.`;
    return { node: node.id, kind: 'warning', message, ...fixFor('to', 'toD') };
  }),
);
