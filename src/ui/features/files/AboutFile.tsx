import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { isBuildFile, isScenarioFile, isValuesFile } from '../../../project/kinds';
import { nameOf } from '../../../project/paths';
import { SETTINGS_FILE } from '../../../project/settings';
import { attempt } from '../../kit/notices';
import { openFile } from '../../state/workspace/files';
import { isOutside } from '../../state/workspace/open-file';
import { pathToRun, useSettings, useWorkspace } from '../../state/workspace/store';

function purposeOf(path: string): string {
  if (isScenarioFile(path)) return 'This file is a scenario. Run it under Scenarios.';
  if (isValuesFile(path)) return 'This file gives the routes’ {{placeholders}} their values.';
  if (nameOf(path) === SETTINGS_FILE) return 'This file holds values, stand-ins, broker profiles and sample messages.';
  if (isBuildFile(path)) return 'This file says which Camel and which runtime the routes are for.';
  if (path.endsWith('.java'))
    return 'This class holds no routes. It runs only on Real Camel; elsewhere a stand-in takes its place.';
  return 'This file holds no routes.';
}

/** A line above the text of a file that has nothing to draw. */
export function AboutFile(): ReactNode {
  const path = useWorkspace(({ activePath = '' }) => activePath);
  const back = useWorkspace(pathToRun);
  const error = useSettings((state) => state.error);
  return (
    <section className="line about-file" aria-label="This file">
      <p className="hint grow">
        {purposeOf(path)} {isOutside(path) && 'It lies outside the open folder, so it cannot be changed here.'}
      </p>
      {path === SETTINGS_FILE && error && (
        <p className="callout invalid" role="alert">
          {error.message}
        </p>
      )}
      {back !== undefined && (
        <button className="link back" onClick={() => attempt(() => openFile(back))}>
          <ArrowLeft /> <span className="ellipsis">Back to {nameOf(back)}</span>
        </button>
      )}
    </section>
  );
}
