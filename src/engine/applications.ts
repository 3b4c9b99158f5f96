import type { NodeId } from '../model/node';
import type { Application } from '../project/application';
import { joinPath } from '../project/paths';
import { Engine, type RouteSummary, type StartFailure } from './engine';
import type { Finding } from './findings';
import type { EngineHost, Files, Http } from './running/host';

/** What all the applications of a run have in common. */
export type SharedHost = Omit<EngineHost, 'placeholders' | 'settings' | 'camel' | 'beans' | 'resources'>;

/** An application is started in its module's folder, so its routes' paths lead from there. */
function filesFrom(files: Files, folder: string): Files {
  const within = (path: string): string => (/^(\/|\w:[\\/])/.test(path) ? path : joinPath(folder, path));
  return {
    list: (path, recursive) => files.list(within(path), recursive),
    read: (path) => files.read(within(path)),
    write: (path, bytes, mode) => files.write(within(path), bytes, mode),
    move: (path, target) => files.move(within(path), target === undefined ? undefined : within(target)),
  };
}

/** They share one port. A request goes to the first that serves its path. */
function sharing(http: Http): Http {
  const answers: Parameters<Http['serve']>[0][] = [];
  return {
    request: (request, timeout) => http.request(request, timeout),
    serve(answer) {
      answers.push(answer);
      return http.serve(async (request) => {
        for (const next of answers.slice(0, -1)) {
          const response = await next(request);
          if (!response.isUnserved) return response;
        }
        return (answers.at(-1) ?? answer)(request);
      });
    },
  };
}

function memoryOf(shared: Map<string, unknown> | undefined, folder: string): Map<string, unknown> | undefined {
  if (shared && !shared.has(folder)) shared.set(folder, new Map());
  return shared?.get(folder) as Map<string, unknown> | undefined;
}

/** An engine for each application: ids and `direct:` names stay within one, and brokers are common to all. */
export class Applications {
  private constructor(readonly engines: readonly Engine[]) {}

  /** `folderOf` gives the place of a module among the host's files. */
  static async create(
    applications: readonly Application[],
    host: SharedHost,
    folderOf: (application: Application) => string = ({ folder }) => folder,
  ): Promise<Applications> {
    const http = host.http && sharing(host.http);
    const engines: Engine[] = [];
    for (const application of applications) {
      const files = host.files && filesFrom(host.files, folderOf(application));
      const memory = memoryOf(host.memory, application.folder);
      engines.push(await Engine.create(application.files, { ...application, ...host, files, http, memory }));
    }
    return new Applications(engines);
  }

  get findings(): Finding[] {
    return this.engines.flatMap((engine) => engine.findings);
  }

  get routes(): RouteSummary[] {
    return this.engines.flatMap((engine) => engine.routes);
  }

  get refused(): Engine['refused'] {
    return this.engines.flatMap((engine) => engine.refused);
  }

  /** The first in which a route begins at the endpoint, or else the first of all. */
  engineAt(uri: string): Engine {
    return this.engines.find((engine) => engine.consumes(uri)) ?? (this.engines[0] as Engine);
  }

  /** The one that has the step, or else the first. */
  engineOf(node: NodeId | undefined): Engine {
    return this.engines.find((engine) => node !== undefined && engine.has(node)) ?? (this.engines[0] as Engine);
  }

  /** Starts every route that can start, and gives the others' reasons. */
  async start(): Promise<StartFailure[]> {
    const failures: StartFailure[] = [];
    for (const engine of this.engines) failures.push(...(await engine.startWhatCan()));
    return failures;
  }

  async drain(grace: number, isReplaced: boolean): Promise<boolean> {
    const results = await Promise.all(this.engines.map((engine) => engine.drain(grace, isReplaced)));
    return results.every(Boolean);
  }

  async stop(grace: number): Promise<void> {
    await Promise.all(this.engines.map((engine) => engine.stop(grace)));
  }
}
