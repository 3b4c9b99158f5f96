import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from './notices';

/** Asks again whenever `key` changes, and keeps the last answer meanwhile. */
export function useAnswer<T>(ask: () => Promise<T | undefined>, key: unknown): { value?: T; problem?: string } {
  const [answer, setAnswer] = useState<{ value?: T; problem?: string }>({});
  const askNow = useEffectEvent(ask);
  useEffect(() => {
    let isCurrent = true;
    askNow().then(
      (value) => isCurrent && setAnswer({ value }),
      (error: unknown) => isCurrent && setAnswer({ problem: messageOf(error) }),
    );
    return () => void (isCurrent = false);
  }, [key]);
  return answer;
}
