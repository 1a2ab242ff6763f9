import type { Attribute } from '../query/items.ts';
import { valueTest } from '../query/values.ts';
import type { Segment } from '../segment/segment.ts';
import { fold } from '../text/fold.ts';
import type { Pace } from './pace.ts';

/** `passing[codes[annotation]]` is 1 where the annotation's value passes. */
export interface AttributeFilter {
  codes: Int32Array;
  passing: Uint8Array;
}

async function foldAll(values: string[], pace: Pace): Promise<string[]> {
  const folded: string[] = [];
  for (const value of values) {
    folded.push(fold(value));
    if (pace.isDue(30 + 4 * value.length)) await pace.rest();
  }
  return folded;
}

async function testAll(folded: string[], attribute: Attribute, pace: Pace): Promise<Uint8Array | undefined> {
  pace.charge(1000 + 100 * attribute.value.length);
  const test = valueTest(attribute);
  const passing = new Uint8Array(folded.length + 1);
  for (let at = 0; at < folded.length; at++) {
    passing[at + 1] = Number(test(folded[at], pace));
    if (pace.isDue(5 + (folded[at].length >> 1))) await pace.rest();
  }
  return passing.includes(1) ? passing : undefined;
}

const textBytes = (texts: string[]) => texts.reduce((sum, { length }) => sum + 32 + 2 * length, 0);

/** Each distinct value is tested once. Gives nothing where none passes. */
export async function attributeFilter(
  segment: Segment,
  tag: string,
  attribute: Attribute,
  pace: Pace,
): Promise<AttributeFilter | undefined> {
  if (pace.isDue(400)) await pace.rest();
  const column = segment.attribute(tag, attribute.name);
  if (!column) return undefined;
  const key = `${tag} ${attribute.name}`;
  const folded = await pace.cached(segment, `folded ${key}`, () => foldAll(column.values, pace), textBytes);
  const test = () => testAll(folded, attribute, pace);
  const passing = await pace.cached(segment, `passing ${key} ${attribute.value}`, test, () => folded.length);
  return passing && { codes: column.codes, passing };
}
