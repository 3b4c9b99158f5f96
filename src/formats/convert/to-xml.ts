import { textOf } from '../../model/node';
import { XmlWriter } from '../xml/write';
import type { Exportable, ExportNode, Report } from './exportable';

const ORDER = ['bean', 'restConfiguration', 'rest', 'routeConfiguration', 'routeTemplate', 'templatedRoute', 'route'];
// eslint-disable-next-line no-control-regex -- these are what XML 1.0 cannot hold
const UNWRITABLE = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;

const xmlWriter = new XmlWriter({ indent: '    ', newline: '\n', asciiOnly: false });

/** Camel's own XML has no handlers at the top of a file. A configuration that only this file's routes name does the same. */
function withHandlersInConfiguration(nodes: readonly ExportNode[], id: string): ExportNode[] {
  const handlers = nodes.filter(({ kind }) => !ORDER.includes(kind));
  if (!handlers[0]) return [...nodes];
  const configuration = {
    ...handlers[0],
    kind: 'routeConfiguration',
    properties: { id },
    children: handlers,
    comments: [],
  };
  const named = (route: ExportNode): ExportNode => {
    const before = textOf(route.properties, 'routeConfigurationId');
    return {
      ...route,
      properties: { ...route.properties, routeConfigurationId: before === undefined ? id : `${before},${id}` },
    };
  };
  return [
    configuration,
    ...nodes.filter((node) => !handlers.includes(node)).map((node) => (node.kind === 'route' ? named(node) : node)),
  ];
}

/** Lines for the nodes, with a blank one between each two. */
function xmlBlocks(nodes: readonly ExportNode[], report: Report): string[] {
  return nodes.flatMap((node, at) => {
    const lines = xmlWriter.node('', node);
    if (lines.some((line) => line.search(UNWRITABLE) >= 0))
      report(node.offset, 'A control character in this entry is left out: XML cannot hold it.');
    return [...(at > 0 ? [''] : []), ...lines.map((line) => line.replace(UNWRITABLE, ''))];
  });
}

export function toXml({ heading, nodes, closing }: Exportable, name: string, report: Report): string {
  const all = withHandlersInConfiguration(nodes, `${name}-handlers`).sort(
    (a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind),
  );
  const root = all.every(({ kind }) => kind === 'route') ? 'routes' : 'camel';
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    ...xmlWriter.comment(heading),
    `<${root} xmlns="http://camel.apache.org/schema/xml-io">`,
    ...[...xmlBlocks(all, report), ...xmlWriter.comment(closing)].map((line) => line && xmlWriter.style.indent + line),
    `</${root}>`,
    '',
  ].join('\n');
}
