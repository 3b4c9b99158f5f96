import type { ReactNode } from 'react';
import { unusedName } from '../../../formats/add-entry';
import type { CatalogOption } from '../../../catalog/types';
import type { RouteEdit, SettingPath } from '../../../model/edit';
import { groupAt, setNested, valueAt } from '../../../model/nested';
import { listOf, plainText, without, type RouteNode } from '../../../model/node';
import { useCatalogEntry } from '../../state/catalog';
import { activeFile, useWorkspace } from '../../state/workspace/store';
import { rowsOf, type BeanPart, type Row } from './bean-settings';
import { Field } from './Field';
import { AddItem, ListItem, placeOf } from './ListItem';
import { OptionFields, Section, textValues } from './OptionFields';
import { picksIn } from './what-to-pick';

interface Place {
  readonly node: RouteNode;
  readonly path: SettingPath;
}

const TITLES = { properties: 'Bean properties', constructors: 'Constructor arguments' };

/** The names that Spring and Blueprint have for Camel's options. They lack the others. */
const CONTAINERS: Readonly<Record<string, string>> = {
  name: 'id',
  type: 'class',
  initMethod: 'init-method',
  destroyMethod: 'destroy-method',
  factoryMethod: 'factory-method',
};

const forContainer = (options: readonly CatalogOption[]): CatalogOption[] =>
  options.flatMap((option) => (CONTAINERS[option.name] ? { ...option, name: CONTAINERS[option.name] ?? '' } : []));

const useDialect = (): Parameters<typeof rowsOf>[3] => useWorkspace((state) => activeFile(state)?.document?.dialect);

function ValueField({ row, isCamels }: { row: Row; isCamels: boolean }): ReactNode {
  if (row.value === undefined) return <p className="hint">Its value has parts. Edit it under Source.</p>;
  const editFor = (typed = ''): RouteEdit => row.set(typed);
  if (row.isRef) return <Field option={{ title: 'Bean' }} value={row.value} picks="beans" editFor={editFor} />;
  const picks = isCamels ? 'beanReferences' : undefined;
  return <Field option={{ title: 'Value' }} value={row.value} picks={picks} editFor={editFor} />;
}

function Settings({ node, path, part, isCamels }: Place & { part: BeanPart; isCamels: boolean }): ReactNode {
  const dialect = useDialect();
  const { rows, addition } = rowsOf(node, path, part, isCamels && dialect ? 'camel' : dialect);
  const title = TITLES[part];
  return (
    <Section title={title} startsOpen={rows.length > 0 || part === 'properties'}>
      {rows.map((row, index) => {
        const place = placeOf(index, rows.length);
        return (
          <ListItem key={place} label={`${title} ${String(index + 1)}`} heading={place} removal={row.removal}>
            {part === 'properties' && (
              <Field
                option={{ title: 'Property', required: true }}
                value={row.name}
                editFor={(typed = '') => row.rename(typed)}
              />
            )}
            <ValueField row={row} isCamels={isCamels} />
          </ListItem>
        );
      })}
      <AddItem title={title} addition={addition} />
    </Section>
  );
}

/** The definition of one bean. */
export function BeanFields({ node, path }: Place): ReactNode {
  const options = useCatalogEntry('kinds', 'beanFactory')?.options ?? [];
  const bean = groupAt(node, path);
  const dialect = useDialect();
  const isCamels = path.length > 0 || (dialect !== 'spring' && dialect !== 'blueprint');
  return (
    <OptionFields
      owner="the bean"
      groups={[
        {
          name: 'bean',
          options: isCamels ? options : forContainer(options),
          values: textValues(without(bean, 'script')),
          isProminent: () => false,
          picksFor: (option) => picksIn('beanFactory', option),
          editFor: (name, value) => setNested(node, [...path, name], value),
        },
      ]}
    >
      {('script' in bean || 'scriptLanguage' in bean) && (
        <Field
          multiline
          option={{ title: 'Script' }}
          value={plainText(bean.script)}
          editFor={(value) => ({ type: 'setSetting', node, path: [...path, 'script'], value })}
        />
      )}
      <Settings node={node} path={path} part="properties" isCamels={isCamels} />
      <Settings node={node} path={path} part="constructors" isCamels={isCamels} />
    </OptionFields>
  );
}

/** The beans of YAML's `beans`, of a template or of a templated route. */
export function BeanList({ node, name }: { node: RouteNode; name: string }): ReactNode {
  const beans = listOf(valueAt(node, [name]));
  const isAllOfEntry = node.kind === 'beans' && beans.length === 1;
  const blank = { name: unusedName('myBean', [node]), type: '' };
  return (
    <>
      {beans.map((_, index) => {
        const place = placeOf(index, beans.length);
        const removal: RouteEdit = isAllOfEntry ? { type: 'remove', node } : setNested(node, [name, index], undefined);
        return (
          <ListItem key={place} label={`Bean ${String(index + 1)}`} heading={`Bean ${place}`} removal={removal}>
            <BeanFields node={node} path={[name, index]} />
          </ListItem>
        );
      })}
      <AddItem title="Beans" addition={setNested(node, [name, beans.length], blank)} />
    </>
  );
}
