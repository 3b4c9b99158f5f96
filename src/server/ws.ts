import { createRequire } from 'node:module';
import type * as Ws from 'ws';

/** Loaded on first use: it takes 13 MB, and a run over TCP has no use for it. */
export const ws = (): typeof Ws => createRequire(import.meta.url)('ws') as typeof Ws;
