import { useEffect, useRef, type ReactNode } from 'react';
import { useTheme } from '../../kit/theme';
import { registerAssistance } from './assistance';
import { monaco } from './monaco';
import { SourceView } from './source-view';

registerAssistance();

export default function SourceEditor(): ReactNode {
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
