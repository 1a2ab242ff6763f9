import { COLOR_COUNT, haveOneHue } from '../../host/contract/palette.ts';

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

  /** A hue that no neighbour has comes first, and then a colour that few types have anywhere. */
  #deal(key: string, neighbours: number[]): number {
    const alike = (color: number) => neighbours.filter((other) => haveOneHue(color, other)).length;
    const [color] = COLORS.filter((each) => !neighbours.includes(each)).sort(
      (a, b) => alike(a) - alike(b) || this.#holders[a] - this.#holders[b],
    );
    this.#colors.set(key, color);
    this.#holders[color]++;
    this.#onChange();
    return color;
  }
}
