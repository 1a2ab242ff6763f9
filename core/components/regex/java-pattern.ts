import { parsePattern } from './parse.ts';
import { type Match, type Search, searchFor } from './search.ts';

/** A regular expression with the syntax and the meaning that it has in Java 17. */
export class JavaPattern {
  private readonly search: Search;

  constructor(pattern: string) {
    this.search = searchFor(pattern, parsePattern(pattern));
  }

  occursIn(text: string): boolean {
    return this.search(text, 0) !== undefined;
  }

  matches(text: string): Match[] {
    const matches = [];
    for (let from = 0; from <= text.length; ) {
      const match = this.search(text, from);
      if (!match) break;
      matches.push(match);
      from = match.end;
      if (match.begin === from) from += (text.codePointAt(from) ?? 0) > 0xffff ? 2 : 1;
    }
    return matches;
  }
}
