import { formatOf } from '../model/format';
import { nameOf } from './paths';
import { SETTINGS_FILE } from './settings';

// What each file of a project is.

export const PROPERTIES_FILE = 'application.properties';

const BUILD_FILE = /^(pom\.xml|build\.gradle(\.kts)?)$/;
const BUILD_HELPER = /^(settings\.gradle(\.kts)?|libs\.versions\.toml)$/;
const APPLICATION_VALUES = /^application(-[^.]+)?\.(properties|ya?ml)$/i;
const YAML_ENTRY =
  /^(route|from|rest|beans|error-?handler|on-?(exception|completion)|intercept[\w-]*|(route|rest)-?configuration|route-?template|templated-?route|data-?formats|transformers|validators)$/i;
const CAMEL_ROOT =
  /^(camel(Context)?|(route(Template|Configuration)?|rest(Configuration)?|templatedRoute)(s|Context)?)$/;
const CAMEL_CONTEXT = /<([\w-]+:)?(camel|route(Template|Configuration)?|rest)Context[\s>/]/;
const ROUTE_CALL = /\b(from[FV]?|rest(Configuration)?|routeTemplate|templatedRoute|routeConfiguration)\s*\(/;

/** Build output and tools' own folders. Under `src`, a folder of such a name is a Java package. */
export function isPassedOver(name: string, parent: string): boolean {
  if (name.startsWith('.') || name === 'node_modules') return true;
  return /^(target|build|dist)$/.test(name) && !/(^|\/)src\/[^/]+\/(java|resources)\//.test(parent);
}

export const isScenarioFile = (path: string): boolean => /\.scenario\.ya?ml$/i.test(path);

/** One for trying routes here, which no runtime reads. */
export const isSignalboxFile = (path: string): boolean => isScenarioFile(path) || nameOf(path) === SETTINGS_FILE;

export const isBuildFile = (path: string): boolean => BUILD_FILE.test(nameOf(path));

export const isTestSource = (path: string): boolean => /(^|\/)src\/(test\w*|it|[\w-]+[tT]est)\//.test(path);

/** One that a runtime reads by its name. */
export const isApplicationValues = (path: string): boolean => APPLICATION_VALUES.test(nameOf(path));

export const isValuesFile = (path: string): boolean => /\.(properties|cfg)$/i.test(path) || isApplicationValues(path);

/** One whose text the project may have to read, and that the designer opens. */
export function isSourceFile(path: string): boolean {
  return formatOf(path) !== undefined || isValuesFile(path) || isBuildFile(path) || BUILD_HELPER.test(nameOf(path));
}

/** One that holds no routes, and that whoever works on routes wants at hand. */
export function servesRoutes(path: string): boolean {
  const isForRoutes = isValuesFile(path) && !/^(log4j|logging|simplelogger|gradle)/.test(nameOf(path));
  return isForRoutes || isSignalboxFile(path);
}

/** Whether the name allows routes in it. */
export function mayHoldRoutes(path: string): boolean {
  const isOther = isSignalboxFile(path) || isValuesFile(path) || isBuildFile(path);
  return formatOf(path) !== undefined && !isOther;
}

/** Whether the name says that it has routes in it. */
export const isNamedForRoutes = (path: string): boolean => /\.(camel|kamelet|pipe)\.(ya?ml|xml)$/i.test(path);

function isCamelResource(text: string): boolean {
  const kind = /^kind:\s*["']?(\w+)/m.exec(text)?.[1];
  const holdsRoutes =
    /^(Kamelet|Pipe|KameletBinding)$/.test(kind ?? '') || (kind === 'Integration' && /^\s+flows:/m.test(text));
  return holdsRoutes && /^apiVersion:\s*["']?camel\.apache\.org/m.test(text) && !/^---/m.test(text);
}

/** The first key of each entry of a list at the top. */
function entryKeysIn(text: string): string[] {
  const entries = [...text.matchAll(/^([ \t]{0,8})[-[]\s*\{?\s*["']?([\w-]+)["']?\s*:/gm)];
  return entries.filter(([, indent]) => indent === entries[0]?.[1]).map(([, , key = '']) => key);
}

function isCamelYaml(source: string): boolean {
  const text = source.replace(/^[ \t]*#.*|^%.*/gm, '').replace(/^\s*---.*/, '');
  const content = text.trim();
  // An empty file is where a user's first route goes.
  if (content === '' || content === '[]') return true;
  const hasRoute = /\bfrom["']?\s*:/.test(text) && /\buri["']?\s*:/.test(text);
  if (!/^[-[]/.test(content)) return (hasRoute && /^(route|from):/m.test(text)) || isCamelResource(text);
  const hasSteps = /\bsteps["']?\s*:/.test(text);
  // Other tools' lists have a `from` too, so that alone does not count.
  const isEntry = (key: string): boolean => YAML_ENTRY.test(key) && (key !== 'from' || hasRoute || hasSteps);
  return entryKeysIn(text).some(isEntry) || (hasRoute && hasSteps);
}

function isCamelXml(source: string): boolean {
  const text = source.includes('<!--') ? source.replace(/<!--[^]*?(-->|$)/g, '') : source;
  const [tag = '', prefix = '', root = ''] = /<([\w-]+:)?([A-Za-z][\w.-]*)[^>]*/.exec(text) ?? [];
  if (root === 'beans' || root === 'blueprint') return CAMEL_CONTEXT.test(text);
  if (!CAMEL_ROOT.test(root)) return false;
  const namespace = new RegExp(`xmlns${prefix && `:${prefix.slice(0, -1)}`}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1];
  if (namespace) return /(camel|activemq)\.apache\.org/.test(namespace);
  // Other tools have a <routes> too, whose routes begin nowhere.
  const isCutOff = !text.includes(`</${root}`);
  return isCutOff || !/<route[\s>]/.test(text) || /<(from|to|log)[\s>/]/.test(text);
}

function isCamelJava(text: string): boolean {
  if (/\bextends\s+[\w.]*Route(Configuration)?Builder\b/.test(text)) return true;
  if (text.includes('org.apache.camel') && /@(org\.apache\.camel\.)?Consume\b/.test(text)) return true;
  if (/Route(Configuration)?Builder\b/.test(text)) return ROUTE_CALL.test(text);
  // The class may extend one of the project's own, which is the `RouteBuilder`.
  return /\bvoid\s+configure\w*\s*\(\s*\)/.test(text) && /[^.\w]from\(/.test(text) && /\bextends\b/.test(text);
}

/** Whether the file looks like Camel's. It may be broken all the same. */
export function holdsRoutes(path: string, text: string): boolean {
  if (!mayHoldRoutes(path)) return false;
  if (isNamedForRoutes(path)) return true;
  const format = formatOf(path);
  if (format === 'java') return isCamelJava(text);
  if (format === 'xml') return isCamelXml(text);
  const isOtherTools = /^((docker-)?compose|openapi|swagger)\b/i.test(nameOf(path));
  return isCamelYaml(text) && !(isOtherTools && text.trim() === '');
}
