import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { grammarOf, textPropertyOf } from '../../../catalog/grammar';
import type { CatalogEntry, CatalogPart } from '../../../catalog/types';
import { formatOf } from '../../../model/format';
import type { RouteEdit, SettingPath } from '../../../model/edit';
import { groupAt, setNested, valueAt } from '../../../model/nested';
import { isProperties, listOf, own, plainText, without, type Properties, type RouteNode } from '../../../model/node';
import { useCatalogEntry } from '../../state/catalog';
import { useWorkspace } from '../../state/workspace/store';
import { Field } from './Field';
import { AddItem, ListItem, make, placeOf } from './ListItem';
import { NestedExpression } from './NestedExpression';
import { OptionFields, Section, textValues } from './OptionFields';
import { picksIn } from './what-to-pick';

interface Place {
  readonly node: RouteNode;
  /** Of the group that holds the part. */
  readonly path: SettingPath;
}
type PartProps = Place & { readonly part: CatalogPart };

const SHOWN_AT_FIRST = 2;
/** Not required, since they have a default, but they tell one item from the next. */
const TELLING = new Set(['responseMessage.code']);
const REDELIVERY: CatalogPart = {
  name: 'redeliveryPolicy',
  title: 'Redelivery Policy',
  description: '',
  holds: 'group',
};

/** Spring's error handler is one element, which names its type. */
export const isSpringsHandler = (group: Properties): boolean =>
  ['type', 'deadLetterUri', 'redeliveryPolicy'].some((name) => name in group);

const useEntry = (kind: string): CatalogEntry | undefined => useCatalogEntry('kinds', grammarOf(kind) && kind);
export const useIsYaml = (): boolean => useWorkspace(({ activePath = '' }) => formatOf(activePath) === 'yaml');

function ExpressionPart({ node, path, part: { name, title, description, required } }: PartProps): ReactNode {
  return (
    <Section title={title} startsOpen={required ?? valueAt(node, [...path, name]) !== undefined}>
      <NestedExpression
        node={node}
        path={[...path, name]}
        description={description}
        required={required}
        usualLanguage={/^(handled|continued)$/.test(name) ? 'constant' : undefined}
      />
    </Section>
  );
}

function ClassesPart({ node, path, part: { name, title, description, required } }: PartProps): ReactNode {
  const items = listOf(valueAt(node, [...path, name])).map((item) => plainText(item).trim());
  return (
    <Field
      multiline
      option={{ title, description, required, defaultValue: 'One class a line' }}
      value={items.join('\n')}
      picks="exceptions"
      editFor={(typed = '') => setNested(node, [...path, name], typed.match(/[^\s,]+/g) ?? undefined)}
    />
  );
}

/** YAML lists them, and XML gives each a `value` element. */
function ValuesPart({ node, path, part: { name, title, description } }: PartProps): ReactNode {
  const isYaml = useIsYaml();
  const written = valueAt(node, [...path, name]);
  const items = listOf(isProperties(written) ? written.value : written);
  const editFor = (typed = ''): RouteEdit => {
    const values = typed.match(/\S(.*\S)?/g) ?? undefined;
    return setNested(node, [...path, name], isYaml ? values : values && { value: values });
  };
  return (
    <Field
      multiline
      option={{ title, description, defaultValue: 'One value a line' }}
      value={items.map((item) => plainText(isProperties(item) ? item.value : item)).join('\n')}
      editFor={editFor}
    />
  );
}

/** The options of the group at `path`. */
export function GroupFields({ node, path, kind }: Place & { readonly kind: string }): ReactNode {
  const entry = useEntry(kind);
  const group = groupAt(node, path);
  // Only a definition is named.
  const options = entry?.options.filter(({ name }) => name !== 'id' || node.kind === 'dataFormats') ?? [];
  const parts = entry?.parts ?? [];
  const hasExpression = grammarOf(kind)?.expression !== undefined;
  const ofExpression = hasExpression
    ? Object.keys(group).filter((key) => key === 'expression' || textPropertyOf(key))
    : [];
  const shownAtFirst = options.some(({ required }) => required) ? 0 : SHOWN_AT_FIRST;
  return (
    <OptionFields
      owner={kind}
      groups={[
        {
          name: kind,
          options,
          values: textValues(without(group, ...ofExpression, ...parts.map(({ name }) => name))),
          isProminent: (option) => options.indexOf(option) < shownAtFirst || TELLING.has(`${kind}.${option.name}`),
          picksFor: (option) => picksIn(kind, option),
          editFor: (name, value) => setNested(node, [...path, name], value),
        },
      ]}
    >
      {hasExpression && <NestedExpression node={node} path={path} required />}
      {entry && <NestedFields node={node} path={path} parts={parts} elsewhere={ofExpression} />}
    </OptionFields>
  );
}

