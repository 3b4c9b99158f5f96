import { routeText } from '../e2e/support/designer';

const PLAIN = ['log: Got ${body}', 'setHeader: { name: a, constant: b }', 'to: jms:out'];
const CHOICE = 'choice: { when: [{ simple: "${body}", steps: [] }] }';

/** A YAML route of that many steps, of which every tenth is a choice. */
export const routeOf = (count: number) =>
  routeText(`jms:in${count}`, ...Array.from({ length: count }, (_, at) => (at % 10 === 9 ? CHOICE : PLAIN[at % 3])));
