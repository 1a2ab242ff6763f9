import { SpanlightError } from '../../errors.ts';
import type { CharSet } from './char-set.ts';

export const MAX_NESTING = 200;

/** A pattern with its flags applied, so that no part depends on them. */
export type Node =
  | { kind: 'set'; set: CharSet }
  | { kind: 'sequence'; items: Node[] }
  | { kind: 'choice'; items: Node[] }
  | { kind: 'repeat'; body: Node; min: number; max: number; lazy: boolean }
  | { kind: 'capture'; body: Node; number: number; name?: string }
  | { kind: 'atomic'; body: Node }
  | { kind: 'look'; body: Node; behind: boolean; negated: boolean }
  | { kind: 'reference'; number: number }
  | { kind: 'lineBreak' }
  | { kind: 'wordBoundary' }
  | { kind: 'anchor'; source: string };

/** A pattern being read. */
export class Cursor {
  readonly pattern: string;
  /** The letters of the flags in force, as in `(?imsx)`. */
  flags = '';
  private readonly text: string;
  private at = 0;

  constructor(pattern: string) {
    this.pattern = pattern;
    this.text = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
      quoted === undefined
        ? whole
        : quoted.replace(/./gsu, (character) => `\\x{${character.codePointAt(0)?.toString(16)}}`),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Reads what a sticky expression matches at this very place. */
  takeExactly(expected: RegExp): RegExpExecArray | undefined {
    expected.lastIndex = this.at;
    const match = expected.exec(this.text) ?? undefined;
    if (match) this.at = expected.lastIndex;
    return match;
  }

  /** The same, after any white space and comments that the `x` flag allows. */
  take(expected: RegExp): RegExpExecArray | undefined {
    if (this.has('x'))
      this.takeExactly(this.has('d') ? /(?:[\t-\r ]|#[^\n]*)*/y : /(?:[\t-\r ]|#[^\n\r\x85\u2028\u2029]*)*/y);
    return this.takeExactly(expected);
  }

  invalid(cause: string): never {
    throw new SpanlightError('invalid-pattern', `the pattern "${this.pattern}" is not valid: ${cause}.`);
  }

  refuse(construct: string): never {
    return refuse(this.pattern, construct);
  }
}

export function refuse(pattern: string, construct: string): never {
  throw new SpanlightError(
    'unsupported-pattern',
    `the pattern "${pattern}" uses ${construct}, which is not supported.`,
    {
      hint: 'JavaScript cannot give it the meaning that it has in Java. Write the pattern without it.',
    },
  );
}
