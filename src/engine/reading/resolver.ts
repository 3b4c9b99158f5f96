import { endpointOf } from '../../catalog/endpoint';
import { camelCase } from '../../model/names';
import { isList, type Properties, type PropertyValue } from '../../model/node';
import { fillKnown, PlaceholderError, resolvePlaceholders, type PlaceholderSources } from '../../model/placeholders';
import type { Endpoint } from '../../model/uri';
import { invalid, missingValue } from '../findings';
import { Options } from './options';

const componentSettings = new WeakMap<PlaceholderSources['properties'], [string, string][]>();

/** A project has many values and many endpoints, so these are picked out once. */
function componentSettingsIn({
  properties,
  overrides = new Map<string, string>(),
}: PlaceholderSources): [string, string][] {
  const isSetting = ([key]: [string, string]): boolean => key.startsWith('camel.component.');
  const settings = componentSettings.get(properties) ?? [...properties].filter(isSetting);
  componentSettings.set(properties, settings);
  return [...settings, ...[...overrides].filter(isSetting)];
}

/** Gives the properties of nodes with their placeholders filled in. */
export class Resolver {
  constructor(readonly sources: PlaceholderSources) {}

  /** For a route made from a template, whose parameters come before all else. */
  withParameters(parameters: ReadonlyMap<string, string>): Resolver {
    return new Resolver({ ...this.sources, parameters });
  }

  text(written: string): string {
    return this.#optional(written) ?? '';
  }

  options(owner: string, properties: Properties): Options {
    return new Options(owner, Object.entries(this.#properties(properties)));
  }

  endpoint({ uri = '', parameters = {} }: Properties): Endpoint {
    // An option whose whole value is a missing `{{?optional}}` is left out.
    const withoutMissing =
      typeof uri === 'string'
        ? uri.replace(/(?<=[?&])[^=&?]+=(\{\{\?[^{}]*\}\})(?=&|$)/g, (option, value: string) =>
            this.#optional(value) === undefined ? '' : option,
          )
        : '';
    const endpoint = endpointOf({ properties: this.#properties({ uri: withoutMissing, parameters }) });
    if (!endpoint?.scheme) throw invalid('The endpoint needs a URI, such as jms:queue:orders.');
    return endpoint;
  }

  /** `camel.component.jms.request-timeout` and the like: defaults for every endpoint of a component. */
  componentOptions(scheme: string): [string, string][] {
    const prefix = `camel.component.${scheme}.`;
    return componentSettingsIn(this.sources)
      .filter(([key]) => key.startsWith(prefix))
      .map(([key, value]) => [camelCase(key.slice(prefix.length)), value] as const)
      .filter(([name]) => name !== 'enabled')
      .map(([name, value]) => [name, this.componentOption(name, value)]);
  }

  /** The connection is Signalbox's own, so where the component's leads, and as whom, needs no value. */
  componentOption(name: string, written: string): string {
    return /^(brokerUrl|username|password)$/i.test(name) ? '' : this.text(written);
  }

  /** Where a placeholder with no value is no reason to stop, it is kept as text. */
  keepingUnknown(written: string): string {
    const { text, missing } = fillKnown(written, this.sources);
    return missing.length === 0 ? written : text.replace(/\{\{|\}\}/g, '\\$&');
  }

  #optional(written: string): string | undefined {
    try {
      return resolvePlaceholders(written, this.sources);
    } catch (error) {
      throw error instanceof PlaceholderError ? missingValue(error.message, error.missing) : error;
    }
  }

  #properties(properties: Properties): Properties {
    return Object.fromEntries(
      Object.entries(properties).flatMap(([name, written]) => {
        const value = this.#value(written);
        return value === undefined ? [] : [[name, value]];
      }),
    );
  }

  #value(written: PropertyValue): PropertyValue | undefined {
    if (typeof written === 'string') return this.#optional(written);
    return isList(written) ? written.map((item) => this.#value(item) ?? '') : this.#properties(written);
  }
}
