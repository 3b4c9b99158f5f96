import type { ReactNode } from 'react';
import { namespacesOf, type Namespaces } from '../../../model/namespaces';
import type { RouteNode } from '../../../model/node';
import { Field } from './Field';

/** An XML file declares these for its own elements. */
const OF_THE_FILE =
  /^https?:\/\/(www\.w3\.org\/2001\/XMLSchema-instance|camel\.apache\.org\/schema|www\.springframework\.org)/;
const DECLARATION = /^[ \t]*(?:xmlns:)?([\p{L}_][\p{L}\d_.-]*)[ \t]*=[ \t]*["']?([^\s"']+)["']?[ \t]*$/gmu;

const parsed = (text: string): Namespaces =>
  Object.fromEntries([...text.matchAll(DECLARATION)].map(([, prefix = '', uri = '']) => [prefix, uri]));

/** One field serves all the XPaths of a node. */
export function NamespacesField({ node }: { node: RouteNode }): ReactNode {
  const namespaces = namespacesOf(node);
  if (!namespaces) return null;
  const shown = Object.entries(namespaces).filter(([, uri]) => !OF_THE_FILE.test(uri));
  const hidden = Object.fromEntries(Object.entries(namespaces).filter(([, uri]) => OF_THE_FILE.test(uri)));
  return (
    <Field
      multiline
      option={{ title: 'Namespaces', defaultValue: 'prefix = URI, one a line' }}
      value={shown.map(([prefix, uri]) => `${prefix} = ${uri}`).join('\n')}
      editFor={(typed = '') => ({ type: 'setNamespaces', node, namespaces: { ...hidden, ...parsed(typed) } })}
    />
  );
}
