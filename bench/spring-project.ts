// A Spring Boot module of any size, whose routes use each other, its values and its classes.

const RESOURCES = 'src/main/resources';
const JAVA = 'src/main/java/com/acme';

const POM = `<project>
  <groupId>com.acme</groupId><artifactId>large</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>org.apache.camel.springboot</groupId><artifactId>camel-jms-starter</artifactId><version>4.22.3</version>
  </dependency></dependencies>
</project>
`;

const yamlRoute = (at, next) => `- route:
    id: route${at}
    from:
      uri: direct:step${at}
      steps:
        - log: Got \${body}
        - setHeader: { name: stage, constant: s${at} }
        - bean: { ref: service${at} }
        - to: jms:queue:{{queue.${at}}}
        - to: ${next}
`;

const xmlRoute = (at, next) => `<routes xmlns="http://camel.apache.org/schema/spring">
  <route id="route${at}">
    <from uri="direct:step${at}"/>
    <log message="Got \${body}"/>
    <setHeader name="stage"><constant>s${at}</constant></setHeader>
    <bean ref="service${at}"/>
    <to uri="jms:queue:{{queue.${at}}}"/>
    <to uri="${next}"/>
  </route>
</routes>
`;

const javaRoute = (at, next) => `package com.acme.routes;

import com.acme.Names;
import org.apache.camel.builder.RouteBuilder;
import org.springframework.stereotype.Component;

@Component
public class Route${at} extends RouteBuilder {
    @Override
    public void configure() {
        from("direct:step${at}").routeId("route${at}")
            .log("Got \${body}")
            .setHeader(Names.STAGE, constant("s${at}"))
            .bean("service${at}")
            .to("jms:queue:{{queue.${at}}}")
            .to("${next}");
    }
}
`;

const service = (at) => `package com.acme.part${at % 40};

import org.springframework.stereotype.Service;

@Service
public class Service${at} {
${Array.from({ length: 12 }, (_, index) => `    public String handle${index}(String body) {\n        return body.trim() + ${index};\n    }\n`).join('\n')}}
`;

const FORMS = [
  { path: (at) => `${RESOURCES}/camel/route${at}.camel.yaml`, text: yamlRoute },
  { path: (at) => `${RESOURCES}/camel/route${at}.xml`, text: xmlRoute },
  { path: (at) => `${JAVA}/routes/Route${at}.java`, text: javaRoute },
];

/** Of 1,000, the page opens this one. */
export const FIRST_ROUTE = `${JAVA}/routes/Route101.java`;

/** A third of the route files are in each DSL. */
export function springProject(routes, otherClasses) {
  const numbers = Array.from({ length: routes }, (_, at) => at);
  const files = {
    'pom.xml': POM,
    [`${RESOURCES}/application.properties`]: numbers.map((at) => `queue.${at}=work.${at}\n`).join(''),
    [`${JAVA}/Names.java`]:
      'package com.acme;\n\npublic class Names {\n    public static final String STAGE = "stage";\n}\n',
  };
  for (const at of numbers) {
    const { path, text } = FORMS[at % FORMS.length];
    files[path(at)] = text(at, at % 10 === 9 ? 'log:done' : `direct:step${at + 1}`);
  }
  for (let at = 0; at < otherClasses; at++) files[`${JAVA}/part${at % 40}/Service${at}.java`] = service(at);
  return files;
}
