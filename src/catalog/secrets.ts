import flagged from './generated/secret-options.json';

// The one definition of a secret: by Camel's catalog, by its name, or by its shape.

/** Camel also flags who one is, where a file lies, what is public and how it is encoded. Those are no secrets. */
const NO_SECRET = [
  /(user|id|name|account|realm|address)$/,
  /(file|ur[il])$/,
  /^(publickey|hostkey|knownhosts)$|cert(s|bytes|data)$/,
  /(algo|protocol|authentications|header|expirein|refresh|random)$/,
  // The parts of an Azure signature other than `sig`.
  /^s(?!ig$)\w{1,2}$/,
];
const FLAGGED: ReadonlySet<string> = new Set(flagged.filter((name) => !NO_SECRET.some((form) => form.test(name))));

const SECRET_ENDING =
  /(pass(wd|word|code|phrase)|secret|(access|auth|authorization|bearer|session|refresh|api|security)token|(secret|api|access|private|account|shared|signing|encryption)key|authorization|cookie|credentials?|connectionstring|jaasconfig)$/;
/** Only as a word of its own: `bypass` and `tokenizer` are harmless. */
const SECRET_WORD = /(^|[^a-zA-Z])(pass|pwd?|token|PASS|PWD?|TOKEN|Pass|Pwd?|Token)$|[a-z\d](Pass|Pwd?|Token)$/;
/** What a splitter cuts at, and what pages a list. */
const HARMLESS_TOKEN = /(end|start|split|next|page|continuation|resume|reply|batch)[_.-]?token$/i;

/** Whether an option, a property or a header of that name holds something that nobody else may see. */
export function isSecretName(name: string): boolean {
  if (HARMLESS_TOKEN.test(name)) return false;
  if (SECRET_WORD.test(name) || SECRET_ENDING.test(name.replace(/[_.-]/g, '').toLowerCase())) return true;
  return FLAGGED.has(
    name
      .slice(name.lastIndexOf('.') + 1)
      .replace(/[_-]/g, '')
      .toLowerCase(),
  );
}

/** Whether Camel's catalog flags it, harmless or not. */
export const isSecretOption = (name: string): boolean => flagged.includes(name.toLowerCase());

export interface SecretSpan {
  readonly start: number;
  readonly end: number;
}

/** The last group of each is the secret. */
const SHAPES = [
  /(?:\/\/|\b[a-z][\w+-]{0,30}:)[^\s/:@"'<>{}?&]{1,200}:([^\s/@"'<>]{1,500})@(?=[\w{$]|\[)/dg,
  /\bBearer[ \t]+(?![a-z]+\b(?![-._~+/=\d]))([\w.~+/-]{4,}=*)/dg,
  /\bBasic[ \t]+(?![A-Z]?[a-z]+\b(?![+/=]))([A-Za-z\d+/]{8,}=*)/dg,
  /-----BEGIN [A-Z ]{0,30}PRIVATE KEY-----([\s\S]*?)(?=-----END|$)/dg,
  /\b(eyJ[\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]*)/dg,
  /\b((?:AKIA|ASIA)[A-Z\d]{16}|gh[pousr]_\w{30,}|xox[abprs]-[\w-]{10,})\b/dg,
];
/** `name=value`, as in a URI, a connection string or a JAAS line. */
const OPTION =
  /(?<![\w.-])([\w.-]{1,100})=(?:RAW\(([^)\n]*)\)|RAW\{([^}\n]*)\}(?!\})|\\?"([^"\\\n]*)\\?"|'([^'\n]*)'|((?:\{\{[^}\n]*\}\}|[^\s"'&;,<>()\\])+))/dg;
/** `{{name:default}}` and `${NAME:default}`. */
const DEFAULT = /(?:\{\{[?!]*(?:env:|sys:)?|\$\{)(?!env:|sys:|secret:|bean:)([\w.-]{1,100}):-?([^{}\n]+)\}/dg;

/** Whether a value is the thing itself, and does not only say where to get it. */
export function isWrittenOut(value: string): boolean {
  const isOnlyReference =
    /^(file|classpath):|^(RAW[({])?(base64:)?(\{\{|\$\{|\$simple\{|‹)|^#(bean|class|type):|^(ENC\(|\{cipher\}|\*{3}$|(true|false)$)/.test(
      value,
    );
  return value !== '' && !isOnlyReference;
}

/** For an option that is secret itself, any default in its placeholder is written out too. */
export function isSecretValue(name: string, value: string): boolean {
  if (!isSecretName(name)) return hasSecretShape(value);
  const isFromElsewhere = /^(Bearer|Basic) +(\{\{|\$\{|‹)/.test(value);
  const defaults = [...value.matchAll(DEFAULT)].map(([, , fallback = '']) => fallback);
  return (isWrittenOut(value) && !isFromElsewhere) || defaults.some(isWrittenOut);
}

/** The place of the last group that took part. */
export function spanOf({ indices }: RegExpMatchArray): SecretSpan {
  const [start = 0, end = 0] = indices?.findLast((range) => range !== undefined) ?? [];
  return { start, end };
}

/** Where a text has secrets in it, in order and apart. `more` are those that the caller has found. */
export function secretSpansIn(text: string, more: readonly SecretSpan[] = []): SecretSpan[] {
  const valueAt = ({ start, end }: SecretSpan): string => text.slice(start, end);
  const shaped = SHAPES.flatMap((shape) => [...text.matchAll(shape)]).map(spanOf);
  const named = [OPTION, DEFAULT]
    .flatMap((form) => [...text.matchAll(form)])
    .filter(([, name = '']) => isSecretName(name));
  // In a URI, `#name` is a bean.
  const options = named.map(spanOf).filter((span) => !/^#[a-z]\w*$/.test(valueAt(span)));
  const all = [...shaped, ...options, ...more].filter((span) => isWrittenOut(valueAt(span)));
  const apart: SecretSpan[] = [];
  for (const span of all.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = apart.at(-1);
    if (!last || span.start >= last.end) apart.push(span);
    else if (span.end > last.end) apart[apart.length - 1] = { start: last.start, end: span.end };
  }
  return apart;
}

export const hasSecretShape = (text: string): boolean => secretSpansIn(text).length > 0;

/** A field of JSON, and an element of XML. Only Java reads them, which needs `*+` not to overflow on a long text. */
const IN_BODIES = [
  String.raw`"([\w.-]{1,100})"\s*:\s*(?:"((?:[^"\\]|\\.)*+)|(-?\d+))`,
  String.raw`<(?:[\w-]+:)?([\w.-]{1,100})(?:\s[^<>]*)?>([^<]+)`,
];

/** For the tracer and the agent, which do the same in Java. So they keep to what both languages read alike. */
export const SECRET_PATTERNS = {
  flagged: [...FLAGGED].join('|'),
  ending: SECRET_ENDING.source,
  word: SECRET_WORD.source,
  harmless: HARMLESS_TOKEN.source,
  /** Every shape and every named form has one of these in it. */
  hint: /[:=<]|Bearer|Basic|-----|eyJ|A[KS]IA|gh[pousr]_|xox/.source,
  shapes: SHAPES.map(({ source }) => source),
  named: [...IN_BODIES, OPTION.source, DEFAULT.source],
};

export const MASK = '***';

/** The value with the mask in the place of its secrets: all of it, where its name says that it is one. */
export function masked(name: string, value: string): string {
  if (isSecretName(name)) return MASK;
  let result = value;
  for (const { start, end } of secretSpansIn(value).toReversed())
    result = result.slice(0, start) + MASK + result.slice(end);
  return result;
}
