import { useMemo } from 'react';
import { create } from 'zustand';
import { addressOf, endpointOf } from '../../../catalog/endpoint';
import type { ExchangePattern } from '../../../engine/running/exchange';
import { own } from '../../../model/node';
import type { ProjectSettings } from '../../../project/settings';
import type { MessageSnapshot } from '../../../trace/events';
import { traceHeaders, traceValue } from '../../../trace/snapshot';
import type { OpenFile } from '../workspace/open-file';
import { activeFile, useSettings, useWorkspace } from '../workspace/store';

/** The message that the user sends to a file's routes, and tries its expressions on. */
export interface Sample {
  readonly uri: string;
  readonly pattern: ExchangePattern;
  readonly seconds: string;
  readonly body: string;
  readonly headers: readonly (readonly [string, string])[];
}

/** What was typed, for each file. It outlives the form, because the next message is usually much like the last. */
const useTyped = create<{ byPath: ReadonlyMap<string | undefined, Partial<Sample>> }>(() => ({ byPath: new Map() }));

export function entrancesOf(file: OpenFile | undefined): string[] {
  return [
    ...new Set(
      file?.document?.nodes
        .flatMap(({ children: [from] }) => (from?.kind === 'from' && endpointOf(from)) || [])
        .map(addressOf),
    ),
  ];
}

function sampleOf(
  file: OpenFile | undefined,
  { messages = {} }: ProjectSettings,
  typed: Partial<Sample> | undefined,
): Sample {
  const saved = own(messages, file?.path ?? '');
  return {
    uri: saved?.to ?? entrancesOf(file)[0] ?? '',
    pattern: saved && !saved.request ? 'InOnly' : 'InOut',
    seconds: '20',
    body: saved?.body ?? '',
    headers: Object.entries(saved?.headers ?? {}),
    ...typed,
  };
}

export function useSample(): Sample {
  const file = useWorkspace(activeFile);
  return sampleOf(
    file,
    useSettings(({ settings }) => settings),
    useTyped(({ byPath }) => byPath.get(file?.path)),
  );
}

/** The sample as a trace would have it. The same object, until the sample changes. */
export function useSampleMessage(): MessageSnapshot {
  const { body, headers } = useSample();
  const written = JSON.stringify([body, headers]);
  return useMemo(() => {
    const [text, entries] = JSON.parse(written) as [Sample['body'], Sample['headers']];
    return { body: traceValue(text), headers: traceHeaders(entries) };
  }, [written]);
}

/** Whether the user has said where this file's message goes, now or in a sample that was kept. */
export function hasChosenEntrance(path: string): boolean {
  const saved = own(useSettings.getState().settings.messages ?? {}, path);
  return saved !== undefined || useTyped.getState().byPath.has(path);
}

export function changeSample(changes: Partial<Sample>): void {
  const path = activeFile()?.path;
  useTyped.setState(({ byPath }) => ({ byPath: new Map(byPath).set(path, { ...byPath.get(path), ...changes }) }));
}
