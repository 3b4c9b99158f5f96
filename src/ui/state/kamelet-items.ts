import type { CatalogIndex, KameletSummary } from '../../catalog/types';
import type { NodeDraft } from '../../model/node';
import type { PaletteItem } from './palette-items';

/** A source begins a route. An action or a sink is a step. */
function draftFor({ name, type }: KameletSummary): NodeDraft {
  const properties = { uri: `kamelet:${name}` };
  if (type !== 'source') return { kind: 'to', properties, children: [] };
  return { kind: 'route', properties: {}, children: [{ kind: 'from', properties, children: [] }] };
}

/** Camel's stock Kamelets. The plain one of a system comes before its variants. */
export function kameletItems(index: CatalogIndex | undefined): PaletteItem[] {
  const kamelets = (index?.kamelets ?? []).toSorted((a, b) => a.name.length - b.name.length);
  return kamelets.map((kamelet) => ({
    group: 'Kamelets',
    title: `${kamelet.title} Kamelet`,
    description: kamelet.description,
    keywords: `${kamelet.name} kamelets`,
    draft: draftFor(kamelet),
  }));
}
