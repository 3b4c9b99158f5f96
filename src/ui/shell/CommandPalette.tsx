import { Command } from 'cmdk';
import { FileCode } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useMemo, useState, type ReactNode } from 'react';
import { labelOf, titleOf } from '../../catalog/describe';
import { closeDialog } from '../kit/dialogs';
import { attempt } from '../kit/notices';
import { iconNameOf, StepIcon } from '../kit/StepIcon';
import { Telling } from '../kit/Telling';
import { matcherFor } from '../kit/words';
import { openFile } from '../state/workspace/files';
import { useWorkspace } from '../state/workspace/store';
import { isAvailable } from '../kit/action';
import { ACTION_GROUPS } from './actions';
import { restorePanel } from '../state/layout';
import type { NodeId } from '../../model/node';
import { reveal, useViews } from '../state/views';

const MAX_FOUND = 40;

function showFile(path: string): Promise<void> {
  useViews.setState({ view: 'routes' });
  restorePanel();
  return openFile(path);
}

function showStep(node: NodeId): Promise<void> {
  restorePanel();
  return reveal(node);
}

export default function CommandPalette(): ReactNode {
  const [search, setSearch] = useState('');
  const { project, files } = useWorkspace();
  const steps = useMemo(
    () =>
      [...files.values()].flatMap(({ path, nodes }) =>
        [...nodes.values()].map(({ node }) => ({
          path,
          node,
          text: `${titleOf(node.kind)} ${JSON.stringify([node.properties, node.expression?.text])}`,
        })),
      ),
    [files],
  );
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const fits = matcherFor(search);
  const isInsideWords = (text: string): number =>
    Number(!words.every((word) => ` ${text.toLowerCase()}`.includes(` ${word}`)));
  const choose = (act: () => unknown) => () => (closeDialog(), attempt(act));
  const commands = Object.values(ACTION_GROUPS)
    .flat()
    .filter((action) => isAvailable(action) && fits(action.label))
    .sort((a, b) => isInsideWords(a.label) - isInsideWords(b.label));
  const paths = words.length > 0 ? (project?.files.filter(fits).slice(0, MAX_FOUND) ?? []) : [];
  const found = words.length > 0 ? steps.filter(({ text }) => fits(text)) : [];
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Portal>
        <Dialog.Overlay className="overlay" />
        <Dialog.Content className="dialog floating commands" aria-describedby={undefined}>
          <Dialog.Title hidden>Search and commands</Dialog.Title>
          <Command className="item-search" label="Search and commands" shouldFilter={false}>
            <Command.Input
              placeholder="Search commands, files and the steps of all routes"
              value={search}
              onValueChange={setSearch}
            />
            <Command.List className="scroll">
              <Command.Empty className="hint">Nothing has those words.</Command.Empty>
              {commands.map(({ label, icon: Icon, keys, perform }) => (
                <Command.Item key={label} value={label} onSelect={choose(perform)}>
                  <Icon />
                  <span className="grow">{label}</span>
                  {keys?.[0] && <kbd>{keys[0]}</kbd>}
                </Command.Item>
              ))}
              {paths.map((path) => (
                <Command.Item key={path} value={path} onSelect={choose(() => showFile(path))}>
                  <FileCode />
                  <Telling text={path} />
                </Command.Item>
              ))}
              {found.length > 0 && (
                <Command.Group
                  heading={
                    found.length > MAX_FOUND
                      ? `The first ${String(MAX_FOUND)} of ${String(found.length)} steps`
                      : 'Steps'
                  }
                >
                  {found.slice(0, MAX_FOUND).map(({ path, node }) => (
                    <Command.Item key={node.id} value={node.id} onSelect={choose(() => showStep(node.id))}>
                      <StepIcon name={iconNameOf(node)} />
                      <span className="ellipsis grow">
                        {titleOf(node.kind)} <span className="code muted">{labelOf(node)}</span>
                      </span>
                      <small>
                        <Telling text={path} />
                      </small>
                    </Command.Item>
                  ))}
                </Command.Group>
              )}
            </Command.List>
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
