import { useEffect, useRef, type ReactNode } from 'react';
import { guessNote } from '../../../formats/encoding';
import { useTheme } from '../../kit/theme';
import { activeFile, useWorkspace } from '../../state/workspace/store';
import { registerAssistance } from './assistance';
import { monaco } from './monaco';
import { SourceView } from './source-view';

registerAssistance();

function SourceEditor(): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const theme = useTheme((state) => state.theme);
  useEffect(() => {
    const view = new SourceView(host.current as HTMLElement);
    // Monaco places its caret by the width of whichever font it saw first.
    void document.fonts.load("12px 'JetBrains Mono Variable'").then(() => monaco.editor.remeasureFonts());
    return () => view.dispose();
  }, []);
  useEffect(() => monaco.editor.setTheme(theme), [theme]);
  return <div className="source" ref={host} />;
}

export function SourcePane(): ReactNode {
  const encoding = useWorkspace((state) => activeFile(state)?.encoding);
  return (
    <section className="pane" aria-label="Source">
      <SourceEditor />
      {encoding && encoding.charset !== 'utf-8' && (
        <small className="encoding" title={guessNote(encoding)}>
          Read as {encoding.charset}
        </small>
      )}
    </section>
  );
}
