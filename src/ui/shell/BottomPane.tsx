import { lazy, Suspense, type ReactNode } from 'react';
import { DebuggerPanel } from '../features/debugger/DebuggerPanel';
import { useDebugger } from '../state/debugger/store';
import { Tabs } from '../kit/Tabs';
import { ProblemsPanel, ProblemsTab } from '../features/problems/ProblemsPanel';
import { StatisticsPanel } from '../features/traffic/StatisticsPanel';
import { TrafficPanel, TrafficTools } from '../features/traffic/TrafficPane';
import { hasRealCamel } from '../state/real-camel/actions';
import { useRealCamel } from '../state/real-camel/store';
import { PANELS, showPanel, useViews } from '../state/views';

const ScenariosPanel = lazy(() => import('../features/scenarios/ScenariosPanel'));
const JvmsPanel = lazy(() => import('../features/real-camel/JvmsPanel'));

export function BottomPane(): ReactNode {
  const panel = useViews((state) => state.panel);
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
        <Tabs label="Panel" choices={choices} value={panel} onChange={showPanel} />
        <span className="spacer" />
        {(panel === 'traffic' || panel === 'statistics') && <TrafficTools />}
      </header>
      <Suspense>
        {
          {
            traffic: <TrafficPanel />,
            debugger: <DebuggerPanel />,
            statistics: <StatisticsPanel />,
            scenarios: <ScenariosPanel />,
            problems: <ProblemsPanel />,
            jvms: <JvmsPanel />,
          }[panel]
        }
      </Suspense>
    </section>
  );
}
