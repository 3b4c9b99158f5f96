import { LineIndex } from '../model/source';
import { indexNodes } from '../model/tree';
import { convertedText } from './assembled';
import { beyondCamel2, inCamel2 } from './camel-2';
import { jbiPackaging } from './jbi-packaging';
import { Output, propertiesText } from './output';
import { RESOURCES, type ExportedProject, type ProjectRequest, type Source } from './request';

function placeOf(element: string, { text, document }: Source): string {
  const nodes = [...indexNodes(document.nodes).values()].map(({ node }) => node);
  const found = nodes.find(({ kind, expression }) => kind === element || expression?.language === element);
  if (!found) return '';
  const { line, column } = new LineIndex(text).positionAt(found.range.start);
  return `:${String(line)}:${String(column)}`;
}

/** Throws where the container would refuse them for an element that it does not know. */
function routesOf(request: ProjectRequest, source: Source, output: Output): string {
  const file = convertedText(request, source, 'xml', output);
  const routes = inCamel2(file.replace(/^[^]*?<(routes|camel)\b[^>]*>\n|<\/(routes|camel)>\s*$/g, ''));
  const element = beyondCamel2(routes);
  if (element === undefined) return routes;
  const advice = element === 'routeConfiguration' ? ' Put the handlers inside their routes.' : '';
  const place = request.shown(source.path) + placeOf(element, source);
  throw new Error(`${place}: ServiceMix has Camel 2.10, which has no "${element}", so nothing is exported.${advice}`);
}

export function serviceUnit(request: ProjectRequest): ExportedProject {
  const { name, sources, project, tracer, properties = [] } = request;
  if (tracer) throw new Error('The tracer needs Camel 4, which has no JBI.');
  const output = new Output(request, []);
  const inner = sources.map((source) => routesOf(request, source, output));
  const [spring, camel] = ['http://www.springframework.org/schema/beans', 'http://camel.apache.org/schema/spring'];
  const context = `<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="${spring}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="${spring} ${spring}/spring-beans.xsd ${camel} ${camel}/camel-spring.xsd">
<camelContext xmlns="${camel}">
    <propertyPlaceholder id="properties" location="classpath:application.properties"/>
${inner.join('\n')}</camelContext>
</beans>
`;
  const { placeholders } = project.valuesOf(sources.map(({ path }) => path));
  for (const [path, text] of jbiPackaging(name)) output.files.set(path, text);
  output.files.set(`${RESOURCES}/camel-context.xml`, context);
  output.write(
    `${RESOURCES}/application.properties`,
    propertiesText(new Map([...placeholders.properties, ...properties])),
  );
  for (const module of new Set(sources.map(({ path }) => project.moduleOf(path))))
    if (!module.isLoose) output.nameTheRest(module);
  return output;
}
