import { afterAll } from 'vitest';
import { cleanUp } from './process';

// Vitest ends its workers without an exit event.
afterAll(cleanUp);
