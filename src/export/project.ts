import { stringify } from 'yaml';
import { endpointOf } from '../catalog/endpoint';
import { isSecretName } from '../catalog/secrets';
import type { Artifacts } from '../catalog/types';
import { convert, stemOf } from '../formats/convert';
import { formatOf } from '../formats/format';
import type { RouteDocument } from '../model/edit';
import { isProperties, listOf, plainText, type Properties } from '../model/node';
import { withKnownValues } from '../model/placeholders';
import { indexNodes } from '../model/tree';
import { applicationFor, classNameOf, skeletonFor } from './java-sources';
import { needsOf } from './needs';
import { pomFor } from './pom';
import tracerSource from './SignalboxTracer.java?raw';
import type { Target } from './targets';

interface Source {
  readonly path: string;
  readonly text: string;
  readonly document: RouteDocument;
}

export interface ProjectRequest {
  readonly name: string;
  readonly target: Target;
  readonly tracer: boolean;
  readonly sources: readonly Source[];
  readonly properties: ReadonlyMap<string, string>;
  readonly artifacts: Artifacts;
}

export interface ExportedProject {
  readonly files: Map<string, string>;
  readonly notes: string[];
}

const RESOURCES = 'src/main/resources';
const environmentName = (key: string): string => key.replace(/(?<=[a-z])(?=[A-Z])|\W/g, '_').toUpperCase();
const isLiteral = (value: string): boolean => value !== '' && !/^#|\{\{|\$\{/.test(value);

function secretsIn(properties: Properties): [name: string, value: string][] {
  const pair: [string, string] = [plainText(properties.key ?? properties.name), plainText(properties.value)];
  const all = [
    pair,
    ...(endpointOf({ properties })?.options ?? []),
    ...Object.entries(properties).map(([name, value]): [string, string] => [name, plainText(value)]),
  ];
  return [
    ...all.filter(([name, value]) => isSecretName(name) && isLiteral(value)),
    ...Object.values(properties).flatMap(listOf).filter(isProperties).flatMap(secretsIn),
  ];
}

/** A password that is written in a route file is not handed on. */
function refuseSecrets({ path, document }: Source): void {
  const [name] = [...indexNodes(document.nodes).values()].flatMap(({ node }) => secretsIn(node.properties))[0] ?? [];
  if (name !== undefined)
    throw new Error(
      `${path}: "${name}" is written in the file, and would be in the export. Write a {{placeholder}} in its place.`,
    );
}

