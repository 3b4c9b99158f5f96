// Awkward bodies, and the steps that read them.
import type { Dice } from './dice';
import { element, say, simple } from './elements';

const XML = [
  '<o qty="9" stock="10" id="007"><n>7</n><i z="1" a="2">a</i><i a="10">b c</i><e/></o>',
  '<?xml version="1.0"?>\n<o qty="1.50" stock="1.5" id="x">\n  <n> 12 </n>\n  <n>-3.5</n>\n  <i a="">é &amp; &lt;ü&gt;</i>\n</o>',
  '<o xmlns:p="urn:p" qty="1e3" stock=""><p:i p:a="1">true</p:i><i><![CDATA[a<b]]></i><!-- no --><n>1234567890123</n></o>',
  '<o xmlns="urn:p"><i a="3">2025-01-01</i><n>0</n></o>',
  '<o><n>.5</n><n>5.</n><i a="+1"><i a="2">in</i></i><e> </e></o>',
  '<o><i>',
  '',
];
const JSONS = [
  '{"id":1234567890123456789,"price":10.0,"limit":1,"tags":["a","b"],"items":[{"id":7,"n":1,"s":"pen"},{"id":"7","n":2.50,"s":"Ink","tags":[]},{"n":null}],"2025":1,"2024":2}',
  '{"id":"x","price":1e3,"limit":2,"tags":[],"items":[{"id":8,"n":3,"s":"","tags":["a"],"ok":true}],"o":{"a":{"n":-1},"a b":false}}',
  '{"id":123456789012345678901234,"price":0.00001,"tags":["é\\n\\u001f","a"],"items":[],"o":null}',
  '[{"id":7,"n":5,"s":"pen"},{"id":2,"n":10,"s":"10"},[1,2],3]',
  '{"id":true,"items":{"id":7,"n":2},"tags":"a","price":-0.0}',
  '{"id":1,',
  'x',
];
const TEXTS = [
  'a,b,c',
  '#1, b ,"c ""d"""\r\n\r\n,x,\r\n""\r\nNULL,é,7\r\n',
  'a;b\n1;2;3\n"x\ny";\n',
  'a.b|c  d\n\ne,,f,',
  'h,k\n"a"b,c\n',
  "a\\,b,c\\n\n# note\n'q,r',s",
  ',a',
  '',
];
const NUMBERS = ['7', '007', '-1.50', '1e3', '12345678901234567890', '2147483648', ' 7', 'abc', 'true', ''];

const words = (text: string) => text.split(/\s*¦\s*/);
const NODES =
  words(`/o/@qty ¦ /o/@stock ¦ /o/@id ¦ /o/n ¦ /o/n/text() ¦ //i ¦ /o/i[1] ¦ /o/i[last()]/@a ¦ //i[@a>1] ¦ /o/e ¦ /o/none ¦ //p:i ¦ /o/*[2]
  ¦ //@* ¦ (/o/n|/o/i) ¦ //*[local-name()='n'] ¦ /o/i/following-sibling::* ¦ //i[text()='a']/.. ¦ //n[.=$h] ¦ (//i)[2] ¦ /p:o/p:i`);
const VALUES = words(`7 ¦ '10' ¦ 1.5 ¦ 'a' ¦ '' ¦ true() ¦ $h ¦ in:header('h') ¦ '2024-01-01' ¦ 0`);
const FUNCTIONS =
  words(`count(N) ¦ sum(N) ¦ string(N) ¦ number(N) ¦ not(N) ¦ contains(N,'a') ¦ normalize-space(N) ¦ string-length(N) ¦ N * 2 ¦ N div 0
  ¦ round(N) ¦ floor(N) ¦ concat(N,'-',N) ¦ substring(N,1.5,2) ¦ name(N) ¦ translate(N,'ab','X') ¦ N mod 4 ¦ -N ¦ starts-with(N,'1') ¦ substring-after(N,' ')`);

