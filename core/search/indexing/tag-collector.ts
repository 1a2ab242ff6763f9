import { BEGIN, END } from '../../cas/built-in-types.ts';
import { AttributeBuilder } from '../segment/attribute-builder.ts';
import { BREAKS } from '../segment/layout.ts';
import { lowerBound } from '../segment/postings.ts';
import { Rows } from '../segment/rows.ts';
import type { SegmentWriter } from '../segment/segment-writer.ts';
import type { DeclaredTag } from '../storage/manifest.ts';
import { type Rules, type TagRule, tagName } from './rules.ts';
import type { PlacedView } from './term-collector.ts';

interface TagState {
  key: number;
  count: number;
  attributes: Map<string, AttributeBuilder>;
}

interface Found {
  begin: number;
  end: number;
  address: number;
  rule: TagRule;
}

const compareFound = (a: Found, b: Found) => a.begin - b.begin || a.end - b.end || a.address - b.address;

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));

/** Turns views into the rows of a segment's tags and boundaries, and into the values of their attributes. */
export class TagCollector {
  readonly rows = new Rows();
  readonly #tags = new Map<string, TagState>();

  /** `termBegins` are the offsets at which the view's Terms begin. */
  add(placed: PlacedView, rules: Rules, termBegins: Int32Array): void {
    const { store, view, text } = placed;
    const found = new Map<string, Found[]>();
    const breaks: number[] = [];
    for (const bag of view.bags) {
      const { tags = [], breaks: breaking = [] } = rules.byType[bag.type.code] ?? {};
      if (tags.length + breaking.length === 0) continue;
      for (const address of bag.addresses()) {
        const begin = clamp(store.cells[address + BEGIN], 0, text.length);
        const end = clamp(store.cells[address + END], begin, text.length);
        for (const { filter } of breaking) if (filter?.(store, address) !== false) breaks.push(begin, end);
        for (const rule of tags) {
          if (rule.filter?.(store, address) === false) continue;
          const name = (rule.nameFeature && tagName(rule.nameFeature(store, address) ?? '')) || rule.name;
          if (!found.get(name)?.push({ begin, end, address, rule })) found.set(name, [{ begin, end, address, rule }]);
        }
      }
    }
    for (const [name, annotations] of found) this.#addAnnotations(this.#state(name), annotations, placed, termBegins);
    this.#addBreaks(Int32Array.from(breaks).sort(), placed);
  }

  /** The tags that the documents have, which with `nameFeature` no specification can list. */
  seen(): DeclaredTag[] {
    return [...this.#tags]
      .filter(([name]) => name !== BREAKS)
      .map(([name, { attributes }]) => ({ name, attributes: [...attributes.keys()], metadata: false }));
  }

  writeTo(writer: SegmentWriter): void {
    const sorted = this.rows.byKey(this.#tags.size);
    for (const [name, { key, attributes }] of this.#tags) writer.addTag(name, sorted, key, attributes);
  }

  clear(): void {
    this.rows.count = 0;
    this.#tags.clear();
  }

  #state(name: string): TagState {
    const state = this.#tags.get(name) ?? { key: this.#tags.size, count: 0, attributes: new Map() };
    this.#tags.set(name, state);
    return state;
  }

  #addAnnotations(tag: TagState, annotations: Found[], placed: PlacedView, termBegins: Int32Array): void {
    const { store, document, offset, rank } = placed;
    if (annotations.some((each, at) => at > 0 && compareFound(annotations[at - 1], each) > 0))
      annotations.sort(compareFound);
    let previous = 0;
    for (const { begin, end, address, rule } of annotations) {
      // Several rules may give one annotation the same name. It is one span then, with the attributes of all.
      if (address !== previous) {
        const first = lowerBound(termBegins, begin);
        const last = lowerBound(termBegins, end, first, Math.min(termBegins.length, first + end - begin));
        this.rows.push(tag.key, document, offset + begin, offset + end, rank + first, rank + last);
        tag.count++;
      }
      previous = address;
      for (const [name, read] of rule.attributes) {
        const builder = tag.attributes.get(name) ?? new AttributeBuilder();
        tag.attributes.set(name, builder);
        const value = read(store, address);
        if (value) builder.set(tag.count - 1, value);
      }
    }
  }

  #addBreaks(breaks: Int32Array, { document, offset }: PlacedView): void {
    if (breaks.length === 0) return;
    const { key } = this.#state(BREAKS);
    for (let i = 0; i < breaks.length; i++) {
      if (i === 0 || breaks[i] !== breaks[i - 1])
        this.rows.push(key, document, offset + breaks[i], offset + breaks[i], 0, 0);
    }
  }
}
