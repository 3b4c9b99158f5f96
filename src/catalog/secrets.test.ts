import { expect, it } from 'vitest';
import { isSecretName, secretSpansIn } from './secrets';

it.each([
  'password',
  'db.passwd',
  'AWS_SECRET_KEY',
  'Authorization',
  'X-Api-Key',
  'saslJaasConfig',
  'oauth.token',
  'sig',
])('%s names a secret', (name) => expect(isSecretName(name)).toBe(true));

it.each(['username', 'account', 'clientId', 'groupId', 'bypass', 'endToken', 'privateKeyFile', 'st', 'routingKey'])(
  '%s names none',
  (name) => expect(isSecretName(name)).toBe(false),
);

it.each([
  ['ftp://ada:hunter2@host/in', ['hunter2']],
  ['jms:a?username=ada&password=RAW(a&b)&priority=1', ['a&b']],
  ['Bearer abc.123-x', ['abc.123-x']],
  ['{{db.password:changeit}}', ['changeit']],
  ['jms:a?password={{jms.password}}', []],
  ['The Bearer of bad news uses Basic tools', []],
  ['mailto:ada@example.org', []],
])('the secrets in %s are %j', (text, secrets) => {
  expect(secretSpansIn(text).map(({ start, end }) => text.slice(start, end))).toEqual(secrets);
});