function propertiesFile(entries: Iterable<readonly [string, string]>, notes: string[]): string {
  const escaped = (text: string): string =>
    text
      .replaceAll('\\', '\\\\')
      .replace(/[^ -~]|^ /g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const lines = [...entries].map(([key, value]) => {
    const isSecret = (isSecretName(key) || /\/\/[^/@]*:[^/@]*@|password=/i.test(value)) && isLiteral(value);
    if (isSecret)
      notes.push(`application.properties: ${key} is left out. Give it in the environment, as ${environmentName(key)}.`);
    return isSecret
      ? `# ${escaped(key)} comes from the environment, as ${environmentName(key)}\n`
      : `${escaped(key).replace(/[ :=#!]/g, '\\$&')} = ${escaped(value)}\n`;
  });
  return lines.join('');
}

function converted(source: Source, format: 'yaml' | 'xml', notes: string[]): string {
  const { text, losses } = convert(source.path, source.text, source.document, format);
  for (const { line, column, message } of losses)
    notes.push(`${source.path}:${String(line)}:${String(column)}: ${message}`);
  return text;
}

function serviceUnit({ name, sources, properties, tracer }: ProjectRequest): ExportedProject {
  if (tracer) throw new Error('The tracer needs Camel 4, which has no JBI.');
  const notes: string[] = [];
  // ServiceMix has Camel 2, which spells these otherwise.
  const inner = sources.map((source) =>
    converted(source, 'xml', notes)
      .replace(/^[^]*?<(routes|camel)\b[^>]*>\n|<\/(routes|camel)>\s*$/g, '')
      .replace(/<(setHeader|removeHeader) name=/g, '<$1 headerName=')
      .replace(/<(setProperty|removeProperty) name=/g, '<$1 propertyName='),
  );
  const [spring, camel] = ['http://www.springframework.org/schema/beans', 'http://camel.apache.org/schema/spring'];
  const context = `<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="${spring}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="${spring} ${spring}/spring-beans.xsd ${camel} ${camel}/camel-spring.xsd">
<camelContext xmlns="${camel}">
    <propertyPlaceholder id="properties" location="classpath:application.properties"/>
${inner.join('\n')}</camelContext>
</beans>
`;
  return {
    notes,
    files: new Map([
      ['pom.xml', pomFor(name, 'jbi', [], false)],
      [`${RESOURCES}/camel-context.xml`, context],
      [`${RESOURCES}/application.properties`, propertiesFile(properties, notes)],
    ]),
  };
}

/** A Maven project with the routes, and with just what they need. Stand-ins are no part of it. */
export function exportProject(request: ProjectRequest): ExportedProject {
  const { name, target, tracer, sources, properties, artifacts } = request;
  sources.forEach(refuseSecrets);
  if (target === 'jbi') return serviceUnit(request);
  const [files, notes, builders] = [new Map<string, string>(), [] as string[], [] as string[]];
  for (const source of sources) {
    const [format, stem] = [formatOf(source.path), stemOf(source.path)];
    if (format === 'java') {
      const owner = /^\s*package\s+([\w.]+)\s*;/m.exec(source.text)?.[1];
      files.set(
        `src/main/java/${(owner ?? 'app').replaceAll('.', '/')}/${stem}.java`,
        owner ? source.text : `package app;\n\n${source.text}`,
      );
      builders.push(owner ? `${owner}.${stem}` : stem);
      continue;
    }
    let path = `${RESOURCES}/camel/${stem}.yaml`;
    for (let count = 2; files.has(path); count++) path = `${RESOURCES}/camel/${stem}-${String(count)}.yaml`;
    files.set(
      path,
      format === 'yaml' && !source.path.includes('.kamelet.') ? source.text : converted(source, 'yaml', notes),
    );
  }

  const needs = needsOf(
    sources.map(({ document }) => document.nodes),
    artifacts,
    (text) => withKnownValues(text, properties),
  );
  if (sources.some(({ text }) => /\bjbi:/.test(text)))
    notes.push('Camel 4 has no jbi component, so those routes will not start. Export with the target jbi.');
  if (tracer) {
    files.set('src/main/java/app/SignalboxTracer.java', tracerSource);
    builders.push('SignalboxTracer');
    needs.artifacts.add('camel-jms');
  }
  const hasActiveMq = tracer || ['jms', 'activemq', 'sjms', 'sjms2'].some((scheme) => needs.schemes.has(scheme));
  const defines = (bean: string): boolean =>
    sources.some(({ document }) =>
      JSON.stringify(document.nodes.filter(({ kind }) => kind.startsWith('bean'))).includes(`"${bean}"`),
    );
  const factory = {
    name: 'connectionFactory',
    type: 'org.apache.activemq.ActiveMQConnectionFactory',
    properties: { brokerURL: '{{broker.url}}', userName: '{{?broker.user}}', password: '{{?broker.password}}' },
  };
  const beans = [
    ...(hasActiveMq && target === 'main' && !defines(factory.name) ? [factory] : []),
    ...[...needs.beans.keys()].map((bean) => ({ name: bean, type: `app.${classNameOf(bean)}` })),
  ];
  if (beans.length > 0) files.set(`${RESOURCES}/camel/0-beans.yaml`, stringify([{ beans }]));
  for (const [bean, use] of needs.beans) {
    files.set(`src/main/java/app/${classNameOf(bean)}.java`, skeletonFor(bean, use));
    notes.push(`The bean "${bean}" is a skeleton that throws. Write ${classNameOf(bean)}.java.`);
  }

  const own: [string, string][] = [
    ...(hasActiveMq
      ? [[target === 'main' ? 'broker.url' : 'spring.activemq.broker-url', 'tcp://localhost:61616'] as [string, string]]
      : []),
    ...(target === 'spring-boot'
      ? [['camel.main.run-controller', 'true'] as [string, string]]
      : needs.artifacts.has('camel-platform-http')
        ? ([
            ['camel.server.enabled', 'true'],
            ['camel.server.host', '127.0.0.1'],
          ] as [string, string][])
        : []),
  ];
  files.set(`${RESOURCES}/application.properties`, propertiesFile(new Map([...own, ...properties]), notes));
  files.set('src/main/java/app/Application.java', applicationFor(target, builders));
  files.set('pom.xml', pomFor(name, target, ['camel-yaml-dsl', ...[...needs.artifacts].sort()], hasActiveMq));
  return { files, notes };
}
