import { nameOf } from '../project/paths';
import type { BeanUse } from './needs';
import type { Target } from './targets';

export const classNameOf = (bean: string): string =>
  `${bean.replace(/(?:^|[^A-Za-z\d]+)(.?)/g, (_, letter: string) => letter.toUpperCase()).replace(/^(?![A-Z])/, 'The')}Bean`;

const SERVER_IMPORTS = `import org.apache.camel.CamelContext;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.MainListenerSupport;
`;

const SERVER = `
    /** Serves REST and platform-http, where application.properties says. */
    private static final class HttpServer extends MainListenerSupport {
        @Override
        public void afterConfigure(BaseMainSupport main) {
            CamelContext camel = main.getCamelContext();
            VertxPlatformHttpServerConfiguration http = new VertxPlatformHttpServerConfiguration();
            http.setBindHost(camel.resolvePropertyPlaceholders("{{camel.server.host}}"));
            http.setBindPort(Integer.parseInt(camel.resolvePropertyPlaceholders("{{camel.server.port}}")));
            http.setPath(camel.resolvePropertyPlaceholders("{{camel.server.path:/}}"));
            try {
                camel.addService(new VertxPlatformHttpServer(http));
            } catch (Exception failure) {
                throw new IllegalStateException("The HTTP server did not start.", failure);
            }
        }
    }
`;

/** `scanned` are the packages in which Spring finds the user's components. */
export function applicationFor(
  target: Target,
  builders: readonly string[],
  scanned: readonly string[],
  startsServer: boolean,
): string {
  if (target === 'main')
    return `package app;

${startsServer ? SERVER_IMPORTS : ''}import org.apache.camel.main.Main;

public final class Application {
    public static void main(String[] args) throws Exception {
        Main main = new Main();
${builders.map((name) => `        main.configure().addRoutesBuilder(new ${name}());\n`).join('')}${startsServer ? '        main.addMainListener(new HttpServer());\n' : ''}        main.run(args);
    }
${startsServer ? SERVER : ''}}
`;
  return `package app;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
${builders.length > 0 ? 'import org.springframework.context.annotation.Import;\n' : ''}
@SpringBootApplication${scanned.length > 0 ? `(scanBasePackages = {${['app', ...scanned].map((name) => `"${name}"`).join(', ')}})` : ''}
${builders.length > 0 ? `@Import({${builders.map((name) => `${name}.class`).join(', ')}})\n` : ''}public class Application {
    public static void main(String[] args) {
        SpringApplication.run(Application.class, args);
    }
}
`;
}

/** Each method fails, so that a bean nobody has written cannot pass for one that works. */
export function skeletonFor(bean: string, { methods, interfaces }: BeanUse): string {
  const name = classNameOf(bean);
  const signatures = [
    ...(interfaces.has('Processor') ? ['@Override\n    public void process(Exchange exchange)'] : []),
    ...(interfaces.has('AggregationStrategy')
      ? ['@Override\n    public Exchange aggregate(Exchange oldExchange, Exchange newExchange)']
      : []),
    ...[...methods]
      .filter((method) => /^[A-Za-z_$][\w$]*$/.test(method) && !(method === 'process' && interfaces.has('Processor')))
      .map((method) => `public Object ${method}(Exchange exchange)`),
  ];
  const imports = ['Exchange', ...interfaces].sort().map((type) => `import org.apache.camel.${type};\n`);
  const bodies = signatures.map(
    (signature) =>
      `    ${signature} {\n        throw new UnsupportedOperationException("${name}.${/(\w+)\(/.exec(signature)?.[1] ?? ''} is not written yet");\n    }\n`,
  );
  return `package app;\n\n${imports.join('')}\npublic class ${name}${interfaces.size > 0 ? ` implements ${[...interfaces].join(', ')}` : ''} {\n${bodies.join('\n')}}\n`;
}

export const packageOf = (text: string): string | undefined => /^\s*package\s+([\w.]+)\s*;/m.exec(text)?.[1];

export const javaPathOf = (className: string): string => `src/main/java/${className.replaceAll('.', '/')}.java`;

export function classIn(path: string, text: string): string {
  const simpleName = nameOf(path).replace(/\.java$/, '');
  return [packageOf(text) ?? [], simpleName].flat().join('.');
}
