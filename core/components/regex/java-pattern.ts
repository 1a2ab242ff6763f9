import { parsePattern } from './parse.ts';
import { type Match, type Search, searchFor } from './search.ts';
import { namedGroups } from './translate.ts';

/** A regular expression with the syntax and the meaning that it has in Java 17. */
export class JavaPattern {
  /** For each named group, its key among a match's `groups`. */
  readonly groups: ReadonlyMap<string, string>;
  private readonly search: Search;

  constructor(pattern: string) {
    const root = parsePattern(pattern);
    this.groups = new Map(namedGroups(root));
    this.search = searchFor(pattern, root);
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
