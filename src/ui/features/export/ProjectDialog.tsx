import { strToU8, zipSync } from 'fflate';
import { useState, type ReactNode } from 'react';
import type { Artifacts } from '../../../catalog/types';
import { exportProject } from '../../../export/project';
import type { ExportedProject, Source } from '../../../export/request';
import { requireStartable } from '../../../export/startable';
import { TARGETS } from '../../../export/targets';
import { isTestSource } from '../../../project/kinds';
import { FormDialog } from '../../kit/FormDialog';
import { Tabs } from '../../kit/Tabs';
import { Telling } from '../../kit/Telling';
import { closeDialog } from '../../kit/dialogs';
import { saveAs } from '../../kit/save-as';
import { useAnswer } from '../../kit/useAnswer';
import { readCatalog } from '../../state/catalog';
import { inFolder, inProject, moduleOf, project as wholeProject, settled } from '../../state/workspace/project';
import { fetchResource } from '../../state/workspace/server';
import { pathToRun, routeFiles, useWorkspace } from '../../state/workspace/store';
import { loadAll } from '../../state/workspace/whole-project';
import { WhatToExport } from './WhatToExport';

const CHOICES = { own: 'As the project is', ...TARGETS } as const;

/** A module is exported whole, and a loose file alone. */
function firstChoice(): string[] {
  const path = pathToRun() ?? '';
  const module = moduleOf(path);
  const listed = useWorkspace.getState().project?.routeFiles ?? [];
  return module.isLoose ? [path] : listed.filter((one) => !isTestSource(one) && moduleOf(one) === module);
}

function sourcesAmong(chosen: readonly string[]): Source[] {
  const wanted = new Set(chosen);
  const files = routeFiles().filter(({ path }) => wanted.has(path));
  if (files.length === 0) throw new Error('Choose at least one file.');
  return files.map(({ path, text, document, error }) => {
    if (error || !document) throw new Error(`${path} has an error.`);
    return { path: inProject(path), text, document };
  });
}

async function zipOf(name: string, { files }: ExportedProject): Promise<Uint8Array<ArrayBuffer>> {
  const entries: Record<string, Uint8Array> = {};
  for (const [path, content] of files)
    entries[`${name}/${path}`] = typeof content === 'string' ? strToU8(content) : await fetchResource(content.copyOf);
  return new Uint8Array(zipSync(entries));
}

export default function ProjectDialog(): ReactNode {
  const [hasBuild] = useState(() => moduleOf(pathToRun() ?? '').buildFile !== undefined);
  const [target, setTarget] = useState<keyof typeof CHOICES>(hasBuild ? 'own' : 'main');
  const [wantsTracer, setTracer] = useState(false);
  const [chosen, setChosen] = useState(firstChoice);
  const name = useWorkspace(({ project }) => project?.name.replace(/\W+/g, '-').toLowerCase() ?? 'routes');
  const tracer = wantsTracer && target !== 'jbi';
  const make = async (): Promise<ExportedProject> => {
    await loadAll();
    const request = {
      name,
      target: target === 'own' ? undefined : target,
      tracer,
      project: wholeProject,
      sources: sourcesAmong(chosen),
      artifacts: (await readCatalog('artifacts')) as Artifacts,
      shown: inFolder,
    };
    const exported = await settled(() => exportProject(request));
    await requireStartable(request, exported, readCatalog);
    return exported;
  };
  const { value: project, problem } = useAnswer(make, JSON.stringify([target, tracer, chosen]));
  const download = async (): Promise<void> => saveAs(`${name}.zip`, await zipOf(name, await make()));
  return (
    <FormDialog
      wide
      title="Export a Maven project"
      description="Build it with mvn package. It has your classes, resources and values, and no stand-ins or secrets."
      submitLabel="Download"
      onSubmit={download}
      onClose={closeDialog}
    >
      <div className="line spread">
        <WhatToExport shown="project" />
        <Tabs label="Target" choices={hasBuild ? CHOICES : TARGETS} value={target} onChange={setTarget} />
      </div>
      <div className="halves">
        <fieldset className="preview short" aria-label="Route files">
          {routeFiles().map(({ path }) => (
            <label key={path} className="choice" title={path}>
              <input
                type="checkbox"
                aria-label={path}
                checked={chosen.includes(path)}
                onChange={({ target: { checked } }) =>
                  setChosen(checked ? [...chosen, path] : chosen.filter((other) => other !== path))
                }
              />
              <Telling text={path} />
            </label>
          ))}
        </fieldset>
        <pre
          className={problem ? 'preview short refusal' : 'preview short'}
          role="region"
          aria-label="Files of the project"
          tabIndex={0}
        >
          {problem ?? [...(project?.files.keys() ?? [])].sort().join('\n')}
        </pre>
      </div>
      {target !== 'jbi' && (
        <label className="choice">
          <input type="checkbox" checked={tracer} onChange={({ target: { checked } }) => setTracer(checked)} />
          <span>
            Add the tracer <small>One Java class. With it, Follow JVMs shows the running routes on the canvas.</small>
          </span>
        </label>
      )}
      {project && project.notes.length > 0 && (
        <ul className="callout unsupported losses" aria-label="Notes" tabIndex={0}>
          {project.notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </FormDialog>
  );
}
