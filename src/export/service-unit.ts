import { convertedText } from './assembled';
import { Output, propertiesText } from './output';
import { serviceUnitPom } from './pom';
import { RESOURCES, type ExportedProject, type ProjectRequest } from './request';

export function serviceUnit(request: ProjectRequest): ExportedProject {
  const { name, sources, project, tracer, properties = [] } = request;
  if (tracer) throw new Error('The tracer needs Camel 4, which has no JBI.');
  const output = new Output(request, []);
  // ServiceMix has Camel 2, which spells these otherwise.
  const inner = sources.map((source) =>
    convertedText(request, source, 'xml', output)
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
  const { placeholders } = project.valuesOf(sources.map(({ path }) => path));
  output.files.set('pom.xml', serviceUnitPom(name));
  output.files.set(`${RESOURCES}/camel-context.xml`, context);
  output.write(
    `${RESOURCES}/application.properties`,
    propertiesText(new Map([...placeholders.properties, ...properties])),
  );
  for (const module of new Set(sources.map(({ path }) => project.moduleOf(path))))
    if (!module.isLoose) output.nameTheRest(module);
  return output;
}
