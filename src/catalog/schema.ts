import { own } from '../model/node';
import generated from './generated/schema.json';
import type { Schema, SchemaType } from './types';

const schema = generated as unknown as Schema;

/** Undefined for an element that Camel 4 does not have. */
export function typeOfElement(name: string): SchemaType | undefined {
  return own(schema.types, own(schema.roots, name) ?? '');
}

/** A `bean` at the top of a file defines one, and inside a route calls one. */
export function typeOfNode(kind: string, atTop: boolean): SchemaType | undefined {
  return kind === 'bean' && atTop ? schema.types.beanFactoryDefinition : typeOfElement(kind);
}

/** The type of a setting. Undefined for one that is plain text, or that the owner does not have. */
export function typeWithin(owner: SchemaType | undefined, name: string): SchemaType | undefined {
  const element = owner && own(owner.elements, name);
  if (element) return own(schema.types, element.type);
  return owner?.expression ? typeOfElement(name) : undefined;
}

export const repeatsWithin = (owner: SchemaType | undefined, name: string): boolean =>
  (owner && own(owner.elements, name))?.repeats ?? false;

const squeezed = (text: string): string => text.replace(/[-_]/g, '').toLowerCase();

/** The choice that a text means, as Camel finds it: whatever its case, hyphens and underscores. */
export const choiceMeant = (choices: readonly string[], text: string): string | undefined =>
  choices.find((choice) => squeezed(choice) === squeezed(text.trim()));
