import { isSecretName } from '../catalog/secrets';
import { Engine } from '../engine/engine';
import type { Finding } from '../engine/findings';
import { missingKeysOf } from '../lint/rules/placeholder';
import type { RouteNode } from '../model/node';
import { ownTextsOf } from '../model/texts';
import { indexNodes } from '../model/tree';
import type { Application } from '../project/application';
import { runScenario } from '../scenario/run';
import type { WorkerApi } from './protocol';
import type { Program, MissingValue, Readiness } from '../targets/target';

/** Also a key of a harmless name that fills an option such as `password`. */
function isSecretIn(node: RouteNode | undefined, key: string): boolean {
  const texts = node ? ownTextsOf(node) : [];
  const options = texts.flatMap(([name, text]) => {
    const before = text.split(`{{${key}}}`).slice(0, -1);
    return before.map((start) => /(\w+)=(RAW[({])?$/.exec(start)?.[1] ?? name);
  });
  return [key, ...options].some(isSecretName);
}

/** Compiling a step ends at its first missing key, so the step is asked for the others. */
function missingIn({ files, placeholders }: Application, errors: readonly Finding[]): MissingValue[] {
  if (errors.every(({ missing }) => missing === undefined)) return [];
  // The keys in a template may be its parameters.
  const nodes = indexNodes(files.flat().filter(({ kind }) => kind !== 'routeTemplate'));
  return errors.flatMap(({ node: id, missing }) => {
    if (missing === undefined) return [];
    const node = nodes.get(id)?.node;
    const keys = new Set([missing, ...(node ? missingKeysOf(node, placeholders) : [])]);
    return [...keys].map((key) => ({ key, node: id, isSecret: isSecretIn(node, key) }));
  });
}

async function readinessOf(application: Application): Promise<Readiness> {
  const { files, ...context } = application;
  const { findings, routes, refused } = await Engine.create(files, context);
  const errors = findings.filter(({ kind }) => kind === 'invalid');
  return { errors, missing: missingIn(application, errors), starting: routes.length, refused: refused.length };
}

async function check(program: Program): Promise<Readiness> {
  const all = await Promise.all(program.map(readinessOf));
  return {
    errors: all.flatMap(({ errors }) => errors),
    missing: all.flatMap(({ missing }) => missing),
    starting: all.reduce((sum, { starting }) => sum + starting, 0),
    refused: all.reduce((sum, { refused }) => sum + refused, 0),
  };
}

/** Neither touches what is running. */
export const checking: Pick<WorkerApi, 'check' | 'runScenario'> = { check, runScenario };
