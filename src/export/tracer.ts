import { SECRET_PATTERNS } from '../catalog/secrets';
import template from './SignalboxTracer.java?raw';

/** The tracer's source, with Signalbox's own definition of a secret written into it. */
export const tracerSource = template.replace(/"@(\w+)@"/g, (_, name: keyof typeof SECRET_PATTERNS) =>
  [SECRET_PATTERNS[name]]
    .flat()
    .map((pattern) => JSON.stringify(pattern))
    .join(',\n        '),
);
