import { COLOR_COUNT, distanceBetween } from '../../host/contract/palette.ts';

/** About 45 degrees of hue. */
const CLEARLY = 0.11;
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

  #keyOf(type: string): string {
    return this.#colors.has(type) ? type : shortName(type);
  }

  /** A colour that is clearly unlike its neighbours comes first, and then one that few types have anywhere. */
  #deal(key: string, neighbours: number[]): number {
    const room = COLORS.map((color) => Math.min(CLEARLY, ...neighbours.map((other) => distanceBetween(color, other))));
    const [color] = COLORS.toSorted((a, b) => room[b] - room[a] || this.#holders[a] - this.#holders[b]);
    this.#colors.set(key, color);
    this.#holders[color]++;
    this.#onChange();
    return color;
  }
}
