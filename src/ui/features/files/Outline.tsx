import { Focus } from 'lucide-react';
import { useDeferredValue, useMemo, type ReactNode } from 'react';
import { labelOf, titleOf } from '../../../catalog/describe';
import { isContainer } from '../../../model/clauses';
import type { RouteNode } from '../../../model/node';
import { nameOf } from '../../../project/paths';
import { useView } from '../../state/canvas/view';
import { IconButton } from '../../kit/IconButton';
import { attempt } from '../../kit/notices';
import { Rows } from '../../kit/Rows';
import { iconNameOf, StepIcon } from '../../kit/StepIcon';
import { Telling } from '../../kit/Telling';
import { matcherFor } from '../../kit/words';
import { reveal } from '../../state/views';
import { routeFiles, selectedRoute, useWorkspace } from '../../state/workspace/store';

/** With no route, it is the heading of a file. */
interface Entry {
  readonly path: string;
  readonly route?: RouteNode;
}

const entranceOf = (route: RouteNode): RouteNode => (route.children[0]?.kind === 'from' ? route.children[0] : route);

const nameOfRoute = (route: RouteNode): string => labelOf(route) || labelOf(entranceOf(route)) || titleOf(route.kind);

function RouteRow({ route }: { route: RouteNode }): ReactNode {
  const isSelected = useWorkspace((state) => selectedRoute(state) === route.id);
  const isAlone = useView(({ only }) => only === route.id);
  const name = nameOfRoute(route);
  const toggleAlone = async (): Promise<void> => {
    await reveal(route.id);
    useView.setState({ only: isAlone ? undefined : route.id });
  };
  return (
    <>
      <button
        className="file route"
        aria-label={name}
        aria-current={isSelected}
        title={labelOf(entranceOf(route))}
        onClick={() => attempt(() => reveal(route.id))}
      >
        <StepIcon name={iconNameOf(entranceOf(route))} />
        <Telling text={name} />
      </button>
      <IconButton
        icon={Focus}
        label={`Show ${name} alone`}
        aria-pressed={isAlone}
        onClick={() => attempt(toggleAlone)}
      />
    </>
  );
}

/** The routes of the whole project, by file. */
export function Outline({ filter }: { filter: string }): ReactNode {
  const files = useDeferredValue(useWorkspace((state) => state.files));
  const activePath = useWorkspace((state) => state.activePath);
  const entries = useMemo(() => {
    const fits = matcherFor(filter);
    return routeFiles({ files }).flatMap(({ path, document }): Entry[] => {
      const routes = (document?.nodes ?? []).filter(({ kind }) => !isContainer(kind));
      const found = routes.filter(
        (route) => !filter || fits(`${path} ${labelOf(route)} ${labelOf(entranceOf(route))}`),
      );
      return found.length === 0 ? [] : [{ path }, ...found.map((route) => ({ path, route }))];
    });
  }, [files, filter]);
  if (entries.length === 0)
    return <p className="hint none">{filter ? 'No route has those words.' : 'No routes yet.'}</p>;
  const index = entries.findIndex(({ path, route }) => path === activePath && route !== undefined);
  return (
    <Rows label="Routes" items={entries} current={{ key: activePath, index }}>
      {({ path, route }) =>
        route ? (
          <RouteRow route={route} />
        ) : (
          <small className="ellipsis heading" title={path}>
            {nameOf(path)}
          </small>
        )
      }
    </Rows>
  );
}
