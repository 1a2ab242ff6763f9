/** For each state, where each kind of character leads. A kind that is left out ends the scan. */
type Transitions<Kind extends string, State extends string> = Record<State, Partial<Record<Kind, State>>>;

/** The number of the state in which a scan has ended. */
export const STOP = 0;

/** A state's number is the start of its row in `next`. A row has a cell for each kind. */
export const ROW = 32;

/** A scanner's rules as tables of numbers. */
export class Automaton<Kind extends string, State extends string> {
  /** The state after a character is `next[state + kind]`. */
  readonly next: Uint16Array;
  /** The kind of each code point, or 0 until `learn` has met it: classifying all of Unicode would slow start-up. */
  readonly kinds = new Uint8Array(0x110000);
  private readonly states: string[];
  private readonly kindNames: (Kind | 'ignored')[];
  private readonly patterns: RegExp[];

  /** A character is of the first kind whose pattern it matches. The kind `ignored` keeps every state as it is. */
  constructor(patterns: Record<Kind | 'ignored', RegExp>, transitions: Transitions<Kind, State>) {
    this.kindNames = Object.keys(patterns) as (Kind | 'ignored')[];
    this.patterns = Object.values(patterns);
    this.states = Object.keys(transitions);
    this.next = new Uint16Array((this.states.length + 1) * ROW);
    for (const from of this.states as State[]) {
      for (const kind of this.kindNames) {
        const to = kind === 'ignored' ? from : transitions[from][kind];
        if (to) this.next[this.state(from) + this.kind(kind)] = this.state(to);
      }
    }
  }

  kind(name: Kind | 'ignored'): number {
    return this.kindNames.indexOf(name) + 1;
  }

  state(name: State): number {
    return (this.states.indexOf(name) + 1) * ROW;
  }

  /** A table that holds 1 at the number of each of these states. */
  stateSet(...names: State[]): Uint8Array {
    const set = new Uint8Array(this.next.length);
    for (const name of names) set[this.state(name)] = 1;
    return set;
  }

  /** The kind of a code point. Surrogates stay out of `kinds`, so that a loop over UTF-16 units can notice them. */
  learn(codePoint: number): number {
    if (this.kinds[codePoint] !== 0) return this.kinds[codePoint];
    const character = String.fromCodePoint(codePoint);
    const kind = this.patterns.findIndex((pattern) => pattern.test(character)) + 1;
    if (character.isWellFormed()) this.kinds[codePoint] = kind;
    return kind;
  }
}