function xpathText(dice: Dice) {
  const called = () => dice.pick(FUNCTIONS).replace(/\bN\b/g, () => dice.pick(NODES));
  const operand = () => dice.pick([() => dice.pick(NODES), () => dice.pick(VALUES), called])();
  const compared = () => `${operand()} ${dice.pick(['=', '!=', '<', '>', '>='])} ${operand()}`;
  return dice.pick([() => dice.pick(NODES), called, compared])();
}

const PATHS =
  words(`$.id ¦ $.price ¦ $.items ¦ $.items[*].n ¦ $..n ¦ $.items[0] ¦ $.items[-1].id ¦ $.items[0:2].s ¦ $.items[5] ¦ $['id','price'] ¦ $.o.a.n
  ¦ $.o['a b'] ¦ $.* ¦ $.tags.length() ¦ $..n.sum() ¦ $.items[*].n.max() ¦ $.items.length() ¦ $[0].s ¦ $[*].id ¦ $..items[0] ¦ $.tags[1:] ¦ $.o.keys() ¦ id
  ¦ $.none.more ¦ $.tags.first() ¦ $.sum($.limit, 2) ¦ $..tags[*] ¦ $.items[0,1].id ¦ $..[?(@.n)].n ¦ $.items[?(@.n ¦ $.tags[-1:] ¦ $..id.length() ¦ $`);
const FILTERS =
  words(`@.n > $.limit ¦ @.id == 7 ¦ @.id == '7' ¦ @.id === '7' ¦ @.id != 7 ¦ @.s =~ /p.*/ ¦ @.s =~ /ink/i ¦ @.id in [7,8] ¦ @.s nin ['pen'] ¦ @.n ¦ !@.ok
  ¦ @.n == null ¦ @.n <= 2.5 ¦ @.s > 'a' ¦ @.s > 5 ¦ @.tags empty true ¦ @.tags size 1 ¦ 'a' in @.tags ¦ @.tags subsetof ['a','b'] ¦ @.tags anyof ['a'] ¦ @.ok == true
  ¦ @.id == '\${header.h}' ¦ @.s contains 'e' ¦ @.tags.length() > 0 ¦ @.price == 10`);

function jsonPathText(dice: Dice) {
  if (dice.oneIn(2)) return dice.pick(PATHS);
  const filter = dice.times(1, 2, () => dice.pick(FILTERS)).join(dice.pick([' && ', ' || ']));
  return `${dice.pick(['$.items', '$', '$.items'])}[?(${filter})]${dice.pick(['', '.n', '.s'])}`;
}

const QUERIES =
  words(`.id ¦ .price ¦ .items[].n ¦ .items | length ¦ .tags ¦ {a: .limit, b: header("h")} ¦ .items | map(select(.n > 1)) ¦ .limit > 1 ¦ .o.a ¦ .tags | join("-")
  ¦ .items[0].s | ascii_upcase ¦ del(.items) ¦ keys`);

const TYPES = ['String', 'Integer', 'java.lang.Long', 'Double', 'Boolean'];
const xpath = (dice: Dice) =>
  element('xpath', { 'xmlns:p': 'urn:p', ...dice.options(2, { resultType: ['String', ...TYPES] }) }, xpathText(dice));
const jsonPath = (dice: Dice) =>
  element(
    'jsonpath',
    dice.options(6, {
      suppressExceptions: ['true'],
      writeAsString: ['true'],
      unpackArray: ['true'],
      resultType: TYPES,
    }),
    jsonPathText(dice),
  );
const jq = (dice: Dice) => element('jq', dice.options(4, { resultType: ['String'] }), dice.pick(QUERIES));

const csv = (dice: Dice) =>
  element(
    'csv',
    dice.options(8, {
      delimiter: [';'],
      quoteMode: ['ALL', 'NON_NUMERIC', 'ALL_NON_NULL', 'MINIMAL'],
      commentMarker: ['#'],
      nullString: ['NULL'],
      useMaps: ['true'],
      skipHeaderRecord: ['true'],
      header: ['x,y'],
      escape: ['\\'],
      quote: ["'"],
      trim: ['true'],
      ignoreEmptyLines: ['false'],
      ignoreSurroundingSpaces: ['true'],
      trailingDelimiter: ['true'],
      quoteDisabled: ['true'],
    }),
  );

