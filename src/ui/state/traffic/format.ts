import type { TracedValue } from '../../../trace/events';
import type { RequestRecord } from '../../../trace/records';

const timeFormat = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

export function formatTime(at: number): string {
  return timeFormat.format(at);
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${String(Number((milliseconds / 1000).toFixed(1)))} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

export function previewOf({ type, text }: TracedValue): string {
  return type === 'null' ? '(no body)' : text.slice(0, 200) || '(empty)';
}

export function statusOf({ status, side, at, endedAt = at }: RequestRecord): string {
  if (status === 'answered') return `${side === 'requester' ? 'Reply' : 'Replied'} in ${formatDuration(endedAt - at)}`;
  if (status === 'timed-out') return `Timed out after ${formatDuration(endedAt - at)}`;
  if (status === 'failed') return 'No reply';
  return side === 'requester' ? 'Waiting…' : 'Working…';
}
