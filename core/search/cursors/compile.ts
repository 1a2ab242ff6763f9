import { type Combination, type Item, type Tag, targetsOf } from '../query/items.ts';
import { lazy } from '../segment/cache.ts';
import { BREAKS } from '../segment/layout.ts';
import type { Segment } from '../segment/segment.ts';
import { combinationCursor, stretchCursor, withoutCursor } from './combination.ts';
import { type Cursor, postingsCursor, unionCursor } from './cursor.ts';
import { Expansions } from './expansion.ts';
import { type AttributeFilter, attributeFilter } from './filter.ts';
import type { Pace } from './pace.ts';
import { nearCursor, sequenceCursor } from './sequence.ts';
import { tagCursor } from './tag.ts';
import { markedCursor, type Targets } from './targets.ts';
import { wordsCursor } from './words.ts';

async function inTurn(items: Item[], compile: (item: Item) => Promise<Cursor>): Promise<Cursor[]> {
  const cursors: Cursor[] = [];
  for (const item of items) cursors.push(await compile(item));
  return cursors;
}

/** Makes the cursors of one query for one segment. Without `targets`, they only tell where the query matches. */
export class Compiler {
  readonly #segment: Segment;
  readonly #pace: Pace;
  readonly #targets: Targets | undefined;
  readonly #expansions: Expansions;
  readonly #compiled = new Map<Item, Cursor>();
  readonly #breaks = lazy(() => postingsCursor(this.#pace, this.#segment.tagPostings(BREAKS), false));

  constructor(segment: Segment, pace: Pace, targets?: Targets) {
    this.#segment = segment;
    this.#pace = pace;
    this.#targets = targets;
    this.#expansions = new Expansions(segment, pace);
  }

  /** An item that is asked for twice has one cursor. `ranked` is for matches whose distance in Terms counts. */
  async cursor(item: Item, ranked = false): Promise<Cursor> {
    const known = this.#compiled.get(item);
    if (known) return known;
    if (this.#pace.isDue(400)) await this.#pace.rest();
    let cursor = await this.#compile(item, ranked);
    if (this.#targets && item.target && item.kind !== 'tag') cursor = markedCursor(this.#pace, cursor, this.#targets);
    this.#compiled.set(item, cursor);
    return cursor;
  }

  async #compile(item: Item, ranked: boolean): Promise<Cursor> {
    const pace = this.#pace;
    switch (item.kind) {
      case 'tag':
        return this.#tag(item, ranked);
      case 'combination':
        return this.#combination(item);
      case 'phrase':
        return (await this.#placed(item.items)).reduce((left, right) =>
          sequenceCursor(pace, left, right, this.#breaks()),
        );
      case 'near': {
        const excluded = unionCursor(pace, await this.#placed(item.excluded));
        return nearCursor(pace, await this.#placed(item.items), excluded, item.distance);
      }
      default:
        return wordsCursor(item, {
          segment: this.#segment,
          pace,
          expansions: this.#expansions,
          ranked,
          breaks: this.#breaks,
        });
    }
  }

  async #combination(item: Combination): Promise<Cursor> {
    const parts = {
      required: await this.#scoped(item.required),
      optional: await this.#scoped(item.optional),
      excluded: await this.#scoped(item.excluded),
    };
    return combinationCursor(this.#pace, parts, this.#segment.documents.count);
  }

  #scoped(items: Item[]): Promise<Cursor[]> {
    return inTurn(items, (item) => this.cursor(item));
  }

  /** As parts of a phrase or of <.near>, where each match must be one span. */
  #placed(items: Item[]): Promise<Cursor[]> {
    return inTurn(items, (item) => (item.kind === 'combination' ? this.#stretch(item) : this.cursor(item, true)));
  }

  async #stretch({ required, optional, excluded }: Combination): Promise<Cursor> {
    const pace = this.#pace;
    const parts = await this.#placed(required.length > 0 ? required : optional);
    const wanted = required.length > 1 ? stretchCursor(pace, parts, this.#segment.documents) : unionCursor(pace, parts);
    return withoutCursor(pace, wanted, await this.#scoped(excluded));
  }

  async #tag({ name, attributes, content, target }: Tag, ranked: boolean): Promise<Cursor> {
    const pace = this.#pace;
    const targets = this.#targets;
    const postings = this.#segment.tagPostings(name);
    if (!postings) return postingsCursor(pace, undefined, ranked);
    const filters: AttributeFilter[] = [];
    for (const attribute of attributes) {
      const filter = await attributeFilter(this.#segment, name, attribute, pace);
      if (!filter) return postingsCursor(pace, undefined, ranked);
      filters.push(filter);
    }
    return tagCursor(pace, postingsCursor(pace, postings, ranked), {
      filters,
      content: content && (await this.cursor(content)),
      carries: Boolean(targets && content && targetsOf(content).length > 0),
      mark: targets && target ? { targets, tag: name } : undefined,
    });
  }
}
