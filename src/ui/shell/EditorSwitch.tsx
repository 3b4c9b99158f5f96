import type { ReactNode } from 'react';
import { Tabs } from '../kit/Tabs';
import { EDITORS, showEditor, useLayout, type Editor } from '../state/layout';
import { layoutActions } from './layout-actions';

function Choice({ editor }: { editor: Editor }): ReactNode {
  const { icon: Icon } = layoutActions[editor];
  return (
    <>
      <Icon /> {EDITORS[editor]}
    </>
  );
}

const CHOICES = {
  canvas: <Choice editor="canvas" />,
  both: <Choice editor="both" />,
  source: <Choice editor="source" />,
};

export function EditorSwitch(): ReactNode {
  const editor = useLayout((layout) => layout.editor);
  return <Tabs label="Canvas or source" choices={CHOICES} value={editor} onChange={showEditor} />;
}
