import { isMap } from 'yaml';
import { EditRefused, NeedsConversion, type RouteEdit, type SettingPath } from '../../../model/edit';
import { groupOf, plainText, textOf, without } from '../../../model/node';
import type { NodeDraft, Properties, PropertyValue, RouteNode } from '../../../model/node';
import type { TextEdit } from '../../../model/source';
import { hasQuery, withOption } from '../../../model/uri';
import type { YamlEditor } from '../editor';
import type { YamlPath } from '../syntax';
import { partFor } from './endpoints';
import { pipeErrorHandlerFor } from './error-handler';
import type { Part, Pipe } from './read';
import { applied, changesBetween, withSetting, type Change } from './values';

const STEPS = ['spec', 'steps'];
const SINK = ['spec', 'sink'];
/** Stands for a moment where a part has gone, with its comments. */
const VACATED = ['uri: gone'];

const noPlaceFor = (name: string): NeedsConversion =>
  new NeedsConversion(`A Pipe has no place for "${name}". Convert the file to a route, which has.`);

/** A step's `pattern` can only be an option of its endpoint. */
function withPatternAsOption(properties: Properties): Properties {
  const pattern = textOf(properties, 'pattern');
  const rest = without(properties, 'pattern');
  if (pattern === undefined) return rest;
  const uri = plainText(properties.uri);
  if (hasQuery(uri)) return { ...rest, uri: withOption(uri, 'exchangePattern', pattern) };
  return withSetting(rest, ['parameters', 'exchangePattern'], pattern);
}

function endpointPart(properties: Properties, before: Properties | undefined): Properties {
  const endpoint = withPatternAsOption(properties);
  const [other] = Object.keys(without(endpoint, 'uri', 'parameters'));
  if (other !== undefined) throw noPlaceFor(other);
  return partFor(endpoint, before);
}

function dataTypePart(toType: string, before: Properties): Properties {
  const [, scheme, format = ''] = /^(?:([^:]*):)?(.*)$/s.exec(toType) ?? [];
  return { ...withSetting(before, ['scheme'], scheme), format };
}

/** Turns edits of a Pipe's route into edits of the Pipe. The last endpoint is always its sink. */
export class PipeEditor {
  constructor(
    private readonly yaml: YamlEditor,
    private readonly pipe: Pipe,
  ) {}

  textEditsFor(edit: RouteEdit): TextEdit[] {
    return applied(this.yaml, this.#changesFor(edit));
  }

  #changesFor(edit: RouteEdit): Change[] {
    switch (edit.type) {
      case 'insert':
        return this.#insert(edit.parent, edit.index, edit.draft);
      case 'remove':
        return this.#remove(edit.node);
      case 'setProperty':
        return this.#set(edit.node, edit.node.properties, edit.path, edit.value);
      case 'setSetting': {
        const { node, path, value, replaces } = edit;
        const rest =
          replaces === undefined ? node.properties : withSetting(node.properties, path.with(-1, replaces), undefined);
        return this.#set(node, rest, path, value);
      }
      default:
        throw noPlaceFor('expression');
    }
  }

