import type { Declarations, ValuesLocation } from '../../formats/declarations';
import { kebabCase } from '../../model/names';
import { fromEnvironment, type PlaceholderSources } from '../../model/placeholders';
import type { Build } from '../build/build';
import type { Choices } from '../choices';
import type { ClassPath } from '../class-path';
import type { FileProblem } from '../files';
import { isApplicationValues, PROPERTIES_FILE } from '../kinds';
import type { Module } from '../layout';
import { foldersAbove, nameOf } from '../paths';
import { SETTINGS_FILE } from '../settings';
import type { Sources } from '../sources';
import { Expansion } from './expansion';
import { listIn, ValueFiles, type Layer } from './layers';
import { profileOf, RUNTIMES } from './runtimes';

export interface Origin {
  readonly path: string;
  readonly line?: number;
}

/** What a module's placeholders stand for. */
export interface Values {
  readonly placeholders: PlaceholderSources;
  readonly origins: ReadonlyMap<string, Origin>;
  /** Those that are active, and all that the module's files tell apart. */
  readonly profiles: readonly string[];
  readonly knownProfiles: readonly string[];
  /** For a key that only profiles have, those profiles. */
  readonly profilesWith: ReadonlyMap<string, readonly string[]>;
  /** The keys that the application has when it runs, though no file here gives their values. */
  readonly setAtRunTime: readonly string[];
  readonly problems: readonly FileProblem[];
  /** False where a file could not be read, so that any key may be in it. */
  readonly isComplete: boolean;
}

export interface ValuesRequest {
  readonly sources: Sources;
  readonly module: Module;
  readonly build: Build;
  readonly classPath: ClassPath;
  /** By file. Where two give a key, the later wins. */
  readonly declarations: readonly (readonly [string, Declarations])[];
  /** Those of the route files. */
  readonly folders: readonly string[];
  readonly choices: Choices;
}

interface Written {
  readonly value: string;
  readonly expands: boolean;
  readonly origin: Origin;
}

/** The `application.properties` in the working folder, and in each folder down to a route file. */
function nearbyFolders({ folders, choices }: ValuesRequest): string[] {
  const { workingFolder } = choices;
  const all = [...(workingFolder === undefined ? [] : [workingFolder]), ...folders.flatMap(foldersAbove)];
  return all.filter((folder, at) => at === 0 || all.indexOf(folder, 1) === at);
}

function declaredLayers({ sources, declarations }: ValuesRequest, overrides: boolean): Layer[] {
  return declarations.map(([path, { values }]) => ({
    path,
    expands: path.endsWith('.xml'),
    entries: values.flatMap(({ key, value, offset, ...entry }) =>
      value !== undefined && (entry.overrides ?? false) === overrides
        ? { key, value, line: sources.lineAt(path, offset) }
        : [],
    ),
  }));
}

function namedLayers(request: ValuesRequest, files: ValueFiles, fill: (text: string) => string): Layer[] {
  const { classPath, declarations } = request;
  const find = (path: string, { location, readBy }: ValuesLocation): [path: string, expands: boolean][] => {
    const found = readBy === 'blueprint' ? classPath.configuration(location) : classPath.locate(fill(location), path);
    return found === undefined ? [] : [[found, readBy !== 'camel']];
  };
  const found = declarations.flatMap(([path, { locations }]) => locations.flatMap((location) => find(path, location)));
  // A file that is named twice is read at its last place.
  const paths = new Map<string, boolean>();
  for (const [path, expands] of found) {
    paths.delete(path);
    paths.set(path, expands);
  }
  return [...paths].flatMap(([path, expands]) => files.read(path, expands));
}

