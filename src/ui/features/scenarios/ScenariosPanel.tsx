import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { isScenarioFile } from '../../../project/kinds';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { openFile } from '../../state/workspace/files';
import { useWorkspace } from '../../state/workspace/store';
import { runScenarios, useResults } from '../../state/scenarios';

export default function ScenariosPanel(): ReactNode {
  const paths = useWorkspace(({ project }) => project)?.files.filter(isScenarioFile) ?? [];
  const results = useResults(({ byPath }) => byPath);
  if (paths.length === 0)
    return (
      <p className="empty">
        A scenario is a message and what must become of it. Select an exchange under Traffic, and press “Save as a
        scenario”.
      </p>
    );
  return (
    <div className="fill">
      <div className="scroll detail scenarios">
        <button className="link" onClick={() => attempt(() => runScenarios(paths))}>
          <Play /> Run all
        </button>
        <ul>
          {paths.map((path) => {
            const result = results.get(path);
            const [status, tone] =
              result === 'running'
                ? ['Running…', 'waiting']
                : result?.length
                  ? ['Failed', 'failed']
                  : ['Passed', 'answered'];
            return (
              <li key={path}>
                <div className="line">
                  <IconButton icon={Play} label={`Run ${path}`} onClick={() => attempt(() => runScenarios([path]))} />
                  <button className="ellipsis" onClick={() => attempt(() => openFile(path))}>
                    {path}
                  </button>
                  {result && <span className={`chip ${tone}`}>{status}</span>}
                </div>
                {result !== 'running' &&
                  result?.map(({ what, expected, actual }, at) => (
                    <pre key={at} className="body diff">
                      {what}
                      <del>Expected: {expected}</del>
                      <ins>Got: {actual}</ins>
                    </pre>
                  ))}
              </li>
            );
          })}
        </ul>
      </div>
    </div>
  );
}
