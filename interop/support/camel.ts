import { javaArguments } from './maven';
import { startProcess } from '../../src/testing/process';

async function start(options: string[], openWireUrl: string, folder: string, files: string[]) {
  const camel = startProcess('java', [...options, ...javaArguments('camel', 'RunRoutes'), openWireUrl, ...files], {
    cwd: folder,
  });
  await camel.waitFor(/routes started/);
  return camel;
}

/** Real Camel running the files, with the `application.properties` of `folder`. */
export const startCamel = (openWireUrl: string, folder: string, files: string[], httpPort?: number) =>
  start(httpPort ? [`-Dhttp.port=${httpPort}`] : [], openWireUrl, folder, files);

/** With a caching connection factory, without which Camel connects anew for each message that it sends. */
export const startCachingCamel = (openWireUrl: string, folder: string, files: string[]) =>
  start(['-Djms.cached=true'], openWireUrl, folder, files);
