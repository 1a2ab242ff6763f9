import { basename, join } from 'node:path';
import { mergeSegments } from '../segment/merge.ts';
import { closeAll, Segment } from '../segment/segment.ts';
import { newSegmentName } from './own-files.ts';

/** This many segments of about one size are merged. */
const MERGE_FACTOR = 8;
/** Searching gains too little from merging segments of this many spans to pay for it. */
const FULL = 2_000_000;
const LARGEST_MERGE = 200_000_000;

interface Entry {
  segment: Segment;
  document: number;
}

const liveSpans = (segment: Segment) => (segment.file.footer.spans * segment.liveCount) / segment.documents.count;

const isWasteful = (segment: Segment) => segment.deletedCount > segment.documents.count / 3;

function tieredMerge(segments: Segment[]): Segment[] | undefined {
  const tiers = new Map<number, Segment[]>();
  for (const segment of segments.filter((each) => liveSpans(each) < FULL)) {
    const tier = Math.floor(Math.log(Math.max(liveSpans(segment), 1000)) / Math.log(MERGE_FACTOR));
    const peers = [...(tiers.get(tier) ?? []), segment];
    if (peers.length === MERGE_FACTOR) return peers;
    tiers.set(tier, peers);
  }
  const wasteful = segments.find(isWasteful);
  return wasteful && [wasteful];
}

function fullMerge(segments: Segment[]): Segment[] | undefined {
  let spans = 0;
  const smallest = segments
    .toSorted((a, b) => liveSpans(a) - liveSpans(b))
    .filter((segment) => {
      spans += liveSpans(segment);
      return spans <= LARGEST_MERGE;
    });
  const untidy = segments.find(({ deletedCount }) => deletedCount > 0);
  return smallest.length > 1 ? smallest : untidy && [untidy];
}

/** The segments of the next commit, and which document in them has which name. */
export class SegmentSet {
  segments: Segment[];
  readonly #directory: string;
  /** By source, then by part. */
  readonly #entries = new Map<string, Map<string | undefined, Entry>>();
  /** The sources that were added since the last commit. */
  readonly #fresh = new Set<string>();

  constructor(directory: string, segments: Segment[]) {
    this.#directory = directory;
    this.segments = segments;
    for (const segment of segments) this.#register(segment, false);
  }

  add(name: string): Segment {
    const segment = new Segment(join(this.#directory, name));
    this.segments.push(segment);
    this.#register(segment, true);
    return segment;
  }

  /** Deletes all parts of a source, or one part by its full name. */
  delete(name: string): boolean {
    const mark = name.lastIndexOf('#');
    const whole = this.#entries.has(name) || mark < 0;
    const parts = this.#entries.get(whole ? name : name.slice(0, mark));
    const doomed = [...(parts ?? [])].filter(([part]) => whole || part === name.slice(mark + 1));
    for (const [part, { segment, document }] of doomed) {
      segment.delete(document);
      parts?.delete(part);
    }
    return doomed.length > 0;
  }

  /** From now on, the first part of a source to arrive replaces all that it has. */
  settle(): void {
    this.#fresh.clear();
  }

  /** Merges what is worth merging, or with `compact` all that fits. Gives the files that are no longer in the set. */
  tidy(compact: boolean): string[] {
    const dropped = this.#drop(this.segments.filter(({ liveCount }) => liveCount === 0));
    const choose = compact ? fullMerge : tieredMerge;
    for (let chosen = choose(this.segments); chosen; chosen = choose(this.segments)) {
      const file = join(this.#directory, newSegmentName());
      mergeSegments(chosen, file);
      const merged = new Segment(file);
      dropped.push(...this.#drop(chosen));
      this.segments.push(merged);
      this.#register(merged, false);
    }
    return dropped;
  }

  #drop(segments: Segment[]): string[] {
    closeAll(segments);
    this.segments = this.segments.filter((segment) => !segments.includes(segment));
    return segments.map(({ file }) => basename(file.file));
  }

  #register(segment: Segment, replaces: boolean): void {
    for (const document of segment.live()) {
      const { source, part } = segment.documents.origin(document);
      const parts = this.#entries.get(source) ?? new Map<string | undefined, Entry>();
      this.#entries.set(source, parts);
      if (replaces) {
        if (!this.#fresh.has(source)) this.delete(source);
        this.#fresh.add(source);
        const earlier = parts.get(part);
        earlier?.segment.delete(earlier.document);
      }
      parts.set(part, { segment, document });
    }
  }
}
