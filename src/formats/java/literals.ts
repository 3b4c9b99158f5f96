import { decodeLiteral } from './syntax';
import type { Literal, Scalar } from './values';

type Written = Scalar & { readonly type: Literal['type'] };

function integer(source: string): Written {
  const digits = source
    .replace(/_|l$/gi, '')
    .replace(/^0(?=\d)/, '0o')
    .replace(/^0o(?=.*[89])/, '');
  const detail = /l$/i.test(source) ? 'java.lang.Long' : 'java.lang.Integer';
  return { type: 'number', text: String(BigInt(digits)), detail };
}

/** `kind` is the parser's name for the node. Undefined for one that is no literal. */
export function literalOf(kind: string, source: () => string): Written | undefined {
  switch (kind) {
    case 'StringLiteral':
    case 'TextBlock':
    case 'CharacterLiteral':
      return { type: 'text', text: decodeLiteral(source()) };
    case 'IntegerLiteral':
      return integer(source());
    case 'FloatingPointLiteral':
      return { type: 'number', text: source().replace(/_|[df]$/gi, ''), detail: 'java.lang.Double' };
    case 'BooleanLiteral':
      return { type: 'boolean', text: source() };
    case 'UnaryExpression':
      if (!/^-\d+L?$/.test(source())) return undefined;
      return { type: 'number', text: source().replace('L', ''), detail: 'java.lang.Integer' };
    default:
      return undefined;
  }
}
