import type { MessageSnapshot, TracePlace } from '../../trace/events';
import { plainAddress } from './likeness';

interface Maker {
  readonly hop: number;
  readonly kind: string;
  readonly label: string;
  readonly message: MessageSnapshot;
}

/** An exchange, with the last of its steps that may have made a copy of it. */
export interface Original {
  readonly exchange: string;
  readonly makers: Maker[];
}

const MAKES_COPIES = new Set(['wireTap', 'to', 'toD', 'inOnly', 'inOut', 'aggregate', 'resequence']);
const MAX_MAKERS = 8;
const MAX_TAPS = 200;
/** A copy may begin after its original has ended, so up to twice so many of those are remembered. */
const MAX_RECENT = 1000;

const leadsTo = ({ label }: Maker, origin: string): boolean =>
  label === origin || plainAddress({ uri: label }) === plainAddress({ uri: origin });

/** Finds the step that made an exchange of one JVM as a copy of another. */
export class Copies {
  /** By Camel's ids. */
  #recent = new Map<string, Original>();
  #older = new Map<string, Original>();
  /** Those whose copies have not begun yet. */
  readonly #taps: (Maker & { readonly exchange: string })[] = [];

  remember(id: string, original: Original): void {
    if (this.#recent.size >= MAX_RECENT) {
      this.#older = this.#recent;
      this.#recent = new Map();
    }
    this.#recent.set(id, original);
  }

  noticeStep({ exchange, makers }: Original, maker: Maker): void {
    if (!MAKES_COPIES.has(maker.kind)) return;
    if (makers.push(maker) > MAX_MAKERS) makers.shift();
    const tapsRoute = maker.kind === 'wireTap' && /^(direct|seda|vm)/.test(maker.label);
    if (tapsRoute && this.#taps.push({ ...maker, exchange }) > MAX_TAPS) this.#taps.shift();
  }

  /** Some copies keep the id of their original, and most others name it. */
  makerOf(id: string, message: MessageSnapshot, origin: string): TracePlace | undefined {
    const tap = this.#takeTap(message, origin);
    const named = message.properties?.find(([name]) => name === 'CamelCorrelationId')?.[1].text ?? id;
    const original = this.#recent.get(named) ?? this.#older.get(named);
    if (!original) return tap;
    const maker = original.makers.findLast((one) => leadsTo(one, origin)) ?? original.makers.at(-1);
    return { exchange: original.exchange, hop: maker?.hop };
  }

  /** Since Camel 3, a wire tap's copy names no original, so it is told by its endpoint and its body. */
  #takeTap({ body }: MessageSnapshot, origin: string): TracePlace | undefined {
    const at = this.#taps.findIndex((tap) => tap.message.body.text === body.text && leadsTo(tap, origin));
    const [tap] = at < 0 ? [] : this.#taps.splice(at, 1);
    return tap && { exchange: tap.exchange, hop: tap.hop };
  }
}
