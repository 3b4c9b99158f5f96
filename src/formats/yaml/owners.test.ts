import { expect, it } from 'vitest';
import { ownersAfter } from './owners';

const ROUTE = '- from:\n    uri: direct:a\n    steps:\n';

it.each([
  [`${ROUTE}      - `, ['steps', 'from']],
  [`${ROUTE}    - `, ['steps', 'from']],
  [`${ROUTE}      - log:\n          message: |\n            steps:\n          `, ['log', 'steps', 'from']],
  ['- ', []],
])('the end of %j stands under %j', (start, keys) => expect(ownersAfter(start).map(({ key }) => key)).toEqual(keys));

it("parameters know their endpoint's URI", () => {
  const [, endpoint] = ownersAfter(
    `${ROUTE}      - to:\n          uri: "jms:a" # why\n          parameters:\n            `,
  );
  expect(endpoint).toEqual({ key: 'to', uri: 'jms:a' });
});
