import type { XmlElement } from '@rgrove/parse-xml';
import { grammarOf, textPropertyOf } from '../../catalog/grammar';
import { clausesOf, isContainer, isRestVerb } from '../../model/clauses';
import { takesNamespaces } from '../../model/namespaces';
import { own } from '../../model/node';
import { localName, namespaceOf } from './syntax';

const CAMEL_NAMESPACE =
  /^$|^https?:\/\/(camel\.apache\.org|activemq\.apache\.org\/camel)\/schema\/(spring|blueprint|xml-io)/;
/** Settings that the catalog does not list: old load balancers, and those of steps that Camel has dropped. */
const OLD_SETTINGS =
  /^(description|roundRobin|random|sticky|failover|weighted|topic|custom|.*Configuration|.*-config)$/;

export const oldPatterns: Readonly<Record<string, string>> = { inOnly: 'InOnly', inOut: 'InOut' };

export const isCamel = (element: XmlElement): boolean => CAMEL_NAMESPACE.test(namespaceOf(element));

/** True or false where the names decide, and else the question to ask of the child. */
type Verdict = boolean | ((child: XmlElement) => boolean);

/** Whether a child element is drawn as a node of its own, and is not a setting of its parent. */
function isNodeIn(parent: string, name: string): Verdict {
  const grammar = grammarOf(parent);
  if (name === 'from' || name === 'route' || clausesOf(parent).some(({ kind }) => kind === name)) return true;
  if (isRestVerb(parent)) return name === 'to' || name === 'toD';
  if (isContainer(parent)) return grammarOf(name)?.steps ?? false;
  if (parent === 'policy' || parent === 'transacted') return true;
  // Before Camel 3 these held the steps that follow them.
  if (/^(threads|delay|throttle|sample)$/.test(parent))
    return (
      grammarOf(name) !== undefined && textPropertyOf(name) === undefined && !/Expression$|^description$/.test(name)
    );
  if (grammar?.expression && textPropertyOf(name) !== undefined) return false;
  if (parent === 'bean' || OLD_SETTINGS.test(name) || grammar?.settings?.includes(name)) return false;
  // In Camel 2 it was also a way to balance load.
  if (parent === 'loadBalance' && name === 'circuitBreaker') return ({ attributes }) => !('threshold' in attributes);
  return grammar ? (grammar.steps ?? false) : grammarOf(name) !== undefined && name !== 'property' && isCamel;
}

/** What follows from an element's name. A file has few names and many elements, so it is worked out once. */
export class ElementType {
  readonly name: string;
  /** As a node. */
  readonly kind: string;
  /** Of an `inOnly` or `inOut`. */
  readonly pattern: string | undefined;
  readonly takesExpression: boolean;
  /** Of a language: the property that holds its text. */
  readonly textProperty: string | undefined;
  readonly usesNamespaces: boolean;
  readonly #verdicts = new Map<ElementType, Verdict>();

  constructor(element: XmlElement) {
    this.name = localName(element);
    this.pattern = own(oldPatterns, this.name);
    this.kind = this.pattern ? 'to' : this.name;
    this.takesExpression = grammarOf(this.kind)?.expression !== undefined;
    this.textProperty = textPropertyOf(this.name);
    this.usesNamespaces = usesNamespaces(element);
  }

  holdsAsNode(type: ElementType, child: XmlElement): boolean {
    let verdict = this.#verdicts.get(type);
    if (verdict === undefined) this.#verdicts.set(type, (verdict = isNodeIn(this.kind, type.name)));
    return typeof verdict === 'boolean' ? verdict : verdict(child);
  }
}

export const usesNamespaces = (element: XmlElement): boolean => takesNamespaces(localName(element));
