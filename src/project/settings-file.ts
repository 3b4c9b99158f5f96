import { parseDocument } from 'yaml';
import * as z from 'zod/mini';
import { camelVersionIn } from '../model/camel-version';
import { readChecked } from './checked-yaml';
import type { BrokerProfile, ProjectSettings, SettingChange } from './settings';

const VERSION = 2;
/** A file without these stays at version 1, which earlier releases read too. */
const SINCE_VERSION_2 = ['camelVersion', 'profiles', 'properties'];

/** People write `reply: 42` and mean the text. */
export const text = z.pipe(z.union([z.string(), z.number(), z.boolean()], 'must be text'), z.transform(String));
export const named = <T extends z.ZodMiniType>(value: T): z.ZodMiniOptional<z.ZodMiniRecord<z.ZodMiniString, T>> =>
  z.optional(z.record(z.string(), value));

const standIn = z
  .strictObject({
    reply: z.optional(text),
    expression: z.optional(text),
    script: z.optional(text),
    exception: z.optional(text),
    delay: z.optional(z.number()),
  })
  .check(
    z.refine(
      ({ reply, exception, expression, script }) =>
        [reply ?? exception, expression, script].filter((one) => one !== undefined).length < 2,
      'takes only one of reply, expression and script',
    ),
  );

export const standIns = named(
  z.pipe(
    z.transform((given) => given ?? {}),
    standIn,
  ),
);

export const message = z.strictObject({
  to: z.string(),
  body: text,
  headers: named(text),
  request: z.optional(z.boolean()),
});

const address = z.string().check(z.refine((url) => !/\/\/[^/]*@/.test(url), 'must not hold a login or password'));

const broker = z.strictObject({
  url: address,
  management: z.optional(address),
  managementLogin: z.optional(text),
  login: z.optional(text),
  dialect: z.optional(z.string()),
  readOnly: z.optional(z.boolean()),
});

const schema = z
  .strictObject({
    version: z.optional(z.number()),
    camelVersion: z.optional(
      text.check(z.refine((given) => camelVersionIn(given) !== undefined, 'must be a release such as 3.14')),
    ),
    profiles: z.optional(z.array(text)),
    properties: named(text),
    brokers: named(broker),
    components: named(z.string()),
    standIns,
    exceptions: named(z.string()),
    messages: named(message),
  })
  .check(
    z.refine(
      ({ brokers = {}, components = {} }) => Object.values(components).every((name) => Object.hasOwn(brokers, name)),
      { message: 'names a broker that is not under "brokers"', path: ['components'] },
    ),
  );

/** Throws `SourceError`. */
export const readSettings = (source: string): ProjectSettings => readChecked(source, schema, VERSION);

/** Keeps the comments. */
export function withSettings(source: string, changes: readonly SettingChange[]): string {
  const document = parseDocument(source.trim() === '' ? 'version: 1\n' : source);
  for (const { path, value } of changes) {
    if (value !== undefined) document.setIn(path, document.createNode(value));
    else if (document.hasIn(path)) document.deleteIn(path);
  }
  const namesManagement = changes.some(({ value }) => (value as BrokerProfile | undefined)?.management !== undefined);
  if (namesManagement || SINCE_VERSION_2.some((name) => document.has(name))) document.set('version', VERSION);
  const written = document.toString({ lineWidth: 0 });
  return source.includes('\r\n') ? written.replace(/\r?\n/g, '\r\n') : written;
}
