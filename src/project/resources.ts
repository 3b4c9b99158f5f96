// The files that routes read when they start: expressions, schemas, templates and contracts.

import { endpointOf } from '../catalog/endpoint';
import { locationBeside, partialBeside } from '../model/locations';
import { groupOf, type RouteNode } from '../model/node';
import { withKnownValues, type PlaceholderSources } from '../model/placeholders';
import { specificationOf } from '../model/rest';
import { withTexts } from '../model/texts';
import { indexNodes } from '../model/tree';

const OF_EXPRESSION = /"resource:((?:classpath|file):(?:[^"\\]|\\.)+?)\s*"/g;
const READS_ITS_PATH = /^(validator|json-validator|mustache)$/;
const INCLUDED = /\sschemaLocation\s*=\s*["']([^"']+)|\$ref["']?\s*:\s*["']?([^"'#\s][^"'#\n\r}]*)|\{\{>\s*([^\s}]+)/g;
const MAX_FILES = 200;

export const mayNameResources = (text: string | undefined): boolean =>
  text === undefined || /resource:|validator|mustache|specification|\{\{/.test(text);

function locationsIn(nodes: readonly RouteNode[], placeholders: PlaceholderSources): string[] {
  const filled = (text: string): string => withKnownValues(text, placeholders);
  const ofExpressions = [...JSON.stringify(nodes).matchAll(OF_EXPRESSION)].map(([, written = '']) => filled(written));
  const ofEndpoints = [...indexNodes(nodes).values()].flatMap(({ node }) => {
    const endpoint =
      'uri' in node.properties ? endpointOf({ properties: withTexts(node.properties, filled) }) : undefined;
    return endpoint && READS_ITS_PATH.test(endpoint.scheme) ? endpoint.path : [];
  });
  const ofContracts = nodes.flatMap((node) => specificationOf(node) ?? []).map(filled);
  return [...ofExpressions, ...ofEndpoints, ...ofContracts];
}

/** A contract that mocks its missing operations answers with the files under `camel-mock`. */
function mockFilesFor(nodes: readonly RouteNode[], paths: readonly string[]): string[] {
  if (!nodes.some(({ properties }) => groupOf(properties, 'openApi')?.missingOperation === 'mock')) return [];
  return paths.flatMap((path) => /(?<=^|\/)camel-mock\/.*/.exec(path)?.[0] ?? []).slice(0, MAX_FILES);
}

function includedBy(location: string, text: string): string[] {
  return [...text.matchAll(INCLUDED)].map(([, schema, reference, partial]) =>
    partial === undefined
      ? locationBeside(location, schema ?? reference?.trimEnd() ?? '')
      : partialBeside(location, partial),
  );
}

/** The text of each by its location, with those that they include. One that cannot be read is left out. */
export function resourcesOf(
  nodes: readonly RouteNode[],
  placeholders: PlaceholderSources,
  pathsOfModule: readonly string[],
  read: (location: string) => string | undefined,
): [string, string][] {
  const locations = new Set([...locationsIn(nodes, placeholders), ...mockFilesFor(nodes, pathsOfModule)]);
  const found: [string, string][] = [];
  for (const location of locations) {
    const text = read(location);
    if (text === undefined) continue;
    found.push([location, text]);
    if (found.length < MAX_FILES) for (const next of includedBy(location, text)) locations.add(next);
  }
  return found;
}
