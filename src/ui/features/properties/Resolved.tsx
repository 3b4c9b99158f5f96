import type { ReactNode } from 'react';
import { hasSecretShape, isSecretName } from '../../../catalog/secrets';
import { fillKnown, resolvePlaceholders } from '../../../model/placeholders';
import { nameOf } from '../../../project/paths';
import { SETTINGS_FILE } from '../../../project/settings';
import type { Values } from '../../../project/values/values';
import { attempt, messageOf } from '../../kit/notices';
import { useSurroundings } from '../../state/run/findings';
import { revealSource } from '../../state/views';
import { inFolder } from '../../state/workspace/project';

/** The innermost ones, with any default cut off. */
function keysIn(text: string): string[] {
  const keys = [...text.matchAll(/\{\{[?!]*((?:env:|sys:)?[^{}:]+)/g)].map(([, key = '']) => key);
  return [...new Set(keys)];
}

function outcomeOf(text: string, { placeholders }: Values, isSecret: boolean): string {
  const [missing] = fillKnown(text, placeholders).missing;
  if (missing !== undefined) return `{{${missing}}} has no value. Run asks for one.`;
  try {
    const value = resolvePlaceholders(text, placeholders) ?? 'left out';
    return `= ${isSecret || hasSecretShape(value) ? '••••••' : value}`;
  } catch (error) {
    return messageOf(error);
  }
}

function Origin({ name, values, namesKey }: { name: string; values: Values; namesKey: boolean }): ReactNode {
  const lead = namesKey ? `${name}: ` : '';
  if (values.placeholders.overrides?.has(name)) return <small className="under">{lead}typed for this run</small>;
  const origin = values.origins.get(name);
  if (!origin) return null;
  const { line } = origin;
  const path = origin.path === SETTINGS_FILE ? SETTINGS_FILE : inFolder(origin.path);
  return (
    <small className="under">
      {lead}from{' '}
      <button
        type="button"
        className="link"
        title={path}
        onClick={() => attempt(() => revealSource(path, { line: line ?? 1 }))}
      >
        {line === undefined ? nameOf(path) : `${nameOf(path)}:${String(line)}`}
      </button>
    </small>
  );
}

/** What a text with placeholders comes to, and where each value is from. */
export function Resolved({ text, isSecret = false }: { text: string; isSecret: boolean | undefined }): ReactNode {
  const values = useSurroundings((state) => state.values);
  if (!values) return null;
  const keys = keysIn(text);
  const hasSecret = keys.some((key) => isSecretName(key) || values.placeholders.overrides?.has(key));
  return (
    <>
      <small className="under code">{outcomeOf(text, values, isSecret || hasSecret)}</small>
      {keys.map((key) => (
        <Origin key={key} name={key} values={values} namesKey={keys.length > 1} />
      ))}
    </>
  );
}
