import { create } from 'zustand';
import { useDrag } from './canvas/drag';
import { selectedNode, useWorkspace } from './workspace/store';

// Which parts of the Routes view have room, and how much.

const KEY = 'signalbox.layout';
const VERSION = 1;
const ROOM_FOR_BOTH = 1700;
export const PROPERTIES_WIDTH = 360;

export const EDITORS = { canvas: 'Canvas', both: 'Both', source: 'Source' } as const;
export type Editor = keyof typeof EDITORS;
export type Part = 'side' | 'properties' | 'panel';
export type Measure = Part | 'files' | 'source' | 'stackedProperties';
type Folds = Readonly<Partial<Record<Part, boolean>>>;

/** What the user chose, which the browser keeps. */
interface Choices {
  readonly editor: Editor;
  readonly folds: Folds;
  /** In pixels. One that was never dragged follows the window. */
  readonly sizes: Readonly<Partial<Record<Measure, number>>>;
}

interface Layout extends Choices {
  /** While the layout for debugging is on, these take the place of the user's own. */
  readonly debuggingFolds: Folds | undefined;
  readonly isMaximised: boolean;
  /** Properties has something to show, or was asked for. */
  readonly needsProperties: boolean;
  /** Canvas, source and Properties fit side by side. */
  readonly isWide: boolean;
}

const wideWindow = matchMedia('(min-width: 2200px)');

function recallChoices(): Choices {
  const defaults: Choices = { editor: innerWidth >= ROOM_FOR_BOTH ? 'both' : 'canvas', folds: {}, sizes: {} };
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? '{}') as Choices & { version?: number };
    if (stored.version !== VERSION || !Object.hasOwn(EDITORS, stored.editor)) return defaults;
    return { editor: stored.editor, folds: { ...stored.folds }, sizes: { ...stored.sizes } };
  } catch {
    return defaults;
  }
}

export const useLayout = create<Layout>(() => ({
  ...recallChoices(),
  debuggingFolds: undefined,
  isMaximised: false,
  needsProperties: selectedNode() !== undefined,
  isWide: wideWindow.matches,
}));

function choose(changes: Partial<Choices>): void {
  useLayout.setState(changes);
  const { editor, folds, sizes } = useLayout.getState();
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, editor, folds, sizes }));
  } catch {
    // With no room in the browser, the layout lasts until the page is closed.
  }
}

const isFolded = (part: Part, { folds, debuggingFolds }: Layout): boolean => (debuggingFolds ?? folds)[part] === true;

export function isShown(part: Part, layout = useLayout.getState()): boolean {
  return !isFolded(part, layout) && (part !== 'properties' || layout.needsProperties);
}

/** Where the window is too narrow for three columns, Properties stands under the source. */
export const isStacked = ({ editor, isWide }: Layout): boolean => editor === 'both' && !isWide;

/** The width that the canvas will lose when a step is selected. */
export function roomForProperties(layout = useLayout.getState()): number {
  if (layout.needsProperties || isFolded('properties', layout) || isStacked(layout)) return 0;
  return layout.sizes.properties ?? PROPERTIES_WIDTH;
}

function setFolded(part: Part, folded: boolean): void {
  const layout = useLayout.getState();
  if (isFolded(part, layout) === folded) return;
  if (layout.debuggingFolds) useLayout.setState({ debuggingFolds: { ...layout.debuggingFolds, [part]: folded } });
  else choose({ folds: { ...layout.folds, [part]: folded } });
}

export function restorePanel(): void {
  useLayout.setState({ isMaximised: false });
}

export function unfold(part: Part): void {
  if (part !== 'panel') restorePanel();
  if (part === 'properties') useLayout.setState({ needsProperties: true });
  setFolded(part, false);
}

export function toggleFold(part: Part): void {
  if (!isShown(part)) return unfold(part);
  restorePanel();
  // Closing an empty form is no wish to do without the next one.
  if (part === 'properties' && !selectedNode()) useLayout.setState({ needsProperties: false });
  else setFolded(part, true);
}

export function toggleMaximised(): void {
  unfold('panel');
  useLayout.setState(({ isMaximised }) => ({ isMaximised: !isMaximised }));
}

export function showEditor(editor: Editor): void {
  restorePanel();
  choose({ editor });
}

export function showSource(): void {
  const { editor } = useLayout.getState();
  showEditor(editor === 'canvas' ? 'both' : editor);
}

/** With no size, the part goes back to its usual one. */
export function resize(measure: Measure, size: number | undefined): void {
  choose({ sizes: { ...useLayout.getState().sizes, [measure]: size } });
}

export function setDebuggingLayout(isOn: boolean): void {
  useLayout.setState({ debuggingFolds: isOn ? { side: true, properties: true } : undefined });
}

wideWindow.addEventListener('change', ({ matches }) => useLayout.setState({ isWide: matches }));

useWorkspace.subscribe((state, previous) => {
  const hasSelection = selectedNode(state) !== undefined;
  if (state.selection === previous.selection && hasSelection === (selectedNode(previous) !== undefined)) return;
  // Nothing may open or close over a step that is being dragged, or over the text in which the caret moves.
  const isByCaret =
    state.selection?.madeIn === 'source' || (!hasSelection && document.activeElement?.closest('.source'));
  if (isByCaret || useDrag.getState().isMove) return;
  if (hasSelection !== useLayout.getState().needsProperties) useLayout.setState({ needsProperties: hasSelection });
});
