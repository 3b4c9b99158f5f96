/** How a kind of node is built. */
export interface KindGrammar {
  /** The property that YAML's one-line form, such as `log: text`, sets. */
  readonly shorthand?: string;
  readonly expression?: 'value' | 'predicate';
  readonly steps?: true;
  /** For a kind with steps: the child elements that, in XML, configure it and are not steps. */
  readonly settings?: readonly string[];
}

/** The little that reading a file needs, and therefore all that is loaded up front. */
export interface Grammar {
  readonly kinds: Readonly<Record<string, KindGrammar>>;
  /** For each language, the property that holds its text. */
  readonly languages: Readonly<Record<string, string>>;
  /** For each component, its URI after the scheme, such as `destinationType:destinationName`. */
  readonly syntaxes: Readonly<Record<string, string>>;
}

export interface CatalogOption {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly type: 'string' | 'boolean' | 'integer' | 'number' | 'duration' | 'enum' | 'object' | 'array';
  /** Camel's group, such as `common` or `producer (advanced)`. */
  readonly group: string;
  readonly choices?: readonly string[];
  readonly defaultValue?: string;
  readonly required?: true;
  readonly secret?: true;
  /** Part of the URI's path, not of its query. */
  readonly inPath?: true;
}

export interface CatalogSummary {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** For a component that works at one end of a route only. */
  readonly only?: 'consumer' | 'producer';
}

/** A setting that is more than one value. It has XML's name. */
export interface CatalogPart extends Pick<CatalogOption, 'name' | 'title' | 'description' | 'choices' | 'required'> {
  readonly holds: 'expression' | 'classes' | 'values' | 'choice' | 'group' | 'items';
  /** Of a group or of each item. Like each of the `choices`, it has an entry of its own. */
  readonly kind?: string;
  readonly yamlName?: string;
}

export interface CatalogEntry extends CatalogSummary {
  readonly options: readonly CatalogOption[];
  readonly parts?: readonly CatalogPart[];
  /** Options that it does not know are passed on, as in an HTTP query. */
  readonly takesAnyOption?: true;
}

export type KameletType = 'source' | 'action' | 'sink';

export interface KameletSummary extends CatalogSummary {
  readonly type: KameletType;
}

export interface CatalogIndex {
  readonly kamelets: readonly KameletSummary[];
  readonly steps: readonly CatalogSummary[];
  readonly components: readonly CatalogSummary[];
  readonly languages: readonly CatalogSummary[];
}

export type CatalogSection = 'kinds' | 'components' | 'languages' | 'kamelets';

/** A type of Camel's XML schema, without the steps and the expression that it may hold. */
export interface SchemaType {
  readonly attributes: readonly string[];
  /** In the order that XML wants. A `type` of `text` is no type of the schema. */
  readonly elements: Readonly<Record<string, { readonly type: string; readonly repeats?: true }>>;
  readonly steps?: true;
  readonly expression?: true;
  readonly text?: true;
  /** What each attribute that is an enum may be. */
  readonly choices?: Readonly<Record<string, readonly string[]>>;
  /** The enums whose case XML heeds. */
  readonly exact?: readonly string[];
}

export interface Schema {
  readonly types: Readonly<Record<string, SchemaType>>;
  /** The type of each element that can stand anywhere. */
  readonly roots: Readonly<Record<string, string>>;
}

export interface KindRules {
  readonly required?: readonly string[];
  /** Of the attributes that are not text. */
  readonly types?: Readonly<Record<string, CatalogOption['type']>>;
}

/** What only the linter needs of the grammar. */
export interface Rules {
  readonly kinds: Readonly<Record<string, KindRules>>;
  readonly steps: readonly string[];
  /** What may stand at the top of a YAML file. */
  readonly yamlEntries: readonly string[];
}

/** The Maven artifact of each. */
export interface Artifacts extends Readonly<
  Record<'components' | 'languages' | 'dataFormats', Readonly<Record<string, string>>>
> {
  /** What each stock Kamelet needs, as `camel:timer` or `mvn:group:artifact:version`. Its own library is among them. */
  readonly kamelets: Readonly<Record<string, readonly string[]>>;
}

/** Gives a file of the catalog, such as `components/jms`. Undefined for one that it lacks. */
export type CatalogReader = (path: string) => Promise<unknown>;
