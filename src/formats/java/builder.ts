import type { CamelVersion } from '../../model/camel-version';
import { isRestVerb } from '../../model/clauses';
import type { SourceRange } from '../../model/source';
import { Chain, subChain, takeOption } from './chain';
import { Definition } from './definition';
import type { BeanNames } from './settings';
import { asText, formatted, type Call, type JavaValue, type Receiver } from './values';

const HANDLER = /^(onException|onCompletion|intercept|interceptFrom|interceptSendToEndpoint)$/;

function handler(definition: Definition, { name, args }: Call): Chain {
  for (const value of args) definition.settings.setText(name === 'onException' ? 'exception' : 'uri', value);
  return new Chain(definition);
}

function setErrorHandler({ settings }: Definition, path: string, value: JavaValue | undefined): void {
  if (value?.type === 'receiver' && value.built) settings.include(path, value.built);
  else settings.setBean(`${path}.refErrorHandler.ref`, value, 'errorHandler');
}

/** What the methods of a `RouteBuilder` begin. */
export class RouteBuilder {
  readonly entries: Definition[] = [];
  #restRoutes = 0;

  constructor(
    private readonly names: BeanNames,
    private readonly camel: CamelVersion | undefined,
  ) {}

  /** Undefined for a method that begins nothing. */
  call(call: Call): JavaValue | undefined {
    const { name, args, range } = call;
    if (/^from[FV]?$/.test(name) && args.length > 0) return this.#from(this.#entry('route', range), call);
    if (HANDLER.test(name)) return handler(this.#entry(name, range), call);
    switch (name) {
      case 'errorHandler':
        setErrorHandler(this.#entry(name, range), '', args[0]);
        return { type: 'opaque', source: call.source };
      case 'bindToRegistry': {
        const [id, bean] = args;
        if (bean?.type !== 'opaque' || !bean.instance) return undefined;
        const { settings } = this.#entry('bean', range);
        settings.setText('name', id);
        settings.set('type', bean.instance.className);
        if (bean.instance.args.length > 0 || bean.source.endsWith('}')) settings.opaque.push(bean.source);
        return bean;
      }
      case 'rest':
        return this.#rest(this.#entry(name, range, 'path', args[0]));
      case 'restConfiguration':
        return this.#options(this.entries.find(({ kind }) => kind === name) ?? this.#entry(name, range), args[0]);
      case 'templatedRoute':
        return this.#options(this.#entry(name, range, 'routeTemplateRef', args[0]));
      case 'routeTemplate':
        return this.#options(this.#entry(name, range, 'id', args[0]));
      case 'routeConfiguration':
        return this.#configuration(this.#entry(name, range, 'id', args[0]));
      default:
        return undefined;
    }
  }

  #entry(kind: string, range: SourceRange, property = '', value?: JavaValue): Definition {
    const entry = new Definition(kind, range, this.names, this.camel, true);
    if (value) entry.settings.setText(property, value);
    this.entries.push(entry);
    return entry;
  }

  #from(route: Definition, { name, args, range }: Call, afterRest?: Receiver): Chain {
    for (const uri of name === 'fromF' ? [formatted(args)] : name === 'fromV' ? args.slice(0, 1) : args) {
      const { settings } = route.append('from', range);
      settings.setText('uri', uri);
      if (name === 'fromV') settings.setText('variableReceive', args[1]);
    }
    return new Chain(route, afterRest);
  }

  #options(entry: Definition, component?: JavaValue): Receiver {
    if (component) entry.settings.setText('component', component);
    const self: Receiver = {
      type: 'receiver',
      call: (call) => {
        if (call.name === 'rest') return this.call(call) ?? self;
        if (/^from[FV]?$/.test(call.name)) return this.#from(entry.append('route', call.range), call);
        if (call.name === 'route') return new Chain(entry.append('route', call.range));
        takeOption(entry.settings, entry.kind, call);
        entry.extendTo(call.range);
        return self;
      },
    };
    return self;
  }

  #configuration(entry: Definition): Receiver {
    const self: Receiver = {
      type: 'receiver',
      call(call) {
        if (HANDLER.test(call.name)) return handler(entry.append(call.name, call.range), call);
        if (call.name === 'errorHandler') setErrorHandler(entry, call.name, call.args[0]);
        else if (/^(precondition|id|description|note)$/.test(call.name))
          entry.settings.setText(call.name, call.args[0]);
        else entry.settings.leaveUnread(call.source);
        return self;
      },
    };
    return self;
  }

  #rest(rest: Definition): Receiver {
    const self: Receiver = {
      type: 'receiver',
      call: (call) => {
        const { name, args, range } = call;
        const verb = rest.children.at(-1);
        const target = verb ?? rest;
        target.extendTo(range);
        if (isRestVerb(name)) {
          const { settings } = rest.append(name, range);
          if (args[0]) settings.setText('path', args[0]);
        } else if (verb && /^to[DF]?$/.test(name)) {
          verb.append('to', range).settings.setText('uri', name === 'toF' ? formatted(args) : args[0]);
        } else if (verb && name === 'route') {
          // Camel 2 and 3 had routes inside a verb. Camel 4 wants each behind an endpoint.
          const uri = asText({ type: 'text', text: `direct:rest-${String(++this.#restRoutes)}` });
          verb.append('to', range).settings.setText('uri', uri);
          return this.#from(this.#entry('route', range), { ...call, name: 'from', args: [uri] }, self);
        } else if (name === 'openApi') {
          rest.settings.set(name, {});
          if (args[0]) rest.settings.setText('openApi.specification', args[0]);
        } else if (
          'openApi' in rest.settings.properties &&
          /^(specification|missingOperation|mockIncludePattern)$/.test(name)
        ) {
          rest.settings.setText(`openApi.${name}`, args[0]);
        } else
          return (
            subChain(target.settings, call, self) ?? (takeOption(target.settings, verb ? 'verb' : 'rest', call), self)
          );
        return self;
      },
    };
    return self;
  }
}
