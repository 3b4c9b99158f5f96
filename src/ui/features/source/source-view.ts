import { formatOf } from '../../../model/format';
import type { FindingKind } from '../../../engine/findings';
import type { NodeId, RouteNode } from '../../../model/node';
import { applyTextEdits, differenceOf, LineIndex, type SourceRange } from '../../../model/source';
import { nodeAt } from '../../../model/tree';
import { currentStop, toggleBreakpoint, useDebugger } from '../../state/debugger/store';
import { useFindings } from '../../state/run/findings';
import { changeText } from '../../state/workspace/editing';
import { isOutside, type OpenFile } from '../../state/workspace/open-file';
import { activeFile, select, selectedNode, useWorkspace, type Selection, type Spot } from '../../state/workspace/store';
import { monaco } from './monaco';

const severities: Readonly<Record<FindingKind, monaco.MarkerSeverity>> = {
  invalid: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  unsupported: monaco.MarkerSeverity.Warning,
  note: monaco.MarkerSeverity.Info,
};

const LONG_PREAMBLE = 15;

/** They outlive an editor, which is made anew each time that the source is shown. */
const viewStates = new Map<string, monaco.editor.ICodeEditorViewState | null>();

/**
 * Keeps a Monaco editor and the workspace in step. The workspace owns the text. The two speak in lines and
 * columns, not offsets, because Monaco makes all line ends alike and the file's must stay as they are.
 */
export class SourceView {
  readonly #editor: monaco.editor.IStandaloneCodeEditor;
  readonly #highlight: monaco.editor.IEditorDecorationsCollection;
  readonly #debugging: monaco.editor.IEditorDecorationsCollection;
  readonly #unsubscribes: (() => void)[];
  #path = '';
  #text = '';
  #lines = new LineIndex('');
  #revealed: Selection | undefined;
  #revealedSpot: Spot | undefined;
  #updating = false;
  #height = 0;

