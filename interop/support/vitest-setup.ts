import { afterAll } from 'vitest';
import { cleanUp } from '../../src/testing/process';

// Vitest ends its workers without an exit event.
afterAll(cleanUp);
