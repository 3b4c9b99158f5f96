import { useState, type ReactNode } from 'react';
import { camelVersionIn } from '../../../model/camel-version';
import type { Build, Runtime } from '../../../project/build/build';
import { SETTINGS_FILE } from '../../../project/settings';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { useAnswer } from '../../kit/useAnswer';
import { inFolder, inProject, moduleOf, project, settled } from '../../state/workspace/project';
import { changeSettings } from '../../state/workspace/settings';
import { pathToRun, useSettings } from '../../state/workspace/store';

const RUNTIMES: Readonly<Record<Runtime, string>> = {
  'spring-boot': 'Spring Boot',
  quarkus: 'Quarkus',
  main: 'Camel Main',
  plain: 'plain Camel',
};

interface Facts {
  readonly buildFile: string | undefined;
  readonly build: Build;
  readonly known: readonly string[];
  readonly active: readonly string[];
}

function factsOfOpenModule(): Facts {
  const path = pathToRun() ?? '';
  const module = moduleOf(path);
  return {
    buildFile: module.buildFile && inFolder(module.buildFile),
    build: project.buildOf(module),
    known: project.profilesOf(inProject(path)),
    active: project.valuesOf([inProject(path)]).profiles,
  };
}

function summaryOf({ buildFile, build }: Facts): string {
  if (buildFile === undefined) return 'The open file has no build file, so the newest Camel is its judge.';
  const camel = build.camel === undefined ? 'no Camel version, so the newest is its judge' : `Camel ${build.camel}`;
  return `${buildFile} builds for ${RUNTIMES[build.runtime]}, with ${camel}.`;
}

export default function SettingsDialog(): ReactNode {
  const settings = useSettings((state) => state.settings);
  const { value: facts, problem } = useAnswer(() => settled(factsOfOpenModule), undefined);
  const [version, setVersion] = useState(settings.camelVersion ?? '');
  const [profiles, setProfiles] = useState(settings.profiles?.join(', ') ?? '');
  const save = async (): Promise<void> => {
    const camelVersion = version.trim() || undefined;
    if (camelVersion && !camelVersionIn(camelVersion)) throw new Error('Write the version as 2.25, 3.14 or 4.8.');
    const chosen = profiles.split(/[\s,]+/).filter(Boolean);
    await changeSettings([
      { path: ['camelVersion'], value: camelVersion },
      { path: ['profiles'], value: chosen.length > 0 ? chosen : undefined },
    ]);
  };
  const ownProfiles = !settings.profiles && facts?.active.join(', ');
  return (
    <FormDialog
      title="Project settings"
      description={`They are kept in ${SETTINGS_FILE}. Leave one empty for the project’s own.`}
      submitLabel="Save"
      onSubmit={save}
      onClose={closeDialog}
    >
      <p className="wrap">{problem ?? (facts && summaryOf(facts))}</p>
      <label className="field">
        Camel version
        <input
          placeholder={facts?.build.camel ?? 'The newest'}
          value={version}
          onChange={({ target }) => setVersion(target.value)}
        />
      </label>
      <label className="field">
        Active profiles
        <input
          placeholder={ownProfiles || 'The project’s own'}
          value={profiles}
          onChange={({ target }) => setProfiles(target.value)}
        />
      </label>
      {facts && (
        <small>
          {facts.known.length > 0 ? `The module has ${facts.known.join(', ')}.` : 'The module has no profiles.'}
        </small>
      )}
    </FormDialog>
  );
}