  constructor(host: HTMLElement) {
    this.#editor = monaco.editor.create(host, {
      model: null,
      ariaLabel: 'Source text',
      automaticLayout: true,
      editContext: false,
      fixedOverflowWidgets: true,
      fontFamily: "'JetBrains Mono Variable', monospace",
      fontSize: 12,
      glyphMargin: true,
      wordBasedSuggestions: 'off',
      quickSuggestions: { other: true, strings: true },
      acceptSuggestionOnCommitCharacter: false,
      lineHeight: 18,
      lineNumbersMinChars: 3,
      lineDecorationsWidth: 2,
      minimap: { enabled: false },
      overviewRulerBorder: false,
      padding: { top: 4 },
      // Its dimmed number is too faint to read.
      renderFinalNewline: 'on',
      renderLineHighlight: 'none',
      scrollBeyondLastLine: false,
      scrollbar: { verticalScrollbarSize: 9, horizontalScrollbarSize: 9, useShadows: false },
      tabSize: 2,
      unusualLineTerminators: 'off',
      wordWrap: 'on',
      wrappingIndent: 'indent',
      bracketPairColorization: { enabled: false },
    });
    this.#highlight = this.#editor.createDecorationsCollection();
    this.#debugging = this.#editor.createDecorationsCollection();
    this.#editor.onMouseDown(({ target: { type, position } }) => {
      const node =
        type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN ? this.#nodeAt(position.lineNumber, 1) : undefined;
      if (node) toggleBreakpoint(node.id);
    });
    this.#editor.onDidChangeModelContent((event) => this.#onTyped(event));
    this.#editor.onDidChangeCursorPosition(({ position }) => this.#onCursor(position));
    this.#editor.onDidLayoutChange(({ height }) => this.#onHeight(height));
    this.#unsubscribes = [useWorkspace, useFindings, useDebugger].map((store) => store.subscribe(() => this.#update()));
    this.#height = host.clientHeight;
    this.#update();
    this.#rehearse();
  }

  /** Monaco's first edit takes far longer than the next, so one is made and taken back before the user's. */
  #rehearse(): void {
    const model = this.#editor.getModel();
    this.#updating = true;
    model?.applyEdits(model.applyEdits([{ range: new monaco.Range(1, 1, 1, 1), text: 'x' }], true));
    this.#updating = false;
  }

  dispose(): void {
    for (const unsubscribe of this.#unsubscribes) unsubscribe();
    viewStates.set(this.#path, this.#editor.saveViewState());
    this.#editor.getModel()?.dispose();
    this.#editor.dispose();
  }

  #hold(text: string): void {
    this.#text = text;
    this.#lines = new LineIndex(text);
  }

  #rangeOf({ start, end }: SourceRange): monaco.Range {
    const [from, to] = [this.#lines.positionAt(start), this.#lines.positionAt(end)];
    return new monaco.Range(from.line, from.column, to.line, to.column);
  }

  #onTyped({ changes, versionId }: monaco.editor.IModelContentChangedEvent): void {
    const file = activeFile();
    if (this.#updating || !file) return;
    const edits = changes.map(({ range, text }) => ({
      start: this.#lines.offsetAt({ line: range.startLineNumber, column: range.startColumn }),
      end: this.#lines.offsetAt({ line: range.endLineNumber, column: range.endColumn }),
      text,
    }));
    this.#hold(applyTextEdits(this.#text, edits));
    // Words from an input method come as a queue of events. An update would flush the rest, and take them for its own.
    const isLast = versionId === this.#editor.getModel()?.getVersionId();
    if (isLast) changeText(file, this.#text, 'source');
  }

  #nodeAt(line: number, column: number): RouteNode | undefined {
    const file = activeFile();
    // The indentation, and the dash or dot, before a step count as that step.
    const indentation = /^[\s.-]*/.exec(this.#editor.getModel()?.getLineContent(line) ?? '')?.[0].length ?? 0;
    return file?.error
      ? undefined
      : nodeAt(file?.document?.nodes ?? [], this.#lines.offsetAt({ line, column: Math.max(column, indentation + 1) }));
  }

  #onCursor({ lineNumber: line, column }: monaco.Position): void {
    if (this.#updating || activeFile()?.error) return;
    const node = this.#nodeAt(line, column);
    if (node?.id !== useWorkspace.getState().selection?.id) select(node?.id, 'source');
  }

  /** A panel that opens must not cover the selected step's lines. */
  #onHeight(height: number): void {
    const hasShrunk = height < this.#height;
    this.#height = height;
    const line = this.#highlight.getRange(0)?.startLineNumber;
    if (!hasShrunk || line === undefined || this.#editor.hasTextFocus()) return;
    const lines = new monaco.Range(line, 1, line + 1, 1);
    this.#editor.revealRangeNearTopIfOutsideViewport(lines, monaco.editor.ScrollType.Immediate);
  }

  #update(): void {
    const file = activeFile();
    if (!file) return;
    this.#updating = true;
    try {
      if (file.path !== this.#path) this.#open(file);
      else if (file.text !== this.#text) this.#takeEdit(file.text);
      this.#showSelection(file.error ? undefined : selectedNode()?.node);
      this.#showProblems(file);
      this.#showDebugging(file);
    } finally {
      this.#updating = false;
    }
  }

  #open({ path, text, document }: OpenFile): void {
    const previous = this.#editor.getModel();
    viewStates.set(this.#path, this.#editor.saveViewState());
    this.#editor.setModel(monaco.editor.createModel(text, formatOf(path) ?? 'ini'));
    this.#editor.restoreViewState(viewStates.get(path) ?? null);
    this.#editor.updateOptions({ readOnly: isOutside(path) });
    previous?.dispose();
    this.#path = path;
    this.#hold(text);
    if (!viewStates.has(path)) this.#passOverPreamble(document?.nodes[0]);
  }

  /** A licence and imports would fill the pane. */
  #passOverPreamble(first: RouteNode | undefined): void {
    const line = first ? this.#lines.positionAt(first.range.start).line : 1;
    if (line > LONG_PREAMBLE) this.#editor.setScrollTop(this.#editor.getTopForLineNumber(line - 1));
  }

  #takeEdit(text: string): void {
    const edit = differenceOf(this.#text, text);
    this.#editor.getModel()?.applyEdits([{ range: this.#rangeOf(edit), text: edit.text }]);
    this.#hold(text);
    if (!this.#editor.hasTextFocus()) return;
    // An undo while typing: the caret goes to what changed.
    const caret = this.#rangeOf({ start: edit.start, end: edit.start + edit.text.length }).getEndPosition();
    this.#editor.setPosition(caret);
    this.#editor.revealPositionInCenterIfOutsideViewport(caret);
  }

  /** Gives the line that a link has led to, until a step is selected. */
  #showSpot(): monaco.Range | undefined {
    const { spot } = useWorkspace.getState();
    if (!spot) return undefined;
    const { line, column } = 'line' in spot ? { line: spot.line, column: 1 } : this.#lines.positionAt(spot.offset);
    const range = new monaco.Range(line, column, line, column);
    if (spot !== this.#revealedSpot) {
      this.#editor.setPosition(range.getStartPosition());
      this.#editor.revealRangeInCenter(range, monaco.editor.ScrollType.Immediate);
    }
    this.#revealedSpot = spot;
    return range;
  }

  #showSelection(node: RouteNode | undefined): void {
    const range = node && this.#rangeOf(node.range);
    const marked = this.#showSpot() ?? range;
    this.#highlight.set(
      marked ? [{ range: marked, options: { isWholeLine: true, className: 'selected-source' } }] : [],
    );
    const { selection } = useWorkspace.getState();
    if (range && selection !== this.#revealed && selection?.madeIn !== 'source') {
      this.#editor.setPosition(range.getStartPosition());
      // Its lines from their beginning: a long one would scroll the text sideways.
      const lines = new monaco.Range(range.startLineNumber, 1, range.endLineNumber, 1);
      this.#editor.revealRangeNearTopIfOutsideViewport(lines, monaco.editor.ScrollType.Immediate);
    }
    this.#revealed = selection;
  }

  #showDebugging({ error, nodes }: OpenFile): void {
    const { breakpoints } = useDebugger.getState();
    const stop = currentStop();
    const at = (id: NodeId, options: monaco.editor.IModelDecorationOptions): monaco.editor.IModelDeltaDecoration[] => {
      const start = nodes.get(id)?.node.range.start;
      return start === undefined ? [] : [{ range: this.#rangeOf({ start, end: start }), options }];
    };
    // While the text is invalid, Monaco moves the marks along with it.
    if (error) return;
    this.#debugging.set([
      ...[...breakpoints].flatMap(([id, { isOn }]) =>
        at(id, { glyphMarginClassName: isOn ? 'gutter-breakpoint' : 'gutter-breakpoint off' }),
      ),
      ...(stop
        ? at(stop.node, { isWholeLine: true, className: 'stopped-source', glyphMarginClassName: 'gutter-stop' })
        : []),
    ]);
  }

  #showProblems({ error, nodes }: OpenFile): void {
    const marker = (range: SourceRange, kind: FindingKind, message: string): monaco.editor.IMarkerData => {
      const { startLineNumber, startColumn } = this.#rangeOf(range);
      const endColumn = this.#editor.getModel()?.getLineMaxColumn(startLineNumber) ?? startColumn;
      return {
        startLineNumber,
        startColumn,
        endLineNumber: startLineNumber,
        endColumn,
        severity: severities[kind],
        message,
      };
    };
    const findings = [...useFindings.getState().byNode.values()].flat();
    const markers = error
      ? [marker(error.range, 'invalid', error.message)]
      : findings.flatMap(({ node, kind, message }) =>
          ((placed) => (placed ? marker(placed.node.range, kind, message) : []))(nodes.get(node)),
        );
    const model = this.#editor.getModel();
    if (model) monaco.editor.setModelMarkers(model, 'signalbox', markers);
  }
}
