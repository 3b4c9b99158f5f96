import { log, setBody, setHeader } from './message';
import type { Pattern } from './pattern';
import { choice, filter, to } from './routing';

export const patterns: Readonly<Record<string, Pattern>> = {
  choice,
  filter,
  log,
  setBody,
  setHeader,
  to,
  // Camel's transform makes a copy of the message, which no route can tell from the message itself.
  transform: setBody,
};
