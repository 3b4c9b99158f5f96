import type { ReactNode } from 'react';
import { textPropertyOf } from '../../../catalog/grammar';
import type { CatalogPart } from '../../../catalog/types';
import type { RouteEdit, SettingPath } from '../../../model/edit';
import { groupAt, setNested, valueAt } from '../../../model/nested';
import { isProperties, plainText, type RouteNode } from '../../../model/node';
import { useLanguageNames } from '../../state/catalog';
import { Field } from './Field';

interface Props extends Partial<Pick<CatalogPart, 'description' | 'required'>> {
  readonly node: RouteNode;
  /** Of the group that holds the expression. Unless it is required, the group goes with it. */
  readonly path: SettingPath;
  readonly usualLanguage?: string;
}

/** The expression of a setting, such as `handled` or one header of `setHeaders`. */
export function NestedExpression({ node, path, description, required, usualLanguage = 'simple' }: Props): ReactNode {
  const languages = useLanguageNames();
  const holder = isProperties(valueAt(node, [...path, 'expression'])) ? [...path, 'expression'] : path;
  const written = Object.keys(groupAt(node, holder)).find((key) => textPropertyOf(key));
  const language = written ?? usualLanguage;
  const body = [...holder, language];
  const textPath = isProperties(valueAt(node, body)) ? [...body, textPropertyOf(language) ?? ''] : body;
  const text = valueAt(node, textPath);
  const fresh = (chosen: string, typed: string): RouteEdit =>
    setNested(node, [...holder, chosen], { [textPropertyOf(chosen) ?? 'expression']: typed }, written);
  return (
    <>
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
            ? setNested(node, path, undefined)
            : text === undefined
              ? fresh(language, typed)
              : setNested(node, textPath, typed)
        }
      />
    </>
  );
}
