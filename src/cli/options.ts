import { InvalidArgumentError, Option, type Command } from 'commander';
import { BrokerConnection, type ConnectionEvents } from '../messaging/broker-connection';
import { ConnectionPool } from '../messaging/connection-pool';
import type { BrokerProfile, ProjectSettings } from '../project/settings';
import { parseBrokerUrls, parseManagementUrl, type BrokerSettings } from '../messaging/broker-settings';
import { dialectNames } from '../messaging/dialects/index';
import { camelVersionIn } from '../model/camel-version';
import { LOOPBACK } from '../server/listen';
import { nodeManagement } from '../server/node-management';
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
  readonly management?: string;
}

const checkedBy =
  (parse: (text: string) => unknown) =>
  (text: string): string => {
    try {
      parse(text);
      return text;
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };

export function withManagementOption(command: Command): Command {
  return command
    .option(
      '--management <url>',
      "the broker's Jolokia or HTTP API, such as http://localhost:8161",
      checkedBy(parseManagementUrl),
    )
    .addHelpText(
      'after',
      "The management's is the same, or comes from SIGNALBOX_MANAGEMENT_LOGIN and SIGNALBOX_MANAGEMENT_PASSCODE.",
    );
}

export function withBrokerOptions(command: Command): Command {
  return command
    .option(
      '--broker <url>',
      'stomp://, stomp+ssl://, ws://, wss://, tcp://, ssl:// or failover:(…)',
      checkedBy(parseBrokerUrls),
      `stomp://${LOOPBACK}:${String(SANDBOX_PORT)}`,
    )
    .addOption(
      new Option('--dialect <name>', "instead of the one that the broker's greeting suggests").choices(dialectNames),
    )
    .addHelpText('after', '\nThe login comes from SIGNALBOX_LOGIN and SIGNALBOX_PASSCODE.');
}

/** The login of the profile `head-office` comes from SIGNALBOX_LOGIN_HEAD_OFFICE, and its password likewise. */
export function connectionsFor(
  { broker: url, dialect, management }: BrokerOptions,
  { brokers = {} }: ProjectSettings,
): ConnectionPool {
  return new ConnectionPool((name) => {
    const profile: BrokerProfile = brokers[name ?? ''] ?? { url, dialect, management };
    const suffix = name === undefined ? '' : `_${name.toUpperCase().replace(/\W/g, '_')}`;
    return connect({
      ...profile,
      login: process.env[`SIGNALBOX_LOGIN${suffix}`] ?? profile.login,
      passcode: process.env[`SIGNALBOX_PASSCODE${suffix}`],
      managementLogin: process.env[`SIGNALBOX_MANAGEMENT_LOGIN${suffix}`] ?? profile.managementLogin,
      managementPasscode: process.env[`SIGNALBOX_MANAGEMENT_PASSCODE${suffix}`],
    });
  });
}

function connect(settings: BrokerSettings): Promise<BrokerConnection> {
  let lastProblem: string | undefined;
  const events: ConnectionEvents = {
    warning: (text) => console.error(`signalbox: ${text}`),
    state(state) {
      const problem = state.status === 'reconnecting' ? state.problem : undefined;
      if (problem !== lastProblem)
        console.error(problem ? `signalbox: ${problem} Retrying.` : 'signalbox: Connected again.');
      lastProblem = problem;
    },
  };
  return BrokerConnection.open(settings, openNodeSocket, events, nodeManagement);
}
