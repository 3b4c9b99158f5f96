import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FEATURES } from '../messaging/dialects/dialect';
import { dialects } from '../messaging/dialects';
import { JMS_OPTIONS } from './jms-options';

const reference = process.env.SIGNALBOX_REFERENCE;
const withoutStatus = (names: string[]) => [...new Set(names)].filter((name) => !Object.hasOwn(JMS_OPTIONS, name));

it.each(['jms', 'activemq'])("every option of Camel's %s has a status", (scheme) => {
  const { options } = JSON.parse(readFileSync(`public/catalog/components/${scheme}.json`, 'utf8'));
  expect(withoutStatus(options.map(({ name }) => name))).toEqual([]);
});

it.skipIf(!reference)('so has every option in the tables of older manuals', () => {
  const names = readdirSync(reference)
    .filter((name) => name.startsWith('camel-jms'))
    .flatMap((name) =>
      [
        ...readFileSync(join(reference, name), 'utf8').matchAll(
          /^(?:\|? ?|<td[^>]*> ?<tt>|\| ?\*)([a-z]+[A-Z]\w+)(?: ?\|?|<\/tt> ?<\/td>|\* \(.*)\s*$/gm,
        ),
      ].map(([, option]) => option),
    );
  expect(new Set(names).size).toBeGreaterThan(50);
  const prose = ['orJMSX', 'andBigInteger', 'replyDestination'];
  expect(withoutStatus(names.filter((name) => !prose.includes(name)))).toEqual([]);
});

it('the tables in the docs are those of the code', async () => {
  const having = (status) =>
    Object.entries(JMS_OPTIONS)
      .filter(([, option]) => option.status === status)
      .sort(([a], [b]) => a.localeCompare(b));
  const listed = (status) =>
    having(status)
      .map(([name]) => `\`${name}\``)
      .join(', ');
  const row = (cells) => `| ${cells.join(' | ')} |`;
  const cell = ([outcome, reason] = []) =>
    outcome ? `**${outcome === 'refused' ? 'Refused' : 'Differs'}.** ${reason}` : 'Yes';
  const page = [
    '# JMS options and brokers',
    'Generated from the code by `npx vitest run jms-options -u`.',
    '## What holds on which broker',
    'What is refused stops the routes from starting. What differs is logged once.',
    [
      row(['', ...dialects.map(({ title }) => title)]),
      row(['---', ...dialects.map(() => '---')]),
      ...Object.entries(FEATURES).map(([feature, title]) =>
        row([title, ...dialects.map(({ shortfalls }) => cell(shortfalls[feature]))]),
      ),
      row([
        'After a rollback',
        ...dialects.map(
          ({ redelivery: { deliveries, delay, deadLetters } }) =>
            `${deliveries} deliveries, ${delay} ms apart, then \`${deadLetters.name}\``,
        ),
      ]),
    ].join('\n'),
    '## Options',
    [
      row(['Status', 'Options']),
      row(['---', '---']),
      row(['Runs', listed('runs')]),
      row(['Export only: no effect on a Signalbox run', listed('export only')]),
      ...having('removed').map(([name, { replacement }]) => row(['Removed from Camel', `\`${name}\`. ${replacement}`])),
    ].join('\n'),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/jms-tables.md');
});
