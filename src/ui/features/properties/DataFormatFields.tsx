import type { ReactNode } from 'react';
import { unusedName } from '../../../formats/add-entry';
import type { RouteEdit, SettingPath } from '../../../model/edit';
import { setNested } from '../../../model/nested';
import { isProperties, listOf, own, type RouteNode } from '../../../model/node';
import { useCatalogEntry } from '../../state/catalog';
import { ListItem, make, placeOf } from './ListItem';
import { GroupFields, useIsYaml } from './NestedFields';

interface Definition {
  readonly kind: string;
  readonly item: SettingPath;
  readonly options: SettingPath;
}

/** YAML lists them, each under its kind, and XML has elements of each kind. */
function definitionsIn({ properties }: RouteNode, isYaml: boolean): Definition[] {
  if (!isYaml)
    return Object.entries(properties).flatMap(([kind, all]) =>
      listOf(all).map((_, index) => ({ kind, item: [kind, index], options: [kind, index] })),
    );
  return listOf(properties.dataFormats).map((written, index) => {
    const [kind = ''] = isProperties(written) ? Object.keys(written) : [];
    return { kind, item: ['dataFormats', index], options: ['dataFormats', index, kind] };
  });
}

/** The data formats that a file defines. */
export function DataFormatFields({ node }: { node: RouteNode }): ReactNode {
  const isYaml = useIsYaml();
  const kinds = useCatalogEntry('kinds', 'marshal')?.parts?.[0]?.choices ?? [];
  const definitions = definitionsIn(node, isYaml);
  const addition = (kind: string): RouteEdit => {
    const format = { id: unusedName(`${kind}Format`, [node]) };
    if (isYaml) return setNested(node, ['dataFormats', definitions.length], { [kind]: format });
    return setNested(node, [kind, listOf(own(node.properties, kind)).length], format);
  };
  return (
    <>
      {definitions.map(({ kind, item, options }, index) => (
        <ListItem
          key={placeOf(index, definitions.length)}
          label={`Data format ${String(index + 1)}`}
          heading={kind}
          removal={definitions.length > 1 ? setNested(node, item, undefined) : { type: 'remove', node }}
        >
          <GroupFields node={node} path={options} kind={kind} />
        </ListItem>
      ))}
      <select aria-label="Add a data format" value="" onChange={({ target }) => make(addition(target.value))}>
        <option value="">Add a data format…</option>
        {kinds.map((kind) => (
          <option key={kind}>{kind}</option>
        ))}
      </select>
    </>
  );
}
