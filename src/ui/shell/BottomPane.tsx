import { ChevronDown, ChevronUp, Minimize2 } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { useDebugger } from '../state/debugger/store';
import { perform } from '../kit/action';
import { IconButton } from '../kit/IconButton';
import { Tabs } from '../kit/Tabs';
import { ProblemsPanel, ProblemsTab } from '../features/problems/ProblemsPanel';
import { StatisticsPanel } from '../features/traffic/StatisticsPanel';
import { TrafficPanel, TrafficTools } from '../features/traffic/TrafficPane';
import { hasRealCamel } from '../state/real-camel/actions';
import { useRealCamel } from '../state/real-camel/store';
import { PANELS, showPanel, useViews } from '../state/views';
import { isShown, useLayout } from '../state/layout';
import { layoutActions } from './layout-actions';

const DebuggerPanel = lazy(() => import('../features/debugger/DebuggerPanel'));
const ScenariosPanel = lazy(() => import('../features/scenarios/ScenariosPanel'));
const JvmsPanel = lazy(() => import('../features/real-camel/JvmsPanel'));

const CONTENTS = {
  traffic: TrafficPanel,
  debugger: DebuggerPanel,
  statistics: StatisticsPanel,
  scenarios: ScenariosPanel,
  problems: ProblemsPanel,
  jvms: JvmsPanel,
};

export function BottomPane(): ReactNode {
  const panel = useViews((state) => state.panel);
  const isOpen = useLayout((layout) => isShown('panel', layout));
  const isMaximised = useLayout((layout) => layout.isMaximised);
  const Content = CONTENTS[panel];
  const stopped = useDebugger(({ stops }) => stops.length);
  const jvms = useRealCamel((state) => state.jvms.length);
  const { jvms: jvmsTitle, ...always } = PANELS;
  const choices = {
    ...always,
    debugger: <>Debugger {stopped > 0 && <span className="chip waiting">{stopped} stopped</span>}</>,
    problems: <ProblemsTab />,
    ...(hasRealCamel() && {
      jvms: (
        <>
          {jvmsTitle} {jvms > 0 && <span className="chip answered">{jvms}</span>}
        </>
      ),
    }),
  };
  return (
    <section className="pane bottom" aria-label={PANELS[panel]}>
      <header>
        <h2 className="unseen">Panel</h2>
        <Tabs label="Panel" choices={choices} value={isOpen ? panel : undefined} onChange={showPanel} />
        <span className="spacer" />
        {isOpen && (panel === 'traffic' || panel === 'statistics') && <TrafficTools hasList={panel === 'traffic'} />}
        <div className="line sizing">
          <IconButton
            icon={isOpen ? ChevronDown : ChevronUp}
            label={isOpen ? 'Fold the panel' : 'Unfold the panel'}
            onClick={() => perform(layoutActions.panel)}
          />
          <IconButton
            icon={isMaximised ? Minimize2 : layoutActions.maximise.icon}
            label={isMaximised ? 'Restore the panel' : layoutActions.maximise.label}
            onClick={() => perform(layoutActions.maximise)}
          />
        </div>
      </header>
      {/* The debugger is never empty, so it has its room while it loads. */}
      <Suspense fallback={panel === 'debugger' && <div className="fill" />}>{isOpen && <Content />}</Suspense>
    </section>
  );
}
