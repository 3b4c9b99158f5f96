import { formatOf } from '../model/format';
import type { Runtime } from './build/build';
import { isProfileActive } from './values/runtimes';

// Which of a module's route files its runtime loads. A module may hold alternatives, which never run together.

const CONDITIONAL = /@(Conditional\w*|IfBuild\w+|UnlessBuild\w+|LookupIf\w+|Alternative|Vetoed)\b|\babstract\s+class\b/;
const SPRING_BEAN = /^\s*@(Component|Service|Configuration|SpringBootApplication)\b/m;

function profileExpressionsIn(text: string): string[] {
  const [head = ''] = text.includes('@Profile') ? text.split(/^\s*(?:public\s+|final\s+)*class\s/m, 1) : [];
  const quoted = /^\s*@Profile\(([^)]*)\)/m.exec(head)?.[1]?.match(/"[^"]*"/g) ?? [];
  return quoted.map((expression) => expression.slice(1, -1));
}

export const profilesNamedIn = (text: string): string[] =>
  profileExpressionsIn(text)
    .join(' ')
    .match(/[\w.-]+/g) ?? [];

/** False for a class whose `@Profile` is not among the active ones. */
export function isForProfiles(text: string, profiles: readonly string[]): boolean {
  const wanted = profileExpressionsIn(text);
  const active = profiles.length > 0 ? profiles : ['default'];
  return wanted.length === 0 || wanted.some((expression) => isProfileActive(expression, active));
}

/** Whether the runtime is sure to load the file, and so with every other one for which this holds. */
export function isDiscovered(path: string, text: string, runtime: Runtime): boolean {
  if (formatOf(path) !== 'java')
    return runtime !== 'plain' && /src\/main\/resources\/camel\/[^/]+$/.test(path) && !text.includes('camelContext');
  if (CONDITIONAL.test(text)) return false;
  return runtime === 'quarkus' || (runtime === 'spring-boot' && SPRING_BEAN.test(text));
}
