import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { temporaryFolder } from '../testing/process';
import { runToEnd, signalbox } from '../testing/signalbox';
import { planLaunch } from './launch-plan';
import { OpenProject } from './project';

// The command line finds the catalog beside its build, and here it is run from its source.
vi.mock('./catalog', () => ({
  readCatalog: (path) => JSON.parse(readFileSync(`public/catalog/${path}.json`, 'utf8')),
}));

const ROUTE = '- from: { uri: "jms:a", steps: [{ log: hi }] }\n';
const MAIN = 'package shop;\npublic class App { public static void main(String[] args) {} }\n';

const dependency = (name) => {
  const [groupId, artifactId, version = '4.8.0'] = name.split(':');
  return `<dependency><groupId>${groupId}</groupId><artifactId>${artifactId}</artifactId><version>${version}</version></dependency>`;
};
const pom = (name, dependencies = [], plugin = '') =>
  `<project><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>
  <dependencies>${dependencies.map(dependency).join('')}</dependencies>
  <build><plugins>${plugin && `<plugin><artifactId>${plugin}</artifactId></plugin>`}</plugins></build></project>`;

async function planFor(files, { options = {}, broker = undefined, executable = '' } = {}) {
  const folder = temporaryFolder(files);
  if (executable) chmodSync(join(folder, executable), 0o755);
  const open = await OpenProject.open([folder], options, {});
  const plan = await planLaunch(open, open.routePaths, broker);
  return { ...plan, folder: plan.folder.slice(folder.length) };
}

describe('the command that starts an application', () => {
  const routes = { 'src/main/resources/camel/a.yaml': ROUTE };
  const CAMEL = 'org.apache.camel:camel-main';
  const BOOT = 'org.apache.camel.springboot:camel-spring-boot-starter';

  it.each([
    [{ 'pom.xml': pom('a', [BOOT], 'spring-boot-maven-plugin') }, /^mvn -B spring-boot:run$/],
    [{ 'pom.xml': pom('a', [CAMEL], 'camel-maven-plugin') }, /^mvn -B compile camel:run$/],
    [{ 'pom.xml': pom('a', [CAMEL]), 'src/main/java/shop/App.java': MAIN }, /:java -Dexec.mainClass=shop.App$/],
    [{ 'build.gradle': `dependencies { implementation '${BOOT}:4.8.0' }` }, /^gradle --no-daemon .* bootRun$/],
    [{ 'build.gradle.kts': `plugins { application }\ndependencies { implementation("${CAMEL}:4.8.0") }` }, / run$/],
    [{ 'pom.xml': pom('a', ['org.apache.camel:camel-core:2.25.4']) }, /^$/],
  ])('comes from the build: %#', async (files, command) => {
    expect((await planFor({ ...routes, ...files })).command).toMatch(command);
  });

  it("takes the project's wrapper", async () => {
    const files = {
      mvnw: '',
      'a/pom.xml': pom('a', ['org.apache.camel.quarkus:camel-quarkus-core:3.31.0']),
      'a/src/main/resources/a.camel.yaml': ROUTE,
    };
    expect(await planFor(files, { executable: 'mvnw' })).toMatchObject({
      folder: '/a',
      command: expect.stringMatching(/^\.\.\/mvnw -B quarkus:dev /),
    });
  });

  it('starts the module that uses a library of routes, once that is installed', async () => {
    const plan = await planFor({
      'pom.xml': pom('all'),
      'routes/pom.xml': pom('routes', [CAMEL]),
      'routes/src/main/resources/camel/a.yaml': ROUTE,
      'my app/pom.xml': pom('app', ['shop:routes:1', BOOT], 'spring-boot-maven-plugin'),
    });
    expect(plan).toMatchObject({
      folder: '/my app',
      command: "mvn -B -f ../pom.xml -pl 'my app' -am -DskipTests install && mvn -B spring-boot:run",
    });
  });

  it("keeps a pom's text a word of the command", async () => {
    const hostile = pom('a', [CAMEL]).replace(
      '<build>',
      "<properties><start-class>a'; touch x; '$(b)</start-class></properties><build>",
    );
    expect((await planFor({ ...routes, 'pom.xml': hostile })).command).toMatch(
      / '-Dexec.mainClass=a'\\''; touch x; '\\''\$\(b\)'$/,
    );
  });

  it('gives profiles and values as system properties', async () => {
    const files = { ...routes, 'pom.xml': pom('a', [BOOT], 'spring-boot-maven-plugin') };
    const { properties } = await planFor(files, { options: { profile: ['dev', 'eu'], property: [['a', '1']] } });
    expect([...properties]).toEqual([
      ['spring.profiles.active', 'dev,eu'],
      ['a', '1'],
    ]);
  });

  it('gives loose routes an embedded broker only in the place of the sandbox', async () => {
    expect((await planFor({ 'a.yaml': ROUTE })).hasEmbeddedBroker).toBe(true);
    expect((await planFor({ 'a.yaml': ROUTE.replace('jms', 'timer') })).hasEmbeddedBroker).toBe(false);
    const real = await planFor({ 'a.yaml': ROUTE }, { broker: { url: 'stomp://mq:61613', login: 'ada' } });
    expect([real.hasEmbeddedBroker, ...real.properties]).toEqual([
      false,
      ['broker.url', 'tcp://mq:61616'],
      ['broker.user', 'ada'],
    ]);
  });
});

describe('the commands for real Camel', () => {
  it.each([[['agent', '--out', 'agent.jar']], [['attach', '1']], [['run', '.', '--on', 'jvm']]])(
    'say what to install with no JDK: %s',
    async (args) => {
      const folder = temporaryFolder({ 'a.yaml': ROUTE });
      const result = await runToEnd(args, folder, {
        PATH: folder,
        JAVA_HOME: '',
        SIGNALBOX_CACHE: join(folder, 'cache'),
      });
      expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/needs a JDK.*Temurin/) });
      expect(existsSync(join(folder, 'agent.jar'))).toBe(false);
    },
  );

  it.each([
    [['run', '.', '--command', 'true'], '--command is for --on jvm'],
    [['run', '.', '--on', 'jvm', '--http-port', '1'], '--http-port is not for --on jvm'],
    [['attach', 'all'], 'A process id is a number'],
  ])('refuse %s', async (args, reason) => {
    expect(await runToEnd(args, temporaryFolder({ 'a.yaml': ROUTE }))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(reason),
    });
  });

  it.each(['agent', 'attach', 'queue'])('leave a folder named %s to be opened as before', async (name) => {
    const server = signalbox(
      [name, '--port', '0', '--broker-port=0', '--no-open'],
      temporaryFolder({ [`${name}/a.yaml`]: ROUTE }),
    );
    await server.waitFor(/Signalbox: http/);
    expect(await server.stop('SIGTERM')).toBe(0);
  });
});
