import type { ReactNode } from 'react';
import { restRequestOf, takerOf } from '../../../model/rest';
import type { ExampleRequest } from '../../../openapi/requests';
import { useAnswer } from '../../kit/useAnswer';
import { changeSample, hasChosenEntrance, useSample } from '../../state/run/sample';
import type { OpenFile } from '../../state/workspace/open-file';
import { inProject, project, settled } from '../../state/workspace/project';

function choose({ uri, headers, body }: ExampleRequest): void {
  changeSample({ uri, headers, body, pattern: 'InOut' });
}

async function requestsOf({ path, document }: OpenFile): Promise<ExampleRequest[]> {
  const nodes = document?.nodes ?? [];
  if (!nodes.some(({ kind }) => kind === 'rest')) return [];
  const { requestsIn } = await import('../../../openapi/requests');
  const requests = requestsIn(await settled(() => project.describe({ path: inProject(path), nodes })));
  if (requests[0] && !hasChosenEntrance(path)) choose(requests[0]);
  return requests;
}

/** The REST operations of the file. Choosing one fills the form with its example. */
export function OperationField({ file }: { file: OpenFile }): ReactNode {
  const { value: requests = [] } = useAnswer(() => requestsOf(file), file.document);
  const typed = restRequestOf(useSample().uri);
  if (requests.length === 0) return null;
  const chosen = typed && takerOf(requests, typed)?.taker;
  return (
    <label className="field">
      Operation
      <select
        value={chosen ? requests.indexOf(chosen) : ''}
        onChange={({ target }) => choose(requests[Number(target.value)] as ExampleRequest)}
      >
        {!chosen && <option value="">Choose a REST operation</option>}
        {requests.map(({ method, path, summary }, index) => (
          <option key={index} value={index}>
            {method} {path}
            {summary && ` · ${summary.slice(0, 50)}`}
          </option>
        ))}
      </select>
    </label>
  );
}
