import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indexNodes } from '../model/tree';
import { holdsRoutes } from './kinds';
import { inMemory, pom, QUARKUS, routeBuilder, SPRING_BOOT } from './testing/in-memory';

const JAVA = 'src/main/java/shop/Routes.java';
const RESOURCES = 'src/main/resources';
const yamlRoute = (from, to, id = 'a') => `- route: {id: ${id}, from: {uri: "${from}", steps: [{to: "${to}"}]}}`;

describe('which files hold routes', () => {
  it.each([
    ['compose.yaml', 'services:\n  db:\n    image: postgres', false],
    ['k8s/app.yml', 'apiVersion: apps/v1\nkind: Deployment', false],
    ['api.yaml', 'openapi: 3.0.0\npaths: {}', false],
    ['application.yml', '- from: {uri: "timer:a", steps: []}', false],
    ['playbook.yml', '- hosts: all\n  tasks: []', false],
    ['redirects.yml', '- from: /old\n  to: /new', false],
    ['logback.xml', '<configuration/>', false],
    ['routes.xml', '<routes xmlns="http://symfony.com/schema/routing"><route id="a"/></routes>', false],
    ['beans.xml', '<beans><!-- <camelContext/> --></beans>', false],
    ['Order.java', 'class Order { static Order from(String text) { return null; } }', false],
    ['a.yaml', '# ours\n- route:\n    from: {uri: "timer:a"}', true],
    ['a.camel.yaml', 'services: {}', true],
    ['beans.xml', '<beans><camel:camelContext id="a"/></beans>', true],
    ['a.xml', '<routes><route><from uri="a:b"/>', true],
  ])('%s with %j: %s', (path, text, expected) => {
    expect(holdsRoutes(path, text)).toBe(expected);
  });
});

describe('modules', () => {
  const two = (first, second) => ({
    'a/pom.xml': SPRING_BOOT,
    [`a/${RESOURCES}/camel/a.yaml`]: first,
    'b/pom.xml': SPRING_BOOT,
    [`b/${RESOURCES}/camel/b.yaml`]: second,
  });

  it('do not share ids', async () => {
    const { mistakes } = await inMemory(two(yamlRoute('timer:a', 'log:a'), yamlRoute('timer:b', 'log:b')));
    expect(await mistakes()).toEqual([]);
  });

  it('do not share direct: names', async () => {
    const { mistakes } = await inMemory(two(yamlRoute('timer:a', 'direct:b'), yamlRoute('direct:b', 'log:b')));
    expect(await mistakes()).toMatchObject([{ rule: 'direct-without-consumer' }]);
  });
});

describe('values', () => {
  async function valueOf(build, resources, choices = {}) {
    const texts = Object.entries(resources).map(([name, text]) => [`${RESOURCES}/${name}`, text]);
    const { project } = await inMemory({ 'pom.xml': build, [JAVA]: '', ...Object.fromEntries(texts) }, choices);
    const { placeholders, origins } = project.valuesOf([JAVA]);
    return { value: placeholders.properties.get('k'), origin: origins.get('k') };
  }
  const withProfile = (profile) => ({ settings: { profiles: [profile] } });

  // The orders are those of "Externalized Configuration" in Spring Boot's manual, and of Quarkus's config reference.
  it.each([
    [
      'Spring Boot: properties before YAML',
      SPRING_BOOT,
      { 'application.properties': 'k=p', 'application.yml': 'k: y' },
      {},
      'p',
    ],
    [
      'Quarkus: YAML before properties',
      QUARKUS,
      { 'application.properties': 'k=p', 'application.yml': 'k: y' },
      {},
      'y',
    ],
    ['YAML with lone CRs for line ends', SPRING_BOOT, { 'application.yml': 'j: x\rk: y\r' }, {}, 'y'],
    [
      'config/ before the root',
      SPRING_BOOT,
      { 'application.properties': 'k=r', 'config/application.yml': 'k: c' },
      {},
      'c',
    ],
    [
      'the profile that the file activates',
      SPRING_BOOT,
      { 'application.properties': 'k=a\nspring.profiles.active=${P:dev}', 'application-dev.yml': 'k: d' },
      {},
      'd',
    ],
    [
      "the user's profile",
      SPRING_BOOT,
      { 'application.yml': 'k: a\n---\nspring.config.activate.on-profile: live\nk: l' },
      withProfile('live'),
      'l',
    ],
    [
      'no document of another profile',
      SPRING_BOOT,
      { 'application.yml': 'k: a\n---\nspring.config.activate.on-profile: live\nk: l' },
      {},
      'a',
    ],
    [
      'an import',
      SPRING_BOOT,
      {
        'application.properties': 'k=a\nspring.config.import=optional:classpath:more.properties',
        'more.properties': 'k=m',
      },
      {},
      'm',
    ],
    ['%prod', QUARKUS, { 'application.properties': '%prod.k=p\nk=a' }, withProfile('prod'), 'p'],
    [
      'the environment in a value',
      SPRING_BOOT,
      { 'application.properties': 'k=${SHOP:none}-${j}\nj=2' },
      { environment: new Map([['SHOP', 'x']]) },
      'x-2',
    ],
    ['a default in a default', SPRING_BOOT, { 'application.properties': 'k=${A:${B:c}}' }, {}, 'c'],
  ])('%s', async (_, build, resources, choices, expected) => {
    expect((await valueOf(build, resources, choices)).value).toBe(expected);
  });

  it('say where they stand', async () => {
    const { origin } = await valueOf(SPRING_BOOT, { 'application.yml': 'a: 1\n\nk: v' });
    expect(origin).toEqual({ path: `${RESOURCES}/application.yml`, line: 3 });
  });

  it('end, however they refer to each other', () => {
    const part = fc.constantFrom('${k}', '${j}', '${j:', '${', '}', ':', 'x', '${k}${k}');
    const value = fc.array(part, { maxLength: 6 }).map((parts) => parts.join(''));
    const property = fc.asyncProperty(value, value, async (k, j) => {
      const result = await valueOf(SPRING_BOOT, { 'application.properties': `k=a${k}\nj=b${j}` });
      expect(result.value).toMatch(/^a/);
    });
    return fc.assert(property, { seed: 13, numRuns: 200 });
  });
});

