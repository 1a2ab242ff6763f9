import { COLOR_COUNT, distanceBetween } from '../../host/contract/palette.ts';

/** About 45 degrees of hue. */
const CLEARLY = 0.11;
/** About 35 degrees of hue, and more than any two tones of one hue differ by. */
const BARELY = 0.09;
const COLORS = Array.from({ length: COLOR_COUNT }, (_, color) => color);

const shortName = (type: string) => type.slice(type.lastIndexOf('.') + 1);

/**
 * Which type has which colour. Hashing names would give two of any eight types the same colour more often than not, so
 * colours are dealt. They go by short names, as search tags do; a full name gets its own only to differ from a namesake.
 */
export class ColorDeal {
  readonly #colors: Map<string, number>;
  readonly #holders = COLORS.map(() => 0);
  readonly #onChange: () => void;
  /** A type moves once at most, or its colour could change from each document to the next. */
  readonly #moved = new Set<string>();

  constructor(entries: [name: string, color: number][], onChange: () => void) {
    this.#colors = new Map(entries.filter(([, color]) => color in COLORS));
    for (const color of this.#colors.values()) this.#holders[color]++;
    this.#onChange = onChange;
  }

  entries(): [name: string, color: number][] {
    return [...this.#colors];
  }

  colorOf(type: string): number {
    return this.#colors.get(this.#keyOf(type)) ?? this.#deal(shortName(type), []);
  }

  /** Gives those of these types that have no colour one that suits the others. No colour changes. */
  introduce(types: string[]): void {
    const neighbours = new Set(types.flatMap((type) => this.#colors.get(this.#keyOf(type)) ?? []));
    for (const type of types) {
      if (!this.#colors.has(this.#keyOf(type))) neighbours.add(this.#deal(shortName(type), [...neighbours]));
    }
  }

  /** Makes these types differ, as far as there are colours. Tells whether one had to give up the colour it had. */
  distinguish(types: string[]): boolean {
    const byColor = new Map<number, string>();
    const waiting = [...new Set(types)].filter((type) => {
      const color = this.#colors.get(this.#keyOf(type));
      return color === undefined || byColor.has(color) || !byColor.set(color, type);
    });
    let isChanged = false;
    for (const type of waiting.slice(0, COLOR_COUNT - byColor.size)) {
      const key = this.#keyOf(type);
      const hasNamesake = [...byColor.values()].some((other) => this.#keyOf(other) === key);
      isChanged ||= this.#colors.has(key);
      byColor.set(this.#deal(hasNamesake ? type : key, [...byColor.keys()]), type);
    }
    return isChanged;
  }

  /**
   * After `distinguish`: moves apart those of the shown types that look alike, as far as there is room. The hidden ones
   * only keep colours of their own. The latest to have been dealt gives way first. Tells whether any has moved.
   */
  spread(shown: string[], hidden: string[]): boolean {
    const keys = new Set(shown.map((type) => this.#keyOf(type)));
    const before = this.#moved.size;
    for (const key of [...this.#colors.keys()].filter((each) => keys.has(each) && !this.#moved.has(each)).reverse()) {
      const others = [...keys].filter((other) => other !== key).map((other) => this.colorOf(other));
      const isApart = (color: number) => others.every((other) => distanceBetween(color, other) >= BARELY);
      if (isApart(this.colorOf(key))) continue;
      const free = COLORS.filter((color) => isApart(color) && hidden.every((type) => this.colorOf(type) !== color));
      if (free.length === 0) continue;
      this.#deal(key, others, free);
      this.#moved.add(key);
    }
    return this.#moved.size > before;
  }

  #keyOf(type: string): string {
    return this.#colors.has(type) ? type : shortName(type);
  }

  /** A colour that is clearly unlike its neighbours comes first, and then one that few types have anywhere. */
  #deal(key: string, neighbours: number[], among = COLORS): number {
    const room = COLORS.map((color) => Math.min(CLEARLY, ...neighbours.map((other) => distanceBetween(color, other))));
    const [color] = among.toSorted((a, b) => room[b] - room[a] || this.#holders[a] - this.#holders[b]);
    const earlier = this.#colors.get(key);
    if (earlier !== undefined) this.#holders[earlier]--;
    this.#colors.set(key, color);
    this.#holders[color]++;
    this.#onChange();
    return color;
  }
}
