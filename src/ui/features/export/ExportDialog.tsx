import { useMemo, useState, type ReactNode } from 'react';
import { convert } from '../../../formats/convert/index';
import { formatOf, type Format } from '../../../model/format';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { saveAs } from '../../kit/save-as';
import { Tabs } from '../../kit/Tabs';
import { addFile } from '../../state/workspace/files';
import { inProject, project } from '../../state/workspace/project';
import { activeFile, useWorkspace } from '../../state/workspace/store';
import { WhatToExport } from './WhatToExport';

const MAX_PREVIEW = 200_000;

export default function ExportDialog(): ReactNode {
  const file = useWorkspace(activeFile);
  const [format, setFormat] = useState<Format>(formatOf(file?.path ?? '') === 'yaml' ? 'java' : 'yaml');
  const result = useMemo(
    () => file?.document && convert(file.path, file.text, file.document, format, project.camelOf(inProject(file.path))),
    [file, format],
  );
  if (!file || !result) return null;
  const { fileName, text, losses } = result;
  return (
    <FormDialog
      wide
      title="Export"
      description={`The routes of ${file.path}, as Camel 4 reads them. The original stays as it is.`}
      submitLabel={`Add ${fileName}`}
      onSubmit={() => addFile(file.path.replace(/[^/]*$/, '') + fileName, text)}
      onClose={closeDialog}
      more={
        <button type="button" className="button" onClick={() => saveAs(fileName, text)}>
          Download
        </button>
      }
    >
      <div className="line spread">
        <WhatToExport shown="export" />
        <Tabs label="Format" choices={{ yaml: 'YAML', xml: 'XML', java: 'Java' }} value={format} onChange={setFormat} />
      </div>
      <pre className="preview" role="region" aria-label="Preview" tabIndex={0}>
        {text.length > MAX_PREVIEW
          ? `${text.slice(0, MAX_PREVIEW)}\n… The preview ends here, and the file goes on.`
          : text}
      </pre>
      {losses.length > 0 && (
        <ul className="callout unsupported losses" aria-label="Not carried over" tabIndex={0}>
          {losses.map(({ line, column, message }) => (
            <li key={`${String(line)}:${String(column)} ${message}`}>
              <strong>Line {line}:</strong> {message}
            </li>
          ))}
        </ul>
      )}
    </FormDialog>
  );
}
