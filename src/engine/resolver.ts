import { endpointOf } from '../catalog/endpoint';
import { camelCase } from '../model/names';
import { isList, type Properties, type PropertyValue } from '../model/node';
import { PlaceholderError, resolvePlaceholders, type PlaceholderSources } from '../model/placeholders';
import type { Endpoint } from '../model/uri';
import { invalid } from './findings';
import { Options } from './options';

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
    return [...this.sources.properties]
      .filter(([key]) => key.startsWith(prefix))
      .map(([key, value]) => [camelCase(key.slice(prefix.length)), this.text(value)]);
  }

  #optional(written: string): string | undefined {
    try {
      return resolvePlaceholders(written, this.sources);
    } catch (error) {
      throw error instanceof PlaceholderError ? invalid(error.message, 'placeholder') : error;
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