describe("the project's Camel", () => {
  const managed = (bom) =>
    `<dependencyManagement>${/<dependencies>.*<\/dependencies>/.exec(pom([bom]))[0]}</dependencyManagement>`;
  const PARENT = '<parent><groupId>shop</groupId><artifactId>top</artifactId><version>1</version></parent>';
  it.each([
    ['a dependency', { 'm/pom.xml': pom(['org.apache.camel:camel-core:2.25.4']) }, '2.25.4'],
    ["a vendor's build", { 'm/pom.xml': pom(['org.apache.camel:camel-core:2.23.2.fuse-790054']) }, '2.23.2'],
    [
      'a BOM',
      { 'm/pom.xml': pom(['org.apache.camel:camel-jms'], managed('org.apache.camel:camel-bom:3.14.10')) },
      '3.14.10',
    ],
    [
      "a parent's property",
      {
        'pom.xml': pom([], '<properties><v>3.20.1</v></properties>', 'top'),
        'm/pom.xml': pom(['org.apache.camel:camel-core:${v}'], PARENT),
      },
      '3.20.1',
    ],
    [
      'Gradle',
      { 'm/build.gradle': 'ext { v = "3.22.2" }\ndependencies { implementation "org.apache.camel:camel-core:$v" }' },
      '3.22.2',
    ],
    ['nothing', {}, undefined],
  ])('is taken from %s', async (_, builds, expected) => {
    const { project } = await inMemory({ ...builds, [`m/${JAVA}`]: '' });
    expect(project.camelOf(`m/${JAVA}`)).toBe(expected);
  });

  it("is the user's where they name one", async () => {
    const { project } = await inMemory({ 'pom.xml': SPRING_BOOT, [JAVA]: '' }, { settings: { camelVersion: '2.16' } });
    expect(project.camelOf(JAVA)).toBe('2.16');
  });

  it.each([
    ['2.25.4', 'warning'],
    ['4.22.3', 'invalid'],
  ])('decides what an old form is: on %s, %s', async (version, kind) => {
    const { mistakes } = await inMemory({
      'pom.xml': pom([`org.apache.camel:camel-core:${version}`]),
      [JAVA]: routeBuilder('from("direct:a").log("${property.a}");'),
    });
    expect(await mistakes()).toMatchObject([{ kind }]);
  });
});

