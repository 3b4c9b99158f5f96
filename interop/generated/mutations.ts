// Sound files with one slip each. Some slips leave a file sound, and `check` must know that too.
import { parse, stringify } from 'yaml';
import { convert } from '../../src/formats/convert';
import { readXml } from '../../src/formats/xml/document';
import { kebabCase } from '../../src/model/names';
import { Dice } from './dice';
import { element, xmlOf, type Element } from './elements';
import { generateRoutes } from './routes';
import { SOUND } from './sound-files';

const OLD_NAMES = {
  name: 'headerName',
  aggregationStrategy: 'strategyRef',
  doTry: 'try',
  split: 'splitter',
  path: 'uri',
  setHeader: 'setOutHeader',
};
const STRANGERS = ['level', 'timeout', 'description', 'uri', 'disabled', 'parallelProcessing', 'name'];

function misspelt(dice: Dice, word: string) {
  const at = dice.below(word.length - 1);
  return dice.pick([
    word.slice(0, at) + word.slice(at + 1),
    word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2),
    `${word}s`,
    word.toLowerCase(),
  ]);
}

const renamed = (dice: Dice, name: string) =>
  dice.pick([misspelt(dice, name), misspelt(dice, name), kebabCase(name), OLD_NAMES[name] ?? misspelt(dice, name)]);

function spoilt(dice: Dice, value: string) {
  const words = [...value.matchAll(/[A-Za-z]{3,}/g)];
  const word = words.length > 0 ? dice.pick(words) : undefined;
  const withTypo = word
    ? value.slice(0, word.index) + misspelt(dice, word[0]) + value.slice(word.index + word[0].length)
    : `${value}x`;
  return dice.pick([withTypo, withTypo, value.toLowerCase(), value.slice(0, -1), '']);
}

const elementsIn = (parent: Element): { parent: Element; node: Element }[] =>
  parent.children
    .filter((child) => typeof child !== 'string')
    .flatMap((node) => [{ parent, node }, ...elementsIn(node)]);

function mutateXml(dice: Dice, root: Element) {
  const all = elementsIn(root);
  const { parent, node } = dice.pick(all);
  const { attributes } = dice.pick(all.filter((one) => Object.keys(one.node.attributes).length > 0)).node;
  const name = dice.pick(Object.keys(attributes));
  const take = () => parent.children.splice(parent.children.indexOf(node), 1);
  const slips = {
    'an element renamed': () => (node.name = renamed(dice, node.name)),
    'an element dropped': take,
    'an element emptied': () => (node.children = []),
    'an element doubled': () => parent.children.splice(parent.children.indexOf(node), 0, node),
    'an element moved': () =>
      take() && dice.pick(elementsIn(root).concat({ parent, node: root })).node.children.push(node),
    'a text spoilt': () =>
      (node.children = node.children.map((child) => (typeof child === 'string' ? spoilt(dice, child) : child))),
    'an attribute renamed': () => {
      const { [name]: value } = attributes;
      Reflect.deleteProperty(attributes, name);
      attributes[renamed(dice, name)] = value;
    },
    'an attribute dropped': () => Reflect.deleteProperty(attributes, name),
    'an attribute spoilt': () => (attributes[name] = spoilt(dice, attributes[name])),
    'an attribute added': () => (node.attributes[dice.pick(STRANGERS)] ??= 'true'),
    'an attribute as an element': () => node.children.unshift(element(dice.pick(STRANGERS), {}, 'true')),
  };
  const slip = dice.pick(Object.keys(slips));
  slips[slip]();
  return { file: 'routes.xml', text: xmlOf(root), slip };
}

const placesIn = (holder): { holder; key: string }[] =>
  Object.keys(holder).flatMap((key) => [
    { holder, key },
    ...(typeof holder[key] === 'object' ? placesIn(holder[key]) : []),
  ]);

function mutateYaml(dice: Dice, root) {
  const all = placesIn(root);
  const { holder, key } = dice.pick(all.filter((place) => !Array.isArray(place.holder)));
  const item = dice.pick(all.filter((place) => Array.isArray(place.holder)));
  const text = dice.pick(all.filter((place) => typeof place.holder[place.key] === 'string'));
  const value = holder[key];
  const among = (isList: boolean) => {
    const values = placesIn([root]).map((place) => place.holder[place.key]);
    return dice.pick(values.filter((one) => typeof one === 'object' && Array.isArray(one) === isList));
  };
  const drop = () => Reflect.deleteProperty(holder, key);
  const slips = {
    'a key renamed': () => drop() && (holder[renamed(dice, key)] = value),
    'a key dropped': drop,
    'a key moved': () => drop() && ((among(false) ?? holder)[key] = value),
    'a key added': () => (holder[dice.pick(STRANGERS)] ??= 'true'),
    'a value emptied': () => (holder[key] = Array.isArray(value) ? [] : {}),
    'a value of another shape': () => (holder[key] = Array.isArray(value) ? value[0] : dice.pick([[value], 'text'])),
    'a text spoilt': () => (text.holder[text.key] = spoilt(dice, text.holder[text.key])),
    'an item dropped': () => item.holder.splice(Number(item.key), 1),
    'an item doubled': () => item.holder.push(item.holder[item.key]),
    'an item moved': () => {
      const [moved] = item.holder.splice(Number(item.key), 1);
      among(true).push(moved);
    },
  };
  const slip = dice.pick(Object.keys(slips));
  slips[slip]();
  return { file: 'routes.yaml', text: stringify(root, { aliasDuplicateObjects: false }), slip };
}

function asYaml(tree: Element) {
  const xml = xmlOf(tree);
  return parse(convert('routes.xml', xml, readXml(xml), 'yaml').text, { schema: 'failsafe' });
}

export function mutateFiles(seed: number, count: number) {
  const dice = new Dice(seed);
  const generated = generateRoutes(seed, count).map(({ tree }) => tree);
  return generated.map((one) => {
    const tree = JSON.parse(JSON.stringify(dice.oneIn(3) ? dice.pick(SOUND) : one));
    return dice.oneIn(2) ? mutateXml(dice, tree) : mutateYaml(dice, asYaml(tree));
  });
}
