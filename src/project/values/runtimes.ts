import type { Runtime } from '../build/build';
import { lastValue, listIn, type Layer, type ValueFiles } from './layers';

// The files that each runtime reads unasked, in its own order of precedence.

export interface RuntimeSetting {
  readonly files: ValueFiles;
  /** The module's own, in which its application is started. */
  readonly folder: string;
  readonly resources: readonly string[];
  /** The user's choice. */
  readonly profiles: readonly string[] | undefined;
  /** A key from the command line or the environment. */
  readonly given: (key: string) => string | undefined;
  /** The file that a location such as `classpath:more.properties` names. */
  readonly locate: (location: string) => string | undefined;
}

export interface RuntimeValues {
  readonly layers: readonly Layer[];
  readonly profiles: readonly string[];
}

const SPRING_ORDER = ['yaml', 'yml', 'properties'];
const QUARKUS_ORDER = ['properties', 'yml', 'yaml'];
const MAX_IMPORT_DEPTH = 5;

function pathsOf(files: ValueFiles, folders: readonly string[], stem: string, endings: readonly string[]): string[] {
  return folders.flatMap((folder) => endings.map((end) => `${folder}${stem}.${end}`)).filter((path) => files.has(path));
}

/** The value of a key that chooses profiles, which people write as `${PROFILE:dev}`. */
function chosenIn(layers: readonly Layer[], key: string, { given }: RuntimeSetting): string[] | undefined {
  const written = given(key) ?? lastValue(layers, key);
  const fill = (_: string, name: string, fallback = ''): string => given(name) ?? fallback;
  return written === undefined ? undefined : listIn(written.replace(/\$\{([^:}]+)(?::([^}]*))?\}/g, fill));
}

/** Spring's `dev | (cloud & !test)`, without nested brackets. A comma means or. */
export function isProfileActive(expression: string, profiles: readonly string[]): boolean {
  const holds = (term: string): boolean => profiles.includes(term.replace(/[!()\s]/g, '')) !== term.includes('!');
  return expression.split(/[|,]/).some((alternative) => alternative.split('&').every(holds));
}

export const profileOf = (layer: Layer): string | undefined =>
  lastValue([layer], 'spring.config.activate.on-profile') ?? lastValue([layer], 'spring.profiles');

function withImports(path: string, setting: RuntimeSetting, depth = 0): Layer[] {
  return setting.files.read(path, true).flatMap((layer) => {
    const locations = depth < MAX_IMPORT_DEPTH ? listIn(lastValue([layer], 'spring.config.import')) : [];
    const paths = locations.flatMap((location) => setting.locate(location.replace(/^optional:/, '')) ?? []);
    const condition = layer.entries.filter(({ key }) => key === 'spring.config.activate.on-profile');
    const imported = paths.flatMap((inner) => withImports(inner, setting, depth + 1));
    return [layer, ...imported.map((inner) => ({ ...inner, entries: [...condition, ...inner.entries] }))];
  });
}

function springBoot(setting: RuntimeSetting): RuntimeValues {
  const { files, folder, resources } = setting;
  const packaged = [...resources, ...resources.map((root) => `${root}config/`)];
  const groups = [packaged, [folder, `${folder}config/`]];
  const read = (folders: readonly string[], stem: string): Layer[] =>
    pathsOf(files, folders, stem, SPRING_ORDER).flatMap((path) => withImports(path, setting));
  const always = groups.flatMap((folders) => read(folders, 'application')).filter((layer) => !profileOf(layer));
  const named = (key: string): string[] | undefined => chosenIn(always, `spring.profiles.${key}`, setting);
  const chosen = [...(named('include') ?? []), ...(setting.profiles ?? named('active') ?? [])];
  const active = chosen.length > 0 ? chosen : (named('default') ?? ['default']);
  const profiles = active.flatMap((profile) => [profile, ...(named(`group.${profile}`) ?? [])]);
  const stems = ['application', ...profiles.map((profile) => `application-${profile}`)];
  const layers = groups.flatMap((folders) => stems.flatMap((stem) => read(folders, stem)));
  const applies = (layer: Layer): boolean => isProfileActive(profileOf(layer) ?? profiles[0] ?? '', profiles);
  return { layers: layers.filter(applies), profiles: profiles.filter((profile) => profile !== 'default') };
}

/** In each file, `%dev.key` comes before `key`. */
function forProfiles(layer: Layer, profiles: readonly string[]): Layer {
  const ofProfile = (profile: string): Layer['entries'] =>
    layer.entries.flatMap((entry) => {
      const [, names = '', key = ''] = /^%([^.]+)\.(.*)/.exec(entry.key) ?? [];
      return listIn(names).includes(profile) ? { ...entry, key } : [];
    });
  const plain = layer.entries.filter(({ key }) => !key.startsWith('%'));
  return { ...layer, entries: [...plain, ...profiles.flatMap(ofProfile)] };
}

function quarkus(setting: RuntimeSetting): RuntimeValues {
  const { files, folder, resources } = setting;
  const groups = [resources, [`${folder}config/`]];
  const read = (folders: readonly string[], stem: string, endings: readonly string[]): Layer[] =>
    pathsOf(files, folders, stem, endings).flatMap((path) => files.read(path, true));
  const always = groups.flatMap((folders) => read(folders, 'application', QUARKUS_ORDER));
  // The profile of `quarkus:dev`, whose values point at the developer's own machine.
  const profiles = setting.profiles ?? chosenIn(always, 'quarkus.profile', setting) ?? ['dev'];
  const stems = ['application', ...profiles.map((profile) => `application-${profile}`)];
  const layers = [
    ...read(resources, 'META-INF/microprofile-config', ['properties']),
    ...groups.flatMap((folders) => QUARKUS_ORDER.flatMap((end) => stems.flatMap((stem) => read(folders, stem, [end])))),
  ];
  return { layers: layers.map((layer) => forProfiles(layer, profiles)), profiles };
}

function camelMain(setting: RuntimeSetting): RuntimeValues {
  const { files, resources } = setting;
  const read = (stem: string): Layer[] =>
    pathsOf(files, resources, stem, SPRING_ORDER).flatMap((path) => files.read(path, !path.endsWith('.properties')));
  const always = read('application');
  const profiles = setting.profiles ?? chosenIn(always, 'camel.main.profile', setting) ?? [];
  const layers = [...always, ...profiles.flatMap((profile) => read(`application-${profile}`))];
  const applies = (layer: Layer): boolean => isProfileActive(profileOf(layer) ?? '!', profiles);
  return { layers: layers.filter(applies), profiles };
}

export const RUNTIMES: Readonly<Record<Runtime, (setting: RuntimeSetting) => RuntimeValues>> = {
  'spring-boot': springBoot,
  quarkus,
  main: camelMain,
  plain: camelMain,
};
