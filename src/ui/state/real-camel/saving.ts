import { formatOf } from '../../../model/format';
import { isSignalboxFile, isTestSource } from '../../../project/kinds';
import { nameOf } from '../../../project/paths';
import { attempt, messageOf, notify, type Notice } from '../../kit/notices';
import { ability } from '../targets';
import { isUnsaved, type OpenFile } from '../workspace/open-file';
import { isDrawn, useWorkspace } from '../workspace/store';
import { realCamelActions } from './actions';
import { isLaunched, useRealCamel } from './store';

// What becomes of a running application when one of its files is saved.

/** Such a file has its whole container in it, which cannot be replaced while it runs. */
const IN_CONTAINER = /<([\w-]+:)?(beans|blueprint|camelContext)[\s>]/;

const isRunning = (path: string): boolean =>
  useRealCamel.getState().jvms.some(({ placement }) => placement.routes.some((route) => route.path === path));

const canReload = ({ path, text }: OpenFile): boolean =>
  isRunning(path) && (formatOf(path) === 'yaml' || (formatOf(path) === 'xml' && !IN_CONTAINER.test(text)));

function offerRestart(text: string, more: Notice['choices'] = []): void {
  const restart = { label: 'Restart', choose: realCamelActions.restart.perform };
  if (isLaunched()) notify({ text, choices: [...more, restart] });
  else notify({ text: more.length > 0 ? text : `${text} Restart it to run what is saved.`, choices: more });
}

async function placeAnew(): Promise<void> {
  await Promise.allSettled(useRealCamel.getState().jvms.map((jvm) => jvm.place()));
}

async function reload({ path, saved }: OpenFile): Promise<void> {
  try {
    await ability('reloading').reload(path, saved.text);
    notify({ text: `${nameOf(path)} is reloaded in the running application.`, isPlain: true });
  } catch (error) {
    offerRestart(`${nameOf(path)} is saved, but not reloaded. ${messageOf(error)}`);
  }
  await placeAnew();
}

/** What another program wrote is reloaded only when the user says so. */
async function takeSave(file: OpenFile, isOwn: boolean): Promise<void> {
  if (isOwn && canReload(file)) return reload(file);
  const matters = isRunning(file.path) || isLaunched();
  await placeAnew();
  const choices = canReload(file) ? [{ label: 'Reload', choose: () => reload(file) }] : [];
  if (matters) offerRestart(`The running application does not have the new ${nameOf(file.path)}.`, choices);
}

export function followSaves(): void {
  useWorkspace.subscribe(({ files }, previous) => {
    if (files === previous.files || useRealCamel.getState().jvms.length === 0) return;
    for (const file of files.values()) {
      const before = previous.files.get(file.path);
      const isSaved = before !== undefined && before.saved.text !== file.saved.text;
      if (!isSaved || isDrawn(file.path) || isSignalboxFile(file.path) || isTestSource(file.path)) continue;
      // After the change has reached the text, and the save has had its say.
      const latest = (): OpenFile => useWorkspace.getState().files.get(file.path) ?? file;
      setTimeout(() => attempt(() => takeSave(latest(), isUnsaved(before))));
    }
  });
}
