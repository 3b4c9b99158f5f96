import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { unzipSync } from 'fflate';
import { XmlDocument, XsdValidator } from 'libxml2-wasm';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../src/testing/process';
import { runToEnd } from '../src/testing/signalbox';
import { javaArguments } from './support/maven';

const ROUTES = `- route:
    id: desk
    description: Asks the tax service over the bus
    from:
      uri: jbi:endpoint:http://shop.example/Desk/Front
      steps:
        - setProperty: { name: town, constant: '{{town}}' }
        - to: jbi:service:http://shop.example/Tax?mep=in-out
        - convertBodyTo: { type: java.lang.String }
        - setHeader: { id: mark, name: town, exchangeProperty: town }
        - transform:
            simple: <bill town="\${header.town}" again="\${exchangeProperty.town}">\${body}</bill>
- route:
    id: tax
    from:
      uri: jbi:endpoint:http://shop.example/Tax/Standard
      steps:
        - setHeader: { name: net, xpath: { expression: /order/@net, resultType: java.lang.String } }
        - transform: { simple: '<tax on="\${header.net}"/>' }
`;

/** ServiceMix is older than Java's modules. */
const OPENED = [
  'java.base/java.util',
  'java.base/java.lang.reflect',
  'java.base/java.text',
  'java.desktop/java.awt.font',
].map((name) => `--add-opens=${name}=ALL-UNNAMED`);

const exported = (folder: string) => runToEnd(['export', '.', '--out', 'shop', '--target', 'jbi'], folder);

function descriptorSchema(java: string[]) {
  const jars = java[java.indexOf('-cp') + 1].split(delimiter);
  const core = unzipSync(readFileSync(jars.find((jar) => jar.includes('servicemix-core'))));
  return XsdValidator.fromDoc(XmlDocument.fromBuffer(core['jbi-descriptor.xsd']));
}

it('Maven builds a service unit, and ServiceMix deploys it and answers through its routes', async () => {
  const folder = temporaryFolder({ 'shop.camel.yaml': ROUTES, 'application.properties': 'town=Ely\n' });
  expect(await exported(folder)).toMatchObject({ code: 0 });
  execFileSync('mvn', ['-B', '-q', 'package'], { cwd: join(folder, 'shop') });

  const zip = join(folder, 'shop/target/shop-sa.zip');
  const assembly = unzipSync(readFileSync(zip));
  const unit = unzipSync(assembly['shop-su.zip']);
  const java = javaArguments('servicemix', 'Deploy');
  for (const files of [assembly, unit])
    descriptorSchema(java).validate(XmlDocument.fromBuffer(files['META-INF/jbi.xml']));

  const request = [zip, '{http://shop.example}Desk', '<order net="100"/>'];
  const reply = execFileSync('java', [...OPENED, ...java, ...request], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  expect(reply).toMatch(/<bill (?=[^>]*town="Ely")(?=[^>]*again="Ely")[^>]*>.*<tax on="100"\/><\/bill>/);
}, 300_000);

it('a step that Camel 2.10 lacks is refused at its place', async () => {
  const folder = temporaryFolder({ 'a.camel.yaml': '- from:\n    uri: direct:a\n    steps:\n      - toD: direct:b\n' });
  const { code, stderr } = await exported(folder);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/a\.camel\.yaml:4:9: .*Camel 2\.10, which has no "toD"/)]);
});
