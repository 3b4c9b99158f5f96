import { expect, it } from 'vitest';
import { treeRows } from './tree';

const PATHS = [
  'src/main/java/com/acme/shop/A.java',
  'src/main/java/com/acme/shop/web/B.java',
  'src/main/resources/camel/a.yaml',
];
const drawn = (isOpen) => treeRows(PATHS, isOpen).map(({ depth, label }) => ' '.repeat(depth) + label);

it('a package is one row, with dots', () => {
  expect(drawn(() => true)).toEqual([
    'src/main',
    ' java',
    '  com.acme.shop',
    '   web',
    '    B.java',
    '   A.java',
    ' resources/camel',
    '  a.yaml',
  ]);
});

it('a closed folder hides what is in it', () => {
  expect(drawn((folder) => !folder.endsWith('java/'))).toEqual(['src/main', ' java', ' resources/camel', '  a.yaml']);
});
