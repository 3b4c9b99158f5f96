import { identityOf } from './pom';
import { RESOURCES } from './request';
import { coordinates, documentText, pomText, type Xml } from './xml';

// What makes Maven pack a service unit, and the service assembly in which a container takes it. ServiceMix's own
// plugin needs libraries that are not on Maven Central, so the descriptors are written here and Maven only zips.

const JBI = 'xmlns="http://java.sun.com/xml/ns/jbi" version="1.0"';
const ASSEMBLY = 'xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"';
const ASSEMBLY_RESOURCES = 'src/assembly/resources';

const UNIT_DESCRIPTOR = `<?xml version="1.0" encoding="UTF-8"?>
<jbi ${JBI}>
  <services binding-component="false"/>
</jbi>
`;

function assemblyDescriptor(name: string): string {
  const unit = {
    identification: { name: `${name}-su`, description: `The routes of ${name}` },
    target: { 'artifacts-zip': `${name}-su.zip`, 'component-name': 'servicemix-camel' },
  };
  const identification = { name: `${name}-sa`, description: `The service assembly of ${name}` };
  return documentText('jbi', JBI, { 'service-assembly': { identification, 'service-unit': unit } });
}

function zipOf(id: string, directory: string, more: Record<string, Xml> = {}): string {
  return documentText('assembly', ASSEMBLY, {
    id,
    formats: { format: 'zip' },
    includeBaseDirectory: 'false',
    fileSets: { fileSet: { directory, outputDirectory: '.' } },
    ...more,
  });
}

/** The files that build `target/NAME-su.zip` and `target/NAME-sa.zip`, by their paths. */
export function jbiPackaging(projectName: string): [string, string][] {
  const identity = identityOf(projectName);
  const name = identity.artifactId as string;
  const execution = ['su', 'sa'].map((id) => ({
    id,
    phase: 'package',
    goals: { goal: 'single' },
    configuration: { descriptors: { descriptor: `src/assembly/${id}.xml` } },
  }));
  const plugin = {
    ...coordinates('org.apache.maven.plugins', 'maven-assembly-plugin', '3.8.0'),
    executions: { execution },
  };
  return [
    ['pom.xml', pomText({ ...identity, packaging: 'pom', build: { finalName: name, plugins: { plugin } } })],
    [`${RESOURCES}/META-INF/jbi.xml`, UNIT_DESCRIPTOR],
    [`${ASSEMBLY_RESOURCES}/META-INF/jbi.xml`, assemblyDescriptor(name)],
    ['src/assembly/su.xml', zipOf('su', RESOURCES)],
    ['src/assembly/sa.xml', zipOf('sa', ASSEMBLY_RESOURCES, { files: { file: { source: `target/${name}-su.zip` } } })],
  ];
}
