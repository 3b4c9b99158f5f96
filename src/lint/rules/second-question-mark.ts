import { plainText } from '../../model/node';
import { rule } from '../subject';

const SECOND = /^([^?{]*(?:\{\{[^}]*\}\}[^?{]*)*\?(?:(?!RAW[({])[^?{])*)\?(?=\w+=)/;

export const secondQuestionMark = rule(
  { name: 'second-question-mark', needs: 'file', replaces: ['option-type'] },
  ({ sites }) =>
    sites.flatMap(({ node, endpoint }) => {
      const uri = plainText(node.properties.uri);
      // A query or a URL may be an option's value.
      if (!endpoint || !SECOND.test(uri) || /=[^&]*(:\/\/|\s)[^&]*\?/.test(uri)) return [];
      return {
        node: node.id,
        kind: 'invalid',
        message:
          'The URI has a second "?", so what follows becomes part of the value before it. Join options with "&".',
        fix: { label: 'Change ? to &', properties: [['uri', uri.replace(SECOND, '$1&')]] },
      };
    }),
);