function GroupPart({ node, path, part: { name, title, kind = name } }: PartProps): ReactNode {
  const isSet = valueAt(node, [...path, name]) !== undefined;
  return (
    <Section title={title} startsOpen={isSet}>
      <div className="nested">
        <GroupFields node={node} path={[...path, name]} kind={kind} />
        {isSet && (
          <button className="link" onClick={() => make(setNested(node, [...path, name], undefined))}>
            <Trash2 /> Remove the {title.toLowerCase()}
          </button>
        )}
      </div>
    </Section>
  );
}

function ChoicePart({ node, path, part: { title, description, choices = [] } }: PartProps): ReactNode {
  const group = groupAt(node, path);
  const names = Object.keys(group);
  // Older files have other names for some.
  const chosen = names.find((name) => choices.includes(name)) ?? names.find((name) => isProperties(own(group, name)));
  const option = { title: title.replace(/ Type$/, ''), description, choices, required: true } as const;
  return (
    <>
      <Field option={option} value={chosen} editFor={(name = '') => setNested(node, [...path, name], {}, chosen)} />
      {chosen !== undefined && (
        <div key={chosen} className="nested" role="group" aria-label={`Options of ${chosen}`}>
          <GroupFields node={node} path={[...path, chosen]} kind={chosen} />
        </div>
      )}
    </>
  );
}

/** What a new item must have. */
function blankOf({ name, options }: CatalogEntry): Properties {
  const needed = options.filter(({ required }) => required);
  return {
    ...Object.fromEntries(needed.map((option) => [option.name, option.defaultValue ?? ''])),
    ...(grammarOf(name)?.expression && { simple: { expression: '' } }),
  };
}

function Items({ node, path, part: { name, title, kind = name } }: PartProps): ReactNode {
  const entry = useEntry(kind);
  const items = listOf(valueAt(node, [...path, name]));
  return (
    <>
      {items.map((_, index) => (
        <ListItem
          key={placeOf(index, items.length)}
          label={`${title} ${String(index + 1)}`}
          heading={placeOf(index, items.length)}
          removal={setNested(node, [...path, name, index], undefined)}
        >
          <GroupFields node={node} path={[...path, name, index]} kind={kind} />
        </ListItem>
      ))}
      {entry && <AddItem title={title} addition={setNested(node, [...path, name, items.length], blankOf(entry))} />}
    </>
  );
}

function ItemsPart(props: PartProps): ReactNode {
  const { node, path, part } = props;
  const { length } = listOf(valueAt(node, [...path, part.name]));
  return (
    <Section title={part.title} startsOpen={length > 0 || part.required === true}>
      <Items {...props} />
    </Section>
  );
}

const FORMS = {
  expression: ExpressionPart,
  classes: ClassesPart,
  values: ValuesPart,
  group: GroupPart,
  choice: ChoicePart,
  items: ItemsPart,
};

/** Settings that are more than one value, such as a data format or the exceptions to catch. */
export function NestedFields({
  node,
  path,
  parts: all,
  elsewhere = [],
}: Place & {
  parts: readonly CatalogPart[];
  /** Settings that have other fields. */ elsewhere?: readonly string[];
}): ReactNode {
  const group = groupAt(node, path);
  const isYaml = useIsYaml();
  const isSprings = isSpringsHandler(group);
  const parts = all
    .map((part) => (part.name === 'errorHandlerType' && isSprings ? REDELIVERY : part))
    .map((part) => (isYaml && part.yamlName ? { ...part, name: part.yamlName } : part));
  const rest = parts.some(({ holds }) => holds === 'choice')
    ? []
    : Object.keys(without(group, 'parameters', ...elsewhere, ...parts.map(({ name }) => name))).filter(
        (name) => typeof group[name] !== 'string',
      );
  return (
    <>
      {parts.map((part) => {
        const Form = FORMS[part.holds];
        return <Form key={part.name} node={node} path={path} part={part} />;
      })}
      {rest.length > 0 && <p className="hint">Edit under Source: {rest.join(', ')}.</p>}
    </>
  );
}
