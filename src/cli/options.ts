import { InvalidArgumentError, Option, type Command } from 'commander';
import { BrokerConnection } from '../messaging/broker-connection';
import { ConnectionPool } from '../messaging/connection-pool';
import type { BrokerProfile, ProjectSettings } from '../project/settings';
import { parseBrokerUrl, type BrokerSettings } from '../messaging/broker-settings';
import { dialectNames } from '../messaging/dialects/index';
import { camelVersionIn } from '../model/camel-version';
import { LOOPBACK } from '../server/listen';
import { openNodeSocket } from '../server/node-sockets';
import { SANDBOX_PORT } from '../server/ports';

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

export interface ProjectOptions {
  readonly profile?: readonly string[];
  readonly property?: readonly (readonly [string, string])[];
  readonly camelVersion?: string;
}

/** For an option that may be repeated. */
export function addPair(
  text: string,
  pairs: readonly (readonly [string, string])[] = [],
): (readonly [string, string])[] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as name=value.');
  return [...pairs, [text.slice(0, equals), text.slice(equals + 1)]];
}

function addProfiles(text: string, profiles: readonly string[] = []): string[] {
  return [...profiles, ...text.split(',').map((name) => name.trim())];
}

function parseCamelVersion(text: string): string {
  if (camelVersionIn(text) === undefined) throw new InvalidArgumentError('Write a release such as 3.14 or 4.8.5.');
  return text;
}

export function withProjectOptions(command: Command): Command {
  return command
    .option('--profile <name>', 'a Spring, Quarkus or Camel Main profile; may be repeated', addProfiles)
    .option('--property <key=value>', 'a value that comes before all others; may be repeated', addPair)
    .option('--camel-version <release>', "to judge the routes by, in the place of the build file's", parseCamelVersion);
}

export interface BrokerOptions {
  readonly broker: string;
  readonly dialect?: string;
}

function checkBrokerUrl(text: string): string {
  try {
    parseBrokerUrl(text);
    return text;
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

export function withBrokerOptions(command: Command): Command {
  return command
    .option(
      '--broker <url>',
      'ws://, wss://, stomp:// or stomp+ssl://',
      checkBrokerUrl,
      `stomp://${LOOPBACK}:${String(SANDBOX_PORT)}`,
    )
    .addOption(
      new Option('--dialect <name>', "instead of the one that the broker's greeting suggests").choices(dialectNames),
    )
    .addHelpText('after', '\nThe login comes from SIGNALBOX_LOGIN and SIGNALBOX_PASSCODE.');
}

/** The login of the profile `head-office` comes from SIGNALBOX_LOGIN_HEAD_OFFICE, and its password likewise. */
export function connectionsFor(
  { broker: url, dialect }: BrokerOptions,
  { brokers = {} }: ProjectSettings,
): ConnectionPool {
  return new ConnectionPool((name) => {
    const profile: BrokerProfile = brokers[name ?? ''] ?? { url, dialect };
    const suffix = name === undefined ? '' : `_${name.toUpperCase().replace(/\W/g, '_')}`;
    return connect({
      ...profile,
      login: process.env[`SIGNALBOX_LOGIN${suffix}`] ?? profile.login,
      passcode: process.env[`SIGNALBOX_PASSCODE${suffix}`],
    });
  });
}

function connect(settings: BrokerSettings): Promise<BrokerConnection> {
  let lastProblem: string | undefined;
  return BrokerConnection.open(settings, openNodeSocket, {
    warning: (text) => console.error(`signalbox: ${text}`),
    state(state) {
      const problem = state.status === 'reconnecting' ? state.problem : undefined;
      if (problem !== lastProblem)
        console.error(problem ? `signalbox: ${problem} Retrying.` : 'signalbox: Connected again.');
      lastProblem = problem;
    },
  });
}
