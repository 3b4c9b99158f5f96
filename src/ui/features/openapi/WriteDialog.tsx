import { useState, type ReactNode } from 'react';
import { stringify } from 'yaml';
import { stemOf } from '../../../formats/convert/index';
import { servicesIn } from '../../../openapi/requests';
import { describeServices, type Described } from '../../../openapi/write';
import { folderOf } from '../../../project/paths';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { saveAs } from '../../kit/save-as';
import { Tabs } from '../../kit/Tabs';
import { useAnswer } from '../../kit/useAnswer';
import { addFile } from '../../state/workspace/files';
import type { OpenFile } from '../../state/workspace/open-file';
import { contextOf, moduleOf } from '../../state/workspace/project';
import { activeFile, routeFiles, useWorkspace } from '../../state/workspace/store';
import { loadAll } from '../../state/workspace/whole-project';
import { Preview } from './Preview';

const WRITERS = {
  yaml: (document: unknown): string => stringify(document, { aliasDuplicateObjects: false, version: '1.1' }),
  json: (document: unknown): string => `${JSON.stringify(document, undefined, 2)}\n`,
};

/** The REST configuration may be in another file of the module. */
async function describe({ path, document }: OpenFile): Promise<Described> {
  await loadAll();
  const configurations = routeFiles()
    .filter((file) => moduleOf(file.path) === moduleOf(path))
    .flatMap((file) => file.document?.nodes.filter(({ kind }) => kind === 'restConfiguration') ?? []);
  const nodes = [...(document?.nodes ?? []), ...configurations];
  return describeServices(servicesIn({ nodes, context: await contextOf(path) }), stemOf(path));
}

export default function WriteDialog(): ReactNode {
  const file = useWorkspace(activeFile);
  const [format, setFormat] = useState<keyof typeof WRITERS>('yaml');
  const { value: described } = useAnswer(async () => file && describe(file), file?.document);
  if (!file || !described) return null;
  const text = WRITERS[format](described.document);
  const name = `${stemOf(file.path)}.openapi.${format}`;
  return (
    <FormDialog
      wide
      title="Write OpenAPI"
      description={`The REST operations of ${file.path}, as OpenAPI 3.0.`}
      // The page writes no JSON into a project.
      submitLabel={format === 'yaml' ? `Add ${name}` : undefined}
      onSubmit={() => addFile(folderOf(file.path) + name, text, false)}
      onClose={closeDialog}
      more={
        <button type="button" className="button" onClick={() => saveAs(name, text)}>
          Download
        </button>
      }
    >
      <Tabs label="Format" choices={{ yaml: 'YAML', json: 'JSON' }} value={format} onChange={setFormat} />
      <Preview text={text} notes={described.notes} />
    </FormDialog>
  );
}