describe('Java across files', () => {
  const NAMES = `package shop.names;
public class Names {
  public static final String BASE = "jms:", IN = BASE + "in";
  public enum Stage { PACK("jms:pack"); private final String uri; Stage(String uri) { this.uri = uri; } public String uri() { return uri; } }
  public static String queue(String name) { return BASE + name; }
}`;
  const CONFIG = `package shop;
@ConfigurationProperties(prefix = "shop")
public class Config { private String inQueue; public String getInQueue() { return inQueue; } }`;
  async function uriOf(expression, members = '') {
    const imports = 'import shop.names.*;\nimport static shop.names.Names.IN;';
    const { nodesOf } = await inMemory({
      'pom.xml': SPRING_BOOT,
      'src/main/java/shop/names/Names.java': NAMES,
      'src/main/java/shop/Config.java': CONFIG,
      [JAVA]: routeBuilder(`from("direct:a").to(${expression});`, members, imports),
    });
    return [...indexNodes(nodesOf(JAVA)).values()].find(({ node }) => node.kind === 'to').node.properties.uri;
  }

  it.each([
    ['IN', '', 'jms:in'],
    ['Names.Stage.PACK.uri()', '', 'jms:pack'],
    ['"direct:" + Names.Stage.PACK', '', 'direct:PACK'],
    ['Names.queue("x")', '', 'jms:x'],
    ['String.format("%sa?priority=%d", Names.BASE, 4)', '', 'jms:a?priority=4'],
    [
      'out',
      'final String out; Routes(@Value("${shop.out:jms:o}") String out) { this.out = out; }',
      '{{shop.out:jms:o}}',
    ],
    ['config.getInQueue()', '@Autowired Config config;', '{{shop.in-queue}}'],
    ['Library.OUT', '', '‹Library.OUT›'],
    ['Elsewhere.lookUp()', '', '‹Elsewhere.lookUp()›'],
  ])('%s', async (expression, members, expected) => {
    expect(await uriOf(expression, members)).toBe(expected);
  });

  it('leads from a step to its bean', async () => {
    const { project, nodesOf } = await inMemory({
      'pom.xml': SPRING_BOOT,
      'src/main/java/shop/Pricing.java':
        'package shop;\n@Component("pricer")\nclass Pricing {\n  int price() { return 1; }\n}',
      [JAVA]: routeBuilder('from("direct:a").bean("pricer", "price");'),
    });
    const { node } = [...indexNodes(nodesOf(JAVA)).values()].find((entry) => entry.node.kind === 'bean');
    expect(project.sourcesOf(node, JAVA, () => undefined)).toMatchObject([{ path: 'src/main/java/shop/Pricing.java' }]);
  });
});

describe('a broken file gives one located finding, and the routes still open', () => {
  const ROUTES = routeBuilder('from("timer:a").to(Names.OUT);');
  it.each([
    ['pom.xml', '<project>\n  <dependencies>\n</project>', 3],
    [`${RESOURCES}/application.properties`, 'a=1\nb=\\u12', 2],
    [`${RESOURCES}/application.yml`, 'a: 1\nb: c: d\n', 2],
    ['src/main/java/shop/Names.java', 'package shop;\nclass Names {\n  static final String OUT = ;\n}', 3],
  ])('%s', async (path, text, line) => {
    const { project, mistakes, nodesOf } = await inMemory({ 'pom.xml': SPRING_BOOT, [JAVA]: ROUTES, [path]: text });
    expect(nodesOf(JAVA)).toHaveLength(1);
    expect(await mistakes()).toEqual([]);
    expect(project.problemsOf(project.moduleOf(JAVA), [JAVA], () => true)).toMatchObject([{ path, line }]);
  });

  it('wherever it is cut off', () => {
    const whole = {
      'pom.xml': SPRING_BOOT,
      'src/main/java/shop/Names.java': 'package shop; class Names { static final String A = "log:", OUT = A + "b"; }',
      [`${RESOURCES}/application.yml`]: 'a:\n  b: "${c:d}"\n  e: [1, {f: 2}]\n',
      [`${RESOURCES}/beans.xml`]:
        '<beans><bean id="q" class="a.JmsComponent"><property name="a" value="b"/></bean></beans>',
    };
    const property = fc.asyncProperty(fc.constantFrom(...Object.keys(whole)), fc.nat(), async (path, at) => {
      const cut = whole[path].slice(0, at % whole[path].length);
      const { project, mistakes } = await inMemory({ ...whole, [JAVA]: ROUTES, [path]: cut });
      expect((await mistakes()).filter(({ kind }) => kind === 'invalid')).toEqual([]);
      const problems = project.problemsOf(project.moduleOf(JAVA), [JAVA], () => true);
      expect(problems.map((problem) => problem.path)).toEqual(problems.length > 0 ? [path] : []);
    });
    return fc.assert(property, { seed: 13, numRuns: 200 });
  });
});

it('gives a module the components of the application that it is a part of, and no other', async () => {
  const broker = `package shop;
    class Broker {
      @Bean("broker") org.apache.camel.component.jms.JmsComponent broker() { return null; }
    }`;
  const { project } = await inMemory({
    'app/pom.xml': pom(['shop:orders:1', 'shop:messaging:1'], '', 'app'),
    'messaging/pom.xml': pom([], '', 'messaging'),
    'messaging/src/main/java/shop/Broker.java': broker,
    'orders/pom.xml': pom([], '', 'orders'),
    'apart/pom.xml': pom([], '', 'apart'),
  });
  const beansOf = (folder) => project.contextOf([`${folder}/pom.xml`]).beans.map(({ properties }) => properties.name);
  expect(beansOf('orders')).toEqual(['broker']);
  expect(beansOf('apart')).toEqual([]);
});

it('only doubts an option that left the catalog within Camel 4', async () => {
  const { mistakes } = await inMemory({
    'Routes.java': routeBuilder('from("direct:a").to("cql:h/k?consistencyLevel=quorum");'),
  });
  expect(await mistakes()).toMatchObject([{ kind: 'warning', rule: 'unknown-option' }]);
});