/** Each key that stands under a profile in any of the module's files, with that profile. */
function profileKeys({ module, sources, build }: ValuesRequest): [key: string, profile: string][] {
  // What is wrong with a file that is not in use is not reported.
  const files = new ValueFiles(sources, build);
  const layers = module.paths.filter(isApplicationValues).flatMap((path) => files.read(path, false));
  return layers.flatMap((layer) => {
    const ofFile = /^application-([^.]+)/.exec(nameOf(layer.path))?.[1] ?? profileOf(layer);
    return layer.entries.flatMap(({ key }) => {
      const [, names = ofFile, plainKey = key] = /^%([^.]+)\.(.*)/.exec(key) ?? [];
      const profiles = listIn(names?.replace(/[|&]/g, ',').replace(/[!()]/g, ''));
      return profiles.map((profile): [string, string] => [plainKey, profile]);
    });
  });
}

function merged(layers: readonly Layer[], isRelaxed: boolean): Map<string, Written> {
  const written = new Map<string, Written>();
  for (const { path, entries, expands } of layers)
    for (const { key, value, line } of entries) {
      const entry = { value, expands, origin: { path, line } };
      written.set(key, entry);
      // Spring Boot finds `my.appName` as `my.app-name` too.
      if (isRelaxed && /[a-z][A-Z]/.test(key)) written.set(kebabCase(key), entry);
    }
  return written;
}

function expansionOf(written: ReadonlyMap<string, Written>, given: (key: string) => string | undefined): Expansion {
  return new Expansion((key) => {
    const value = given(key);
    return value === undefined ? written.get(key) : { value, expands: false };
  });
}

export function valuesOf(request: ValuesRequest): Values {
  const { sources, module, build, classPath, choices, declarations } = request;
  const { overrides, environment, settings } = choices;
  const given = (key: string): string | undefined => overrides.get(key) ?? fromEnvironment(choices, key);
  const files = new ValueFiles(sources, build);
  const folders = nearbyFolders(request);
  const ofRuntime = RUNTIMES[build.runtime]({
    files,
    folder: module.folder,
    resources: module.isLoose ? folders : classPath.resources.toReversed(),
    profiles: settings.profiles,
    given,
    locate: (location) => classPath.locate(location),
  });
  const isRelaxed = build.runtime === 'spring-boot';
  const nearby = folders.flatMap((folder) => files.read(folder + PROPERTIES_FILE, false));
  const early = expansionOf(merged(ofRuntime.layers, isRelaxed), given);
  const named = namedLayers(request, files, (location) => early.expand(location));
  // Spring Boot and Quarkus ask their own files first. Elsewhere, a file that is named is the one that is read.
  const isContainer = isRelaxed || build.runtime === 'quarkus';
  const layers = [
    ...declaredLayers(request, false),
    ...nearby,
    ...(isContainer ? [...named, ...ofRuntime.layers] : [...ofRuntime.layers, ...named]),
    ...declaredLayers(request, true),
  ];
  const written = merged(layers, isRelaxed);
  for (const [key, value] of Object.entries(settings.properties ?? {}))
    written.set(key, { value, expands: false, origin: { path: SETTINGS_FILE } });

  const expansion = expansionOf(written, given);
  const properties = new Map([...written.keys()].map((key) => [key, expansion.valueOf(key) ?? '']));
  const profilesWith = new Map<string, string[]>();
  const underProfiles = profileKeys(request);
  for (const [key, profile] of underProfiles.filter(([name]) => !written.has(name)))
    profilesWith.set(key, [...new Set([...(profilesWith.get(key) ?? []), profile])]);
  // A Quarkus application that is packaged runs with the profile prod.
  const inProduction = build.runtime === 'quarkus' && !settings.profiles ? underProfiles : [];
  return {
    placeholders: { properties, environment, overrides },
    origins: new Map([...written].map(([key, { origin }]) => [key, origin])),
    profiles: ofRuntime.profiles,
    knownProfiles: [...new Set(underProfiles.map(([, profile]) => profile))].sort(),
    profilesWith,
    setAtRunTime: [
      ...declarations.flatMap(([, { values }]) => values.map(({ key }) => key)),
      ...inProduction.filter(([, profile]) => profile === 'prod').map(([key]) => key),
    ],
    problems: [...files.problems.values()],
    isComplete: files.isComplete,
  };
}
