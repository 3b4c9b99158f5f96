import { useState, type ReactNode } from 'react';
import { hasSecretShape } from '../../../catalog/secrets';
import { SETTINGS_FILE } from '../../../project/settings';
import { closeDialog } from '../../kit/dialogs';
import { FormDialog } from '../../kit/FormDialog';
import { Telling } from '../../kit/Telling';
import { changeSettings } from '../../state/workspace/settings';
import { useSettings } from '../../state/workspace/store';
import { useMissingValues } from '../../state/run/missing-values';
import { placeOfNode } from '../../state/run/obstacles';
import type { MissingValue } from '../../../targets/target';

async function keep(missing: readonly MissingValue[], typed: ReadonlyMap<string, string>): Promise<void> {
  const given = missing.map((one) => ({ ...one, value: typed.get(one.key) ?? '' })).filter(({ value }) => value !== '');
  const secret = given.filter(({ isSecret, value }) => isSecret || hasSecretShape(value));
  const plain = given.filter((one) => !secret.includes(one));
  if (plain.length > 0) await changeSettings(plain.map(({ key, value }) => ({ path: ['properties', key], value })));
  const secrets = new Map(useSettings.getState().secrets);
  for (const { key, value } of secret) secrets.set(key, value);
  if (secret.length > 0) useSettings.setState({ secrets });
}

export default function ValuesDialog(): ReactNode {
  const { missing, onDone } = useMissingValues();
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const submit = async (): Promise<void> => {
    await keep(missing, typed);
    onDone(true);
  };
  const close = (): void => {
    closeDialog();
    onDone(false);
  };
  return (
    <FormDialog
      title="Values for this run"
      description={`The project does not give these. They are kept in ${SETTINGS_FILE}, except secrets, which last until the page is reloaded. A route whose value is left empty does not start.`}
      submitLabel="Run"
      onSubmit={submit}
      onClose={close}
    >
      <div className="scroll values">
        {missing.map(({ key, node, isSecret }) => (
          <label key={key} className="field">
            <span className="code wrap">{key}</span>
            <input
              className="code"
              type={isSecret ? 'password' : 'text'}
              aria-label={key}
              autoComplete="off"
              spellCheck={false}
              value={typed.get(key) ?? ''}
              onChange={({ target }) => setTyped(new Map(typed).set(key, target.value))}
            />
            <small>
              <Telling text={placeOfNode(node)?.replace(/, line (?=\d+$)/, ':') ?? ''} />
            </small>
          </label>
        ))}
      </div>
    </FormDialog>
  );
}
