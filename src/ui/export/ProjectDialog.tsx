import { strToU8, zipSync } from 'fflate';
import { useState, type ReactNode } from 'react';
import type { Artifacts } from '../../catalog/types';
import { exportProject } from '../../export/project';
import { TARGETS, type Target } from '../../export/targets';
import { readCatalog } from '../kit/catalog';
import { closeDialog } from '../kit/dialogs';
import { FormDialog } from '../kit/FormDialog';
import { saveAs } from '../kit/save-as';
import { Tabs } from '../kit/Tabs';
import { useAnswer } from '../kit/useAnswer';
import { programOf } from '../run/run';
import { activeFile, routeFiles, useWorkspace } from '../workspace/store';

export default function ProjectDialog(): ReactNode {
  const [target, setTarget] = useState<Target>('main');
  const [wantsTracer, setTracer] = useState(false);
  const [chosen, setChosen] = useState([activeFile()?.path ?? '']);
  const name = useWorkspace(({ project }) => project?.name.replace(/\W+/g, '-').toLowerCase() ?? 'routes');
  const tracer = wantsTracer && target !== 'jbi';
  const make = async (): Promise<ReturnType<typeof exportProject>> => {
    const sources = routeFiles()
      .filter(({ path }) => chosen.includes(path))
      .map(({ path, text, document, error }) => {
        if (error || !document) throw new Error(`${path} has an error.`);
        return { path, text, document };
      });
    if (sources.length === 0) throw new Error('Choose at least one file.');
    return exportProject({
      name,
      target,
      tracer,
      sources,
      properties: programOf(chosen).properties,
      artifacts: (await readCatalog('artifacts')) as Artifacts,
    });
  };
  const { value: project, problem } = useAnswer(make, JSON.stringify([target, tracer, chosen]));
  const download = async (): Promise<void> =>
    saveAs(
      `${name}.zip`,
      zipSync(Object.fromEntries([...(await make()).files].map(([path, text]) => [`${name}/${path}`, strToU8(text)]))),
    );
  return (
    <FormDialog
      wide
      title="Export a Maven project"
      description="Build it with mvn package. It has what the routes need, and no stand-ins or secrets."
      submitLabel="Download"
      onSubmit={download}
      onClose={closeDialog}
    >
      <Tabs label="Target" choices={TARGETS} value={target} onChange={setTarget} />
      <div className="halves">
        <fieldset className="preview short" aria-label="Route files">
          {routeFiles().map(({ path }) => (
            <label key={path} className="choice">
              <input
                type="checkbox"
                checked={chosen.includes(path)}
                onChange={({ target: { checked } }) =>
                  setChosen(checked ? [...chosen, path] : chosen.filter((other) => other !== path))
                }
              />
              {path}
            </label>
          ))}
        </fieldset>
        <pre className="preview short" role="region" aria-label="Files of the project" tabIndex={0}>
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
