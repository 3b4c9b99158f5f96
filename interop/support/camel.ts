import { javaArguments } from './maven';
import { startProcess } from '../../src/testing/process';

/** Real Camel running the files, with the `application.properties` of `folder`. */
export async function startCamel(openWireUrl: string, folder: string, files: string[], httpPort?: number) {
  const camel = startProcess(
    'java',
    [...(httpPort ? [`-Dhttp.port=${httpPort}`] : []), ...javaArguments('camel', 'RunRoutes'), openWireUrl, ...files],
    { cwd: folder },
  );
  await camel.waitFor(/routes started/);
  return camel;
}
