import { describe, expect, it } from 'vitest';
import { inMemory, pom, readCatalog, routeBuilder, SPRING_BOOT } from '../project/testing/in-memory';
import { exportProject } from './project';

async function exported(texts) {
  const { project, files } = await inMemory(texts);
  const sources = files().map(({ path }) => ({
    path,
    text: texts[path],
    document: project.read(path, texts[path]).value,
  }));
  const artifacts = await readCatalog('artifacts');
  const request = { name: 'app', target: undefined, tracer: false, project, sources, artifacts, shown: (path) => path };
  const { files: written, notes } = exportProject(request);
  return { written, paths: [...written.keys()].join('\n'), notes: notes.join('\n') };
}

describe('an export of loose files', () => {
  it.each([
    ['a.yaml', '# See notes.txt and Helper.\n- from: { uri: "direct:a", steps: [{ to: "xslt:a.xsl" }] }\n'],
    ['a.xml', '<route><!-- See notes.txt and Helper. --><from uri="direct:a"/><to uri="xslt:a.xsl"/></route>'],
    ['Routes.java', routeBuilder('// See notes.txt\n from("direct://a") /* and Helper */ .to("xslt:a.xsl");')],
  ])('takes what %s uses, and not what its comments mention', async (name, text) => {
    const { paths, notes } = await exported({
      [name]: text,
      'a.xsl': '',
      'notes.txt': '',
      'Helper.java': 'class Helper {}',
    });
    expect(paths).toContain('src/main/resources/a.xsl');
    expect(paths).not.toMatch(/notes\.txt|Helper/);
    expect(notes).toContain('Helper.java, notes.txt');
  });
});

it('depends on the languages and data formats in use', async () => {
  const steps = ['unmarshal: { json: {} }', 'marshal: { base64: {} }', 'setBody: { xpath: /a }', 'setBody: { jq: .a }'];
  const { written } = await exported({ 'a.yaml': `- from: { uri: "direct:a", steps: [${steps.join(', ')}] }\n` });
  for (const name of ['jackson', 'base64', 'xpath', 'jq']) expect(written.get('pom.xml')).toContain(`>camel-${name}<`);
});

it('never exports stand-ins or scenarios, wherever they lie', async () => {
  const { paths } = await exported({
    'pom.xml': SPRING_BOOT,
    'src/main/java/shop/Routes.java': routeBuilder('from("direct:a").log("signalbox.yaml");'),
    'src/main/resources/signalbox.yaml': 'version: 1\n',
    'src/main/resources/a.scenario.yaml': 'version: 1\n',
  });
  expect(paths).toContain('Routes.java');
  expect(paths).not.toMatch(/signalbox\.yaml|scenario/);
});

it("keeps the meaning of a reference to a module's parent", async () => {
  const parent = '<parent><groupId>shop</groupId><artifactId>top</artifactId><version>1</version></parent>';
  const outside = '<parent><groupId>org.other</groupId><artifactId>base</artifactId><version>9</version></parent>';
  const { written } = await exported({
    'pom.xml': pom([], outside, 'top'),
    'a/pom.xml': pom(['${project.parent.groupId}:lib:${project.parent.version}'], parent, 'a'),
    'a/src/main/java/shop/Routes.java': routeBuilder('from("direct:a").log("a");', 'static void main() {}'),
  });
  expect(written.get('pom.xml')).toContain('<groupId>shop</groupId><artifactId>lib</artifactId><version>1</version>');
});

describe('no secret is handed on', () => {
  const routeWith = (step) => `- from:\n    uri: direct:a\n    steps:\n      - ${step}\n`;

  it.each([
    'setHeader: { name: Authorization, constant: Basic aHVudGVyMg== }',
    'to: ftp://ada:hunter2@host/in',
    'to: https://host/a?token=hunter2',
    `to: 'kafka:a?saslJaasConfig=PlainLoginModule required username="a" password="hunter2";'`,
    'to: azure-servicebus:a?connectionString=Endpoint=sb://a;SharedAccessKey=hunter2',
    'to: ftp://host/in?password={{pw:hunter2}}',
  ])('%s is refused by export, and is a warning of check', async (step) => {
    const texts = { 'a.yaml': routeWith(step) };
    await expect(exported(texts)).rejects.toThrow('a.yaml:4');
    expect((await (await inMemory(texts)).mistakes()).map(({ rule }) => rule)).toContain('password');
  });

  it.each([
    'token=hunter2',
    'db.pwd=hunter2',
    'pass=hunter2',
    'privateKey=hunter2',
    'accountKey=hunter2',
    'password=#hunter2',
  ])('%s is left out of the values', async (line) => {
    const { written, notes } = await exported({ 'a.yaml': routeWith('log: a'), 'application.properties': `${line}\n` });
    expect([...written.values()].join()).not.toContain('hunter2');
    expect(notes).toContain('is left out');
  });
});

it('exports a Pipe as it is, with what its stock Kamelets need', async () => {
  const pipe = `apiVersion: camel.apache.org/v1
kind: Pipe
spec:
  source: { ref: { kind: Kamelet, name: timer-source }, properties: { message: a } }
  sink: { ref: { kind: Kamelet, name: postgresql-sink } }
`;
  const { written } = await exported({ 'ticks.pipe.yaml': pipe });
  expect(written.get('src/main/resources/camel/ticks.yaml')).toBe(pipe);
  for (const artifact of ['camel-kamelet', 'camel-kamelets', 'camel-timer', 'camel-sql', 'postgresql', 'commons-dbcp2'])
    expect(written.get('pom.xml')).toContain(`<artifactId>${artifact}</artifactId>`);
});