const json = (dice: Dice) => element('json', dice.options(4, { prettyPrint: ['true'] }));
const asText = element('convertBodyTo', { type: 'String' });
const COMPARISONS = words(
  `\${header.r} == 7 ¦ \${header.r} > 5 ¦ \${header.r} == 'a' ¦ \${header.r} contains '1' ¦ \${header.r} != null ¦ \${header.r} in '7,12'`,
);

/** The ways in which a route uses what an expression gives. */
function uses(dice: Dice, expression) {
  const intoHeader = element('setHeader', { name: 'r' }, expression);
  const untyped = Object.entries(expression.attributes).filter(([name]) => name !== 'resultType');
  return dice.pick([
    [intoHeader],
    [intoHeader, element('filter', {}, simple(dice.pick(COMPARISONS)), say('holds'))],
    [element('setBody', {}, expression), asText],
    [element('filter', {}, { ...expression, attributes: Object.fromEntries(untyped) }, say('holds'))],
    [element('split', {}, expression, say('part ${body}'))],
  ]);
}

const tokens = (dice: Dice) =>
  element('tokenize', {
    token: dice.pick([',', '\\n', '.', '|', '\\|', '\\s+', '[,;]', '\\.', ';', ',*']),
    ...dice.options(4, { group: ['2'], skipFirst: ['true'], regex: ['true'] }),
  });

const xmlTokens = (dice: Dice) =>
  element('tokenize', {
    token: dice.pick(['n', '<n>', 'e']),
    xml: 'true',
    ...dice.options(3, { inheritNamespaceTagName: ['o', '*'], group: ['2'] }),
  });

const conversions = (dice: Dice) => [
  element('convertBodyTo', { type: dice.pick([...TYPES, 'java.math.BigDecimal', 'java.math.BigInteger']) }),
  element('setHeader', { name: 'r' }, simple(dice.pick(['${body}', '${body.class.simpleName}', '${bodyAs(Integer)}']))),
  element('filter', {}, simple(dice.pick(COMPARISONS)), say('holds')),
];

/** Each kind of body, with steps that suit it. */
export const DATA = [
  { bodies: XML, steps: (dice: Dice) => uses(dice, xpath(dice)) },
  { bodies: XML, steps: (dice: Dice) => uses(dice, xpath(dice)) },
  { bodies: JSONS, steps: (dice: Dice) => uses(dice, jsonPath(dice)) },
  { bodies: JSONS, steps: (dice: Dice) => uses(dice, jsonPath(dice)) },
  { bodies: JSONS, steps: (dice: Dice) => uses(dice, jq(dice)) },
  {
    bodies: JSONS,
    steps: (dice: Dice) => [
      element('unmarshal', {}, json(dice)),
      dice.pick([say('${body}'), element('setBody', {}, jsonPath(dice)), say('${body[id]} ${body[items][0][n]}')]),
      element('marshal', {}, json(dice)),
      asText,
    ],
  },
  {
    bodies: TEXTS,
    steps: (dice: Dice) => [
      element('unmarshal', {}, csv(dice)),
      say('${body}'),
      element('marshal', {}, csv(dice)),
      asText,
    ],
  },
  { bodies: TEXTS, steps: (dice: Dice) => [element('split', {}, tokens(dice), say('[${body}]'))] },
  // Camel takes a comment for an open tag when it wraps a part, and writes broken XML.
  {
    bodies: XML.filter((xml) => !xml.includes('<!--')),
    steps: (dice: Dice) => [element('split', {}, xmlTokens(dice), say('[${body}]'))],
  },
  { bodies: NUMBERS, steps: conversions },
];
