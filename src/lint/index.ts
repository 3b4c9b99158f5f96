import { syntaxOf } from '../catalog/grammar';
import type { CatalogEntry, CatalogReader, Rules } from '../catalog/types';
import { Engine } from '../engine/engine';
import type { Finding } from '../engine/findings';
import type { NodeId, RouteNode } from '../model/node';
import { isOutsideFunction } from '../model/placeholders';
import type { RouteContext } from '../project/application';
import { isTestSource } from '../project/kinds';
import type { ProjectFile } from '../project/project';
import { Definitions } from './definitions';
import { sitesOf, type Rule, type Site, type Subject } from './subject';
import * as allRules from './rules';

/** What can be said of a file with its neighbours' definitions, and nothing else of theirs. */
interface Analysis {
  readonly definitions: readonly RouteNode[];
  readonly sites: readonly Site[];
  findings?: Promise<Finding[]>;
}

/** What a JVM, Spring or Quarkus knows by itself. */
const BUILT_IN_KEY = /^(sys:)?(user|java|os|file|line|path|random|karaf|quarkus|local\.server)\.[\w.()[\],-]+$/;

const RULES: readonly Rule[] = Object.values(allRules).sort((a, b) => a.name.localeCompare(b.name));

const analyses = new WeakMap<ProjectFile, Analysis>();

function run(needs: Rule['needs'], subject: Subject): Finding[] {
  const fitting = RULES.filter((rule) => rule.needs === needs);
  return fitting.flatMap(({ name, check }) => check(subject).map((finding) => ({ rule: name, ...finding })));
}

/** Camel has more places to find a value in than can be seen here, so a missing one is at most a warning. */
function judged(finding: Finding, { absentKeys, hasAllValues }: RouteContext): Finding {
  const { rule, missing: key, message } = finding;
  if (rule !== 'placeholder') return finding;
  if (key === undefined) return { ...finding, kind: 'warning' };
  const absence = absentKeys.get(key);
  if (absence === 'at run time' || !hasAllValues || BUILT_IN_KEY.test(key) || isOutsideFunction(key))
    return { ...finding, kind: 'unsupported', message: `{{${key}}} has no value here. Run asks for one.` };
  if (!absence) return { ...finding, kind: 'warning', message };
  const profiles = `the profile ${absence.join(' or ')}`;
  return { ...finding, kind: 'warning', message: `{{${key}}} has no value, except with ${profiles}.` };
}

/**
 * Checks the route files of one module. They may or may not run together, so one can give another a consumer or a
 * template, but a clash only where the runtime is sure to load both. A file that is the same object is checked once.
 */
export class Linter {
  readonly #definitions: Definitions;
  #rules: Promise<unknown> | undefined;
  #ofModule: Map<NodeId, Finding[]> | undefined;

  constructor(
    private readonly files: readonly ProjectFile[],
    private readonly readCatalog: CatalogReader,
  ) {
    this.#definitions = new Definitions(files);
  }

  /** What is wrong in one of the files, and what compiling it says. */
  async findingsOf(file: ProjectFile): Promise<Finding[]> {
    const analysis = this.#analysisOf(file);
    const own = await (analysis.findings ??= this.#check(file, analysis));
    const ids = new Set(analysis.sites.map(({ node }) => node.id));
    const all = [...own, ...[...ids].flatMap((id) => this.#moduleFindings().get(id) ?? [])];
    // The builders of a test's file each run on their own.
    return isTestSource(file.path) ? all.filter(({ isClash }) => !isClash) : all;
  }

  #analysisOf(file: ProjectFile): Analysis {
    const definitions = this.#definitions.for(file);
    const known = analyses.get(file);
    if (
      known?.definitions.length === definitions.length &&
      known.definitions.every((one, at) => one === definitions[at])
    )
      return known;
    const analysis = { definitions, sites: sitesOf(file, definitions) };
    analyses.set(file, analysis);
    return analysis;
  }

  #moduleFindings(): Map<NodeId, Finding[]> {
    if (this.#ofModule) return this.#ofModule;
    const byNode = new Map<NodeId, Finding[]>();
    const sites = this.files.flatMap((file) => this.#analysisOf(file).sites);
    const context = this.files[0]?.context;
    for (const finding of context ? run('module', { sites, context, components: new Map() }) : [])
      byNode.set(finding.node, [...(byNode.get(finding.node) ?? []), finding]);
    this.#ofModule = byNode;
    return byNode;
  }

  async #componentsOf(sites: readonly Site[]): Promise<Subject['components']> {
    const schemes = new Set(sites.flatMap(({ endpoint }) => endpoint?.scheme ?? []));
    const known = [...schemes].filter((scheme) => syntaxOf(scheme) !== undefined);
    const entries = await Promise.all(known.map((scheme) => this.readCatalog(`components/${scheme}`)));
    return new Map(known.map((scheme, at) => [scheme, entries[at] as CatalogEntry | undefined]));
  }

  async #check({ nodes, context, resources }: ProjectFile, { sites, definitions }: Analysis): Promise<Finding[]> {
    const engine = await Engine.create([definitions, nodes], { ...context, resources });
    const rules = (await (this.#rules ??= this.readCatalog('rules'))) as Rules | undefined;
    const found = run('file', { sites, context, rules, components: await this.#componentsOf(sites) });
    const said = new Set(
      found.flatMap(({ node, kind, rule = '', missing = '' }) => {
        // After a mere warning, the step may still need its stand-in.
        const replaces = RULES.find(({ name }) => name === rule)?.replaces ?? [];
        const replaced = kind === 'invalid' ? replaces : [];
        // A step may be outdated in several ways, of which each finder knows some.
        return rule === 'older-camel' ? [] : [rule, ...replaced].map((name) => `${node} ${name} ${missing}`);
      }),
    );
    const ids = new Set(sites.map(({ node }) => node.id));
    const isNew = ({ node, rule = '', missing = '' }: Finding): boolean => !said.has(`${node} ${rule} ${missing}`);
    const compiled = engine.findings.filter((finding) => ids.has(finding.node) && isNew(finding));
    return [...found, ...compiled].map((finding) => judged(finding, context));
  }
}

/** Keeps the first finding of each key that has no value: to give it one settles them all. */
export function oncePerKey(findings: readonly Finding[]): Finding[] {
  const first = new Map(findings.toReversed().map((finding) => [finding.missing, finding]));
  return findings.filter((finding) => finding.missing === undefined || first.get(finding.missing) === finding);
}
