import { useEffect, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';
import { afterPaint } from './after-paint';
import { attempt } from './notices';

/** A part that is fetched once the canvas is drawn. React's own `lazy` would show it up to 300 ms later. */
export function deferred<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  placeholder: ReactNode = null,
): ComponentType<Props> {
  const useLoaded = create<{ Loaded?: ComponentType<Props> }>(() => ({}));
  return function Deferred(props) {
    const { Loaded } = useLoaded();
    useEffect(() => {
      if (!Loaded) attempt(() => afterPaint().then(async () => useLoaded.setState({ Loaded: await load() })));
    }, [Loaded]);
    return Loaded ? <Loaded {...props} /> : placeholder;
  };
}
