import {
  ArrowDown,
  ArrowRightLeft,
  Focus,
  ArrowUp,
  ChevronsDownUp,
  ClipboardPaste,
  Copy,
  CopyPlus,
  EyeOff,
  Funnel,
  GitFork,
  ListPlus,
  Pencil,
  Plus,
  Replace,
  Scissors,
  ShieldAlert,
  Split,
  SquareArrowOutUpRight,
  TextCursorInput,
  Trash2,
} from 'lucide-react';
import { flushSync } from 'react-dom';
import type { NodeId } from '../../../model/node';
import { afterPaint } from '../../kit/after-paint';
import { attempt, notify } from '../../kit/notices';
import { prompt } from '../../kit/prompt';
import { slotAtSelection } from '../workspace/slots';
import { isAvailable, type Action } from '../../kit/action';
import { unfold } from '../layout';
import { reveal, useViews } from '../views';
import { jumpTargets } from '../run/jumps';
import * as steps from '../workspace/restructuring';
import {
  activeFile,
  isEditable,
  select,
  selectedIds,
  selectedNode,
  selectedRoute,
  useWorkspace,
} from '../workspace/store';
import { destinationOf, type Named } from '../workspace/renaming/destination';
import { openPicker, openPickerToChange } from '../canvas/picking';
import { toggleCollapsed, useView } from '../canvas/view';

export const OUTSIDE_CANVAS =
  '[role=dialog], [role=menu], [role=radiogroup], [data-separator], input, textarea, select, .monaco-editor, .properties, .bottom .fill, .monitor';

const editable = (): boolean => useViews.getState().view === 'routes' && isEditable(useWorkspace.getState());
const onSteps = (): boolean => editable() && steps.selectsSteps();
const onWhole = (): boolean =>
  editable() && (steps.selectsSteps() || selectedIds().some((id) => activeFile()?.nodes.get(id)?.parent === undefined));
const isCopyable = (): boolean => onWhole() && !activeFile()?.path.endsWith('.java');
const here = { notWithin: OUTSIDE_CANVAS };

/** In the order of the file, without what is inside a collapsed block. */
function moveSelection(by: number, extend = false): void {
  const nodes = activeFile()?.nodes;
  const { collapsed } = useView.getState();
  const isHidden = (id: NodeId): boolean =>
    ((parent) => parent !== undefined && (collapsed.has(parent.id) || isHidden(parent.id)))(nodes?.get(id)?.parent);
  const shown = [...(nodes?.keys() ?? [])].filter((id) => !isHidden(id));
  const [current, before] = [selectedNode(), selectedIds()];
  const id = extend
    ? current?.parent?.children[current.index + by]?.id
    : shown[current ? shown.indexOf(current.node.id) + by : 0];
  if (id)
    useWorkspace.setState({
      selection: { id, madeIn: 'elsewhere', others: extend ? before.filter((other) => other !== id) : undefined },
    });
}

const wrapping = (kind: string, label: string, icon: Action['icon']): Action => ({
  label: `Wrap in ${label}`,
  icon,
  available: onSteps,
  perform: () => steps.wrapSelected(kind),
});

const pickerAnchor = (): Element =>
  document.querySelector('.canvas [aria-pressed=true]') ?? document.querySelector('.canvas .zoom') ?? document.body;

function selectedDestination(): Named | undefined {
  const placed = selectedNode();
  return placed && destinationOf(placed.node);
}

