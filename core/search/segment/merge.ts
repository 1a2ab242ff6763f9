import { ByteWriter } from '../storage/bytes.ts';
import { mergeTags } from '../storage/manifest.ts';
import { AttributeBuilder } from './attribute-builder.ts';
import { Joints } from './joints.ts';
import { type Postings, PostingsWriter } from './postings.ts';
import { Rows } from './rows.ts';
import type { Segment } from './segment.ts';
import { SegmentWriter } from './segment-writer.ts';

interface Source {
  segment: Segment;
  /** Each document's number in the merged segment, or -1. */
  numbers: Int32Array;
}

/** Appends the spans of live documents. `onSpan` is told each one's position in the postings. */
function copySpans(postings: Postings, { numbers }: Source, rows: Rows, onSpan?: (span: number) => void): void {
  const { documents, starts } = postings;
  const { begin, end, first, last } = postings.columns(true);
  for (let i = 0; i < documents.length; i++) {
    const document = numbers[documents[i]];
    if (document < 0) continue;
    for (let span = starts[i]; span < starts[i + 1]; span++) {
      onSpan?.(span);
      rows.push(0, document, begin[span], end[span], first[span], last[span]);
    }
  }
}

function mergeTerms(sources: Source[], writer: SegmentWriter): void {
  const rows = new Rows();
  const encoder = new PostingsWriter();
  const out = new ByteWriter();
  const streams = sources.map(({ segment }) => segment.dictionary().entries(''));
  const heads = streams.map((stream) => stream.next().value);
  for (;;) {
    let term: string | undefined;
    for (const head of heads) if (head && (term === undefined || head.term < term)) term = head.term;
    if (term === undefined) return;
    rows.count = 0;
    for (const [i, head] of heads.entries()) {
      if (head?.term !== term) continue;
      copySpans(sources[i].segment.readPostings(head.postings), sources[i], rows);
      heads[i] = streams[i].next().value;
    }
    if (rows.count === 0) continue;
    out.length = 0;
    const documents = encoder.write(out, rows.byKey(1), 0);
    writer.dictionary.add(term, documents, out.view(), 0, out.length);
  }
}

function mergeTag(name: string, sources: Source[], writer: SegmentWriter): void {
  const rows = new Rows();
  const builders = new Map<string, AttributeBuilder>();
  for (const source of sources) {
    const tag = source.segment.tags.get(name);
    if (!tag) continue;
    const columns = tag.attributes.map(([attribute]) => {
      const builder = builders.get(attribute) ?? new AttributeBuilder();
      builders.set(attribute, builder);
      return { builder, column: source.segment.attribute(name, attribute) };
    });
    copySpans(source.segment.readPostings(tag.postings), source, rows, (span) => {
      for (const { builder, column } of columns) {
        const value = column?.codes[span] && column.values[column.codes[span] - 1];
        if (value) builder.set(rows.count, value);
      }
    });
  }
  if (rows.count > 0) writer.addTag(name, rows.byKey(1), 0, builders);
}

/** Writes the live documents of some segments as one. It holds one term's or tag's spans in memory at a time. */
export function mergeSegments(segments: Segment[], file: string): void {
  const writer = new SegmentWriter(file);
  try {
    const joints = new Joints();
    const sources = segments.map((segment) => {
      const numbers = new Int32Array(segment.documents.count).fill(-1);
      for (const document of segment.live()) {
        numbers[document] = writer.documents;
        writer.addDocument(segment.documents.record(document));
      }
      joints.addAll(segment.joints());
      return { segment, numbers };
    });
    mergeTerms(sources, writer);
    for (const name of new Set(segments.flatMap(({ tags }) => [...tags.keys()]))) mergeTag(name, sources, writer);
    writer.finish(joints, mergeTags(segments.flatMap(({ file }) => file.footer.declared)));
  } catch (error) {
    writer.abandon();
    throw error;
  }
}
