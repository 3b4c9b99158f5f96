import { syntaxOf } from '../catalog/grammar';
import type { CatalogEntry, CatalogReader } from '../catalog/types';
import { Engine } from '../engine/engine';
import type { Finding } from '../engine/findings';
import type { EngineHost } from '../engine/host';
import { Program } from '../engine/program';
import type { RouteNode } from '../model/node';
import { directWithoutConsumer } from './rules/direct-without-consumer';
import { duplicateId } from './rules/duplicate-id';
import { durableSubscription } from './rules/durable-subscription';
import { exclusiveReplyQueue } from './rules/exclusive-reply-queue';
import { optionType, removedOption, unknownOption } from './rules/options';
import { password } from './rules/password';
import { qualityOfService } from './rules/quality-of-service';
import { requestInTransaction } from './rules/request-in-transaction';
import { secondQuestionMark } from './rules/second-question-mark';
import { topicConsumers } from './rules/topic-consumers';
import { unintendedInOut } from './rules/unintended-in-out';
import { unreachable } from './rules/unreachable';
import { sitesOf, type Rule } from './subject';

const RULES: Readonly<Record<string, Rule>> = {
  'second-question-mark': secondQuestionMark,
  'unknown-option': unknownOption,
  'option-type': optionType,
  'removed-option': removedOption,
  'duplicate-id': duplicateId,
  'direct-without-consumer': directWithoutConsumer,
  unreachable,
  'request-in-transaction': requestInTransaction,
  'exclusive-reply-queue': exclusiveReplyQueue,
  'unintended-in-out': unintendedInOut,
  'durable-subscription': durableSubscription,
  'topic-consumers': topicConsumers,
  'quality-of-service': qualityOfService,
  password,
};

/**
 * What is wrong in one file, and what compiling it says. Its `neighbours` may or may not run with it, so they can
 * give it a consumer or a template, but no clash.
 */
export async function lint(
  file: readonly RouteNode[],
  neighbours: readonly (readonly RouteNode[])[],
  host: Pick<EngineHost, 'placeholders' | 'settings'>,
  readCatalog: CatalogReader,
): Promise<Finding[]> {
  const definitions = neighbours.map((nodes) =>
    nodes.filter(({ kind }) => /^(routeTemplate|routeConfiguration|beans?)$/.test(kind)),
  );
  const { findings: compiled } = await Engine.create([...definitions, file], host);
  const ownIds = new Set(sitesOf(new Program([file]), host.placeholders).map(({ node }) => node.id));
  const sites = sitesOf(new Program([...neighbours, file]), host.placeholders);
  const own = sites.filter(({ node }) => ownIds.has(node.id));
  const schemes = new Set(
    own.flatMap(({ endpoint }) => (endpoint && syntaxOf(endpoint.scheme) !== undefined ? endpoint.scheme : [])),
  );
  const components = new Map(
    await Promise.all(
      [...schemes].map(
        async (scheme) => [scheme, (await readCatalog(`components/${scheme}`)) as CatalogEntry | undefined] as const,
      ),
    ),
  );

  const found = Object.entries(RULES).flatMap(([rule, check]) => {
    const looksAround = check === directWithoutConsumer || check === exclusiveReplyQueue || check === unintendedInOut;
    return check({ sites: looksAround ? sites : own, components }).flatMap((finding) =>
      ownIds.has(finding.node) ? { ...finding, rule } : [],
    );
  });
  const said = new Set(
    found.flatMap(({ node, rule }) =>
      (rule === 'second-question-mark' ? [`${node} option-type`] : []).concat(`${node} ${rule}`),
    ),
  );
  const rest = compiled.filter(({ node, rule = '' }) => ownIds.has(node) && !said.has(`${node} ${rule}`));
  // Camel has more places to find a value in than can be seen here.
  return [
    ...found,
    ...rest.map((finding): Finding =>
      finding.rule === 'placeholder' ||
      /^(The property \S+|Simple.*) has no value|^There is no route template/.test(finding.message)
        ? { ...finding, kind: 'warning', rule: 'placeholder' }
        : finding,
    ),
  ];
}
