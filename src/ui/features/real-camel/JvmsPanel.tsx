import { Link2, Unlink2 } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Jvm } from '../../../targets/jvm/jvm';
import { perform } from '../../kit/action';
import { attempt } from '../../kit/notices';
import { realCamelActions } from '../../state/real-camel/actions';
import { detach } from '../../state/real-camel/jvms';
import { isLaunched, useRealCamel } from '../../state/real-camel/store';
import { openFile } from '../../state/workspace/files';
import { drawnPathOf } from '../../state/workspace/store';
import './real-camel.css';

const NEAR_END = 40;

const counted = (count: number, word: string): string =>
  `${count.toLocaleString('en')} ${word}${count === 1 ? '' : 's'}`;

function Switch({
  label,
  title,
  isOn,
  onChange,
}: {
  label: string;
  title: string;
  isOn: boolean;
  onChange: (isOn: boolean) => unknown;
}): ReactNode {
  return (
    <label className="line" title={title}>
      <input type="checkbox" checked={isOn} onChange={({ target }) => attempt(() => onChange(target.checked))} />
      {label}
    </label>
  );
}

function Item({ jvm, isOurs }: { jvm: Jvm; isOurs: boolean }): ReactNode {
  const { name, pid, status, contexts, placement, dropped } = jvm;
  const drawn = placement.routes.filter(({ isDrawn }) => isDrawn).length;
  return (
    <li aria-label={`JVM ${pid}`}>
      <div className="line">
        <strong className="ellipsis">{name}</strong>
        <span className={`chip ${status === 'running' ? 'answered' : 'waiting'}`}>
          {status === 'running' ? 'Running' : 'Starting'}
        </span>
        <small className="ellipsis grow">
          {jvm.main} · Process {pid} · Camel {contexts[0]?.camel} · {counted(placement.routes.length, 'route')}
        </small>
        {!isOurs && (
          <button className="link" onClick={() => detach(jvm)}>
            <Unlink2 /> Detach
          </button>
        )}
      </div>
      <div className="line switches">
        <Switch
          label="Trace"
          title="With this off and no breakpoint, nothing of the agent's is in an exchange's way"
          isOn={jvm.isTracing}
          onChange={(isOn) => jvm.trace(isOn)}
        />
        <Switch
          label="Allow stopping and changing"
          title="Breakpoints, edits, sending and reloading. Turning it off lets every held exchange go on."
          isOn={jvm.isAllowed}
          onChange={(isOn) => jvm.allow(isOn)}
        />
      </div>
      {placement.drawing.nodes.length > 0 && (
        <button className="link" onClick={() => attempt(() => openFile(drawnPathOf(jvm)))}>
          Show {drawn > 0 ? counted(drawn, 'route') : 'handlers'} drawn from the JVM, with no matching source here
        </button>
      )}
      {dropped > 0 && (
        <p className="hint">{counted(dropped, 'exchange')} came too fast to be traced, and the counts lack them.</p>
      )}
    </li>
  );
}

/** It follows the end, unless the user has scrolled away from it. */
function Log(): ReactNode {
  const log = useRealCamel((state) => state.log);
  const box = useRef<HTMLPreElement>(null);
  const follows = useRef(true);
  useLayoutEffect(() => {
    if (follows.current) box.current?.scrollTo({ top: box.current.scrollHeight });
  }, [log]);
  const onScroll = ({
    currentTarget: { scrollHeight, scrollTop, clientHeight },
  }: {
    currentTarget: HTMLElement;
  }): void => {
    follows.current = scrollHeight - scrollTop - clientHeight < NEAR_END;
  };
  return (
    <pre
      className="scroll launch-log"
      role="log"
      aria-live="off"
      aria-label="Build and log"
      tabIndex={0}
      ref={box}
      onScroll={onScroll}
    >
      {log}
    </pre>
  );
}

export default function JvmsPanel(): ReactNode {
  const jvms = useRealCamel((state) => state.jvms);
  const launched = useRealCamel((state) => state.launched);
  const launch = useRealCamel((state) => state.launch);
  const isBuilding = isLaunched() && launch?.status === 'running' && !jvms.some((jvm) => launched.has(jvm));
  const attach = (
    <button className={launch || jvms.length > 0 ? 'link' : 'button'} onClick={() => perform(realCamelActions.attach)}>
      <Link2 /> Attach to {jvms.length > 0 ? 'another' : 'a running'} JVM
    </button>
  );
  if (!launch && jvms.length === 0)
    return (
      <div className="empty">
        <p>
          Debug your own Camel application here, with nothing added to it. Choose Real Camel beside Run to launch it,
          or:
        </p>
        {attach}
      </div>
    );
  return (
    <div className="fill jvms" data-logged={launch !== undefined}>
      <div className="scroll">
        {isBuilding && (
          <p className="callout note" role="status">
            Building and starting. The routes light up once Camel runs.
          </p>
        )}
        {launch?.status === 'ended' && (
          <p className={`callout ${launch.problem ? 'invalid' : 'note'}`} role="status">
            {launch.problem ?? 'The application has ended.'}
          </p>
        )}
        <ul>
          {jvms.map((jvm) => (
            <Item key={jvm.key} jvm={jvm} isOurs={launched.has(jvm)} />
          ))}
        </ul>
        {attach}
      </div>
      {launch && <Log />}
    </div>
  );
}