  #partOf(node: RouteNode): Part {
    const part = this.pipe.parts.get(node);
    if (!part) throw new EditRefused('That step is no longer in the file.');
    return part;
  }

  /** Those of the nodes that are written under `steps`, or as the `sink`. */
  #under(key: 'steps' | 'sink', nodes = this.pipe.route.children): RouteNode[] {
    return nodes.filter((node) => node.kind === 'to' && this.#partOf(node).path[1] === key);
  }

  #set(node: RouteNode, properties: Properties, path: SettingPath, value: PropertyValue | undefined): Change[] {
    const part = this.#partOf(node);
    const changed = withSetting(properties, path, value);
    const name = String(path[0]);
    if (node.kind === 'from' || node.kind === 'to')
      return changesBetween(part.path, part.value, endpointPart(changed, part.value));
    if (name === 'toType') return changesBetween(part.path, part.value, dataTypePart(plainText(value), part.value));
    if (node.kind !== 'route') throw noPlaceFor(name);
    if (name === 'id') return changesBetween(['metadata', 'name'], node.properties.id, value);
    if (name !== 'errorHandler') throw noPlaceFor(name);
    const handler = pipeErrorHandlerFor(groupOf(changed, 'errorHandler') ?? {}, part.value);
    return changesBetween(part.path, part.value, handler);
  }

  #insert(parent: RouteNode | undefined, index: number, draft: NodeDraft): Change[] {
    if (!parent)
      throw new NeedsConversion("A Pipe holds one route only. For another source, change the first step's URI.");
    if (draft.kind !== 'to')
      throw new NeedsConversion(
        'A Pipe holds only Kamelets and endpoints. Search for an action Kamelet, or convert the file.',
      );
    const written = groupOf(draft.inherited, 'pipePart');
    const part = endpointPart(draft.properties, written && without(written, 'dataTypes'));
    const [sink] = this.#under('sink');
    if (index < parent.children.length) {
      const place = this.#under('steps', parent.children.slice(0, index)).length;
      return this.#addStep(place, part, sink);
    }
    if (!sink) return [(yaml) => yaml.set(SINK, part)];
    if ('dataTypes' in this.#partOf(sink).value)
      throw new EditRefused('The sink has data types, which a step cannot have. Add this before the sink.');
    const count = this.#under('steps').length;
    return [
      ...this.#addStep(count, this.#partOf(sink).value, sink),
      this.#asWritten(sink, [...STEPS, count]),
      ...this.#replaceSink(part),
    ];
  }

  #addStep(place: number, part: Properties, sink: RouteNode | undefined): Change[] {
    if (!sink || this.yaml.has(STEPS)) return [(yaml) => yaml.insert(STEPS, place, part)];
    // A reader looks for the steps above the sink.
    return [(yaml) => yaml.addAbove(SINK, 'steps', [part])];
  }

  /** The old sink's comments are not the new one's. */
  #replaceSink(part: Properties): Change[] {
    return [(yaml) => yaml.rewrite(SINK, VACATED), (yaml) => yaml.set(SINK, part)];
  }

  /** Gives what has moved to the path the text and the comments that it had. */
  #asWritten(node: RouteNode, path: YamlPath): Change {
    const from = this.#partOf(node).path;
    const written = this.yaml.get(from);
    const lines = isMap(written) && !written.flow ? this.yaml.linesOf(from) : undefined;
    return (yaml) => (lines ? yaml.rewrite(path, lines) : []);
  }

  #removeEntry(path: YamlPath, isLast: boolean): Change[] {
    const removal: Change = (yaml) => yaml.remove(path, true);
    return isLast ? [removal, (yaml) => yaml.remove(path.slice(0, -1))] : [removal];
  }

  #remove(node: RouteNode): Change[] {
    if (node.kind === 'route' || node.kind === 'from') throw new EditRefused('A Pipe cannot do without its source.');
    const { path, value } = this.#partOf(node);
    if (node.kind !== 'to') {
      const types = this.yaml.get(path.slice(0, -1));
      return this.#removeEntry(path, isMap(types) && types.items.length === 1);
    }
    const steps = this.#under('steps');
    if (steps.includes(node)) return this.#removeEntry(path, steps.length === 1);
    const last = steps.at(-1);
    if (!last || 'dataTypes' in value) return [(yaml) => yaml.remove(SINK, true)];
    const { path: lastPath, value: lastValue } = this.#partOf(last);
    return [
      ...this.#replaceSink(lastValue),
      this.#asWritten(last, SINK),
      (yaml) => yaml.rewrite(lastPath, VACATED),
      // The comments above it stay, and so come to stand above the sink.
      (yaml) => yaml.remove(lastPath),
      ...(steps.length === 1 ? [(yaml: YamlEditor) => yaml.remove(STEPS)] : []),
    ];
  }
}
