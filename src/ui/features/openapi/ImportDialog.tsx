import './openapi.css';
import { FolderOpen } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { pickFiles } from '../../kit/save-as';
import { Tabs } from '../../kit/Tabs';
import { useAnswer } from '../../kit/useAnswer';
import { addFile } from '../../state/workspace/files';
import { inFolder } from '../../state/workspace/project';
import { planFor, type Choices, type Plan } from './plan';
import { Preview } from './Preview';
import { contractOf, documentsOfProject, sourceOfPicked } from './sources';

const STYLES = { verbs: 'Write the verbs out', contract: 'Contract first' } as const;
const HINTS = {
  verbs:
    'The file holds each verb with its parameters and responses, for you to edit. It no longer needs the document.',
  contract: 'The service reads the document when it starts, and hands each operation to its route.',
};

/** A path of the project, or picked files. */
type Origin = string | readonly File[];

async function planOf(origin: Origin | undefined, choices: Choices): Promise<Plan | undefined> {
  if (origin === undefined) return undefined;
  const source = typeof origin === 'string' ? { path: origin } : await sourceOfPicked(origin);
  return planFor(source, await contractOf(source), choices);
}

async function write({ path, text, copy }: Plan): Promise<void> {
  if (copy) await addFile(copy.path, copy.text, false);
  await addFile(path, text);
}

function summaryOf({ path, routes, copy }: Plan): string {
  const count = routes === 1 ? 'one route' : `${String(routes)} routes`;
  return `Adds ${path} with ${count}${copy ? `, and the document as ${copy.path}` : ''}.`;
}

export default function ImportDialog(): ReactNode {
  const { value: documents = [] } = useAnswer(documentsOfProject, undefined);
  const [chosen, setChosen] = useState<Origin>();
  const [style, setStyle] = useState<keyof typeof STYLES>('verbs');
  const [format, setFormat] = useState<Choices['format']>('yaml');
  const origin = chosen ?? documents[0];
  const asked = useMemo(
    () => ({ origin, choices: { format, isBound: style === 'contract' } }),
    [origin, format, style],
  );
  const { value: plan, problem } = useAnswer(() => planOf(asked.origin, asked.choices), asked);
  const pick = async (): Promise<void> => {
    const files = await pickFiles('.json,.yaml,.yml');
    if (files.length > 0) setChosen(files);
  };
  // Planned anew, since what is shown may be of the choice before.
  const submit = async (): Promise<void> => {
    const fresh = await planOf(asked.origin, asked.choices);
    if (fresh) await write(fresh);
  };
  return (
    <FormDialog
      wide
      title="Import OpenAPI"
      description="OpenAPI 3 or Swagger 2 becomes a REST service, with a route for each operation that answers with its example."
      submitLabel={plan && 'Import'}
      onSubmit={submit}
      onClose={closeDialog}
    >
      <div className="openapi-row">
        <label className="field">
          Document
          <select
            disabled={documents.length === 0}
            value={typeof origin === 'string' ? origin : ''}
            onChange={({ target }) => setChosen(target.value)}
          >
            {typeof origin !== 'string' && (
              <option value="">{origin?.map(({ name }) => name).join(', ') ?? 'The project has none'}</option>
            )}
            {documents.map((path) => (
              <option key={path} value={path}>
                {inFolder(path)}
              </option>
            ))}
          </select>
        </label>
        <button type="button" className="button" title="With the files that it refers to" onClick={() => void pick()}>
          <FolderOpen /> From this computer…
        </button>
      </div>
      <div className="openapi-row">
        <Tabs label="Kind of service" choices={STYLES} value={style} onChange={setStyle} />
        <Tabs label="Format" choices={{ yaml: 'YAML', xml: 'XML' }} value={format} onChange={setFormat} />
      </div>
      <p className="hint">{HINTS[style]}</p>
      {plan && <Preview text={plan.text} notes={plan.notes} />}
      {plan && <p role="status">{summaryOf(plan)}</p>}
      {problem && (
        <p className="callout invalid" role="alert">
          {problem}
        </p>
      )}
    </FormDialog>
  );
}
