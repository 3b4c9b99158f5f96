import variant from '@jitl/quickjs-singlefile-browser-release-sync';
import { newQuickJSWASMModuleFromVariant, shouldInterruptAfterDeadline } from 'quickjs-emscripten-core';
import { CamelError } from '../../values/camel-error';

const MAX_MILLISECONDS = 1000;
const MAX_BYTES = 64_000_000;

/** Gives what the script returned as `result`, and each of its variables as it left them. */
export type RunScript = (source: string, variables: Readonly<Record<string, unknown>>) => Record<string, unknown>;

function failure(thrown: unknown): CamelError {
  const { name = '', message = String(thrown) } = (
    typeof thrown === 'object' && thrown ? thrown : {}
  ) as Partial<Error>;
  if (message === 'interrupted')
    return new CamelError(
      'java.util.concurrent.TimeoutException',
      "The stand-in's script ran for over a second. Does it have an endless loop?",
    );
  if (thrown === null || /out of memory|too long/.test(message))
    return new CamelError('java.lang.OutOfMemoryError', "The stand-in's script used over 64 MB.");
  return new CamelError(
    name.includes('.') ? name : 'org.apache.camel.RuntimeCamelException',
    name === 'Error' || name.includes('.') ? message : `${name}: ${message}`,
  );
}

/** Each run has an interpreter of its own, which can reach nothing outside itself. */
export async function loadScripts(): Promise<RunScript> {
  const quickJs = await newQuickJSWASMModuleFromVariant(variant);
  return (source, variables) => {
    const names = Object.keys(variables).join();
    const program = `let {${names}} = JSON.parse(${JSON.stringify(JSON.stringify(variables))});
      const result = (() => {${source}\n})(); JSON.stringify({ result, ${names} })`;
    try {
      const limits = {
        shouldInterrupt: shouldInterruptAfterDeadline(Date.now() + MAX_MILLISECONDS),
        memoryLimitBytes: MAX_BYTES,
        maxStackSizeBytes: 200_000,
      };
      return JSON.parse(quickJs.evalCode(program, limits) as string) as Record<string, unknown>;
    } catch (thrown) {
      throw failure(thrown);
    }
  };
}
