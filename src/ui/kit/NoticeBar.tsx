import { CircleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './IconButton';
import { attempt, notify, useNotice } from './notices';

export function NoticeBar(): ReactNode {
  const notice = useNotice((state) => state.notice);
  if (!notice) return null;
  return (
    <div className="notice" role={notice.isPlain ? 'status' : 'alert'}>
      {!notice.isPlain && <CircleAlert />}
      <p>{notice.text}</p>
      {notice.choices?.map(({ label, choose }) => (
        <button
          key={label}
          className="button"
          onClick={() => {
            notify(undefined);
            attempt(choose);
          }}
        >
          {label}
        </button>
      ))}
      <IconButton icon={X} label="Dismiss" onClick={() => notify(undefined)} />
    </div>
  );
}
