import type { ReactNode } from 'react';
import { grammarOf, textPropertyOf } from '../../catalog/grammar';
import type { CatalogPart } from '../../catalog/types';
import { groupAt, setNested, valueAt, type SettingPath } from '../../model/nested';
import { isProperties, listOf, own, plainText, without, type RouteNode } from '../../model/node';
import { useCatalogEntry, useLanguageNames } from '../kit/catalog';
import { Field } from './Field';
import { OptionFields, Section, textValues } from './OptionFields';

interface Place {
  readonly node: RouteNode;
  /** Of the group that holds the part. */
  readonly path: SettingPath;
}
type PartProps = Place & { readonly part: CatalogPart };

const SHOWN_AT_FIRST = 2;

function ExpressionPart({ node, path, part: { name, title, description, required } }: PartProps): ReactNode {
  const languages = useLanguageNames();
  const whole = [...path, name];
  const holder = isProperties(valueAt(node, [...whole, 'expression'])) ? [...whole, 'expression'] : whole;
  const written = Object.keys(groupAt(node, holder)).find((key) => textPropertyOf(key));
  const language = written ?? (/^(handled|continued)$/.test(name) ? 'constant' : 'simple');
  const body = [...holder, language];
  const textPath = isProperties(valueAt(node, body)) ? [...body, textPropertyOf(language) ?? ''] : body;
  const text = valueAt(node, textPath);
  const fresh = (chosen: string, typed: string): ReturnType<typeof setNested> =>
    setNested(node, whole, { [chosen]: { [textPropertyOf(chosen) ?? 'expression']: typed } });
  return (
    <Section title={title} startsOpen={required ?? written !== undefined}>
      <Field
        option={{ title: 'Language', required: true, choices: languages }}
        value={language}
        editFor={(chosen = '') => fresh(chosen, plainText(text))}
      />
      <Field
        option={{ title: 'Expression', description, required }}
        value={plainText(text)}
        editFor={(typed) =>
          typed === undefined
            ? setNested(node, whole, undefined)
            : text === undefined
              ? fresh(language, typed)
              : setNested(node, textPath, typed)
        }
      />
    </Section>
  );
}

function ListPart({ node, path, part: { name, title, description, required } }: PartProps): ReactNode {
  const items = listOf(valueAt(node, [...path, name])).map((item) => plainText(item).trim());
  return (
    <Field
      multiline
      option={{ title, description, required, defaultValue: 'One class a line' }}
      value={items.join('\n')}
      editFor={(typed = '') => setNested(node, [...path, name], typed.match(/[^\s,]+/g) ?? undefined)}
    />
  );
}

/** The options of the group at `path`, whose last name is its kind. */
function GroupFields({ node, path }: Place): ReactNode {
  const kind = path.at(-1) ?? '';
  const entry = useCatalogEntry('kinds', grammarOf(kind) && kind);
  const options = entry?.options.filter(({ name }) => name !== 'id') ?? [];
  const parts = entry?.parts ?? [];
  return (
    <OptionFields
      groups={[
        {
          name: kind,
          options,
          values: textValues(without(groupAt(node, path), ...parts.map(({ name }) => name))),
          isProminent: (option) => option.required ?? options.indexOf(option) < SHOWN_AT_FIRST,
          editFor: (name, value) => setNested(node, [...path, name], value),
        },
      ]}
    >
      <NestedFields node={node} path={path} parts={parts} />
    </OptionFields>
  );
}

function GroupPart({ node, path, part: { name, title } }: PartProps): ReactNode {
  return (
    <Section title={title} startsOpen={valueAt(node, [...path, name]) !== undefined}>
      <GroupFields node={node} path={[...path, name]} />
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
        <Section key={chosen} title={`Options of ${chosen}`} startsOpen>
          <GroupFields node={node} path={[...path, chosen]} />
        </Section>
      )}
    </>
  );
}

const FORMS = { expression: ExpressionPart, list: ListPart, group: GroupPart, choice: ChoicePart };

/** Settings that are more than one value, such as a data format or the exceptions to catch. */
export function NestedFields({ node, path, parts: all }: Place & { parts: readonly CatalogPart[] }): ReactNode {
  const group = groupAt(node, path);
  // Spring's error handler is one element, which names its type.
  const parts = all.filter(({ name }) => name !== 'errorHandlerType' || !('type' in group || 'deadLetterUri' in group));
  const rest = parts.some(({ holds }) => holds === 'choice')
    ? []
    : Object.keys(without(group, 'parameters', ...parts.map(({ name }) => name))).filter(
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