export const stepActions = {
  next: {
    label: 'Select the next step',
    icon: ArrowDown,
    keys: ['Down'],
    ...here,
    available: editable,
    perform: () => moveSelection(1),
  },
  previous: {
    label: 'Select the previous step',
    icon: ArrowUp,
    keys: ['Up'],
    ...here,
    available: editable,
    perform: () => moveSelection(-1),
  },
  extend: {
    label: 'Also select the next step',
    icon: ListPlus,
    keys: ['Shift+Down'],
    ...here,
    available: onSteps,
    perform: () => moveSelection(1, true),
  },
  edit: {
    label: 'Go to its properties',
    icon: Pencil,
    keys: ['E'],
    ...here,
    available: () => editable() && selectedNode() !== undefined,
    perform() {
      flushSync(() => unfold('properties'));
      document.querySelector<HTMLElement>('.properties :is(input, textarea, select)')?.focus();
    },
  },
  add: {
    label: 'Add a step after it',
    icon: Plus,
    keys: ['A', 'Insert'],
    ...here,
    available: editable,
    perform: () => openPicker(pickerAnchor(), slotAtSelection()),
  },
  change: {
    label: 'Change into another kind of step',
    icon: Replace,
    keys: ['R'],
    ...here,
    available: () => onSteps() && selectedIds().length === 1,
    // A menu gives the focus back as it closes, which would close the picker too.
    perform: () => afterPaint().then(() => openPickerToChange(pickerAnchor())),
  },
  copy: {
    label: 'Copy',
    icon: Copy,
    keys: ['Ctrl+C'],
    isNative: true,
    available: isCopyable,
    perform: () => navigator.clipboard.writeText(steps.selectedText()),
  },
  cut: {
    label: 'Cut',
    icon: Scissors,
    keys: ['Ctrl+X'],
    isNative: true,
    available: isCopyable,
    perform: () => navigator.clipboard.writeText(steps.selectedText()).then(steps.removeSelected),
  },
  paste: {
    label: 'Paste',
    icon: ClipboardPaste,
    keys: ['Ctrl+V'],
    isNative: true,
    available: editable,
    perform: async () => steps.paste(await navigator.clipboard.readText(), slotAtSelection),
  },
  duplicate: {
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Ctrl+D'],
    ...here,
    available: onWhole,
    perform: steps.duplicateSelected,
  },
  up: {
    label: 'Move up',
    icon: ArrowUp,
    keys: ['Alt+Up'],
    ...here,
    available: onSteps,
    perform: () => steps.nudgeSelected(-1),
  },
  down: {
    label: 'Move down',
    icon: ArrowDown,
    keys: ['Alt+Down'],
    ...here,
    available: onSteps,
    perform: () => steps.nudgeSelected(1),
  },
  disable: {
    label: 'Disable or enable',
    icon: EyeOff,
    keys: ['D'],
    ...here,
    available: onSteps,
    perform: steps.toggleDisabled,
  },
  collapse: {
    label: 'Collapse or expand',
    icon: ChevronsDownUp,
    keys: ['C'],
    ...here,
    available: () => (selectedNode()?.node.children.length ?? 0) > 0,
    perform: () => selectedIds().forEach(toggleCollapsed),
  },
  wrapInFilter: wrapping('filter', 'a filter', Funnel),
  wrapInChoice: wrapping('choice', 'a choice', GitFork),
  wrapInSplit: wrapping('split', 'a split', Split),
  wrapInTry: wrapping('doTry', 'doTry', ShieldAlert),
  extract: {
    label: 'Extract to a route',
    icon: SquareArrowOutUpRight,
    available: onSteps,
    perform: () =>
      prompt({
        title: 'Extract to a route',
        description: 'The selected steps move to a new route, which a direct endpoint calls in their place.',
        submitLabel: 'Extract',
        field: { label: 'Name' },
        onSubmit: steps.extractSelected,
      }),
  },
  rename: {
    label: 'Rename the destination everywhere',
    icon: TextCursorInput,
    keys: ['F2'],
    ...here,
    available: () => editable() && selectedDestination() !== undefined,
    async perform() {
      const node = selectedNode()?.node;
      const { askForNewName } = await import('../workspace/renaming/rename');
      if (node) await askForNewName(node);
    },
  },
  alone: {
    label: 'Show this route alone',
    icon: Focus,
    available: () => selectedRoute() !== undefined && useView.getState().only !== selectedRoute(),
    perform: () => useView.setState({ only: selectedRoute() }),
  },
  jump: {
    label: 'Go to the other end',
    icon: ArrowRightLeft,
    keys: ['G'],
    ...here,
    available: () => selectedNode()?.node.properties.uri !== undefined,
    async perform() {
      const [first, ...more] = await jumpTargets(selectedNode()?.node.id);
      if (!first) throw new Error('No route of the project is at the other end.');
      if (more.length === 0) return reveal(first.node);
      notify({
        text: 'Go to:',
        isPlain: true,
        isAboutOpenFile: true,
        choices: [first, ...more].slice(0, 5).map(({ node, name }) => ({ label: name, choose: () => reveal(node) })),
      });
    },
  },
  remove: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    ...here,
    available: () => editable() && steps.selectsRemovable(),
    perform: steps.removeSelected,
  },
  deselect: {
    label: 'Select nothing',
    icon: TextCursorInput,
    keys: ['Escape'],
    ...here,
    available: () => selectedNode() !== undefined,
    perform: () => select(undefined, 'canvas'),
  },
} satisfies Record<string, Action>;

/** The browser's own events need no permission to use the clipboard. */
export function listenForClipboard(): void {
  const listen = (type: 'copy' | 'cut' | 'paste', act: (data: DataTransfer) => unknown): void =>
    addEventListener(type, (event) => {
      const data = event.clipboardData;
      const hasText = type !== 'paste' && getSelection()?.isCollapsed === false;
      if (!data || hasText || document.activeElement?.closest(OUTSIDE_CANVAS) || !isAvailable(stepActions[type]))
        return;
      event.preventDefault();
      attempt(() => act(data));
    });
  listen('copy', (data) => data.setData('text/plain', steps.selectedText()));
  listen('cut', (data) => (data.setData('text/plain', steps.selectedText()), steps.removeSelected()));
  listen('paste', (data) => steps.paste(data.getData('text/plain'), slotAtSelection));
}
