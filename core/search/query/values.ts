import { fold } from '../text/fold.ts';
import { COMPARISONS, parseNumber } from '../text/numbers.ts';
import { fitsPattern, type Meter, WILDCARD } from '../text/patterns.ts';
import { insideWord } from '../text/pieces.ts';
import { type Attribute, QueryError } from './items.ts';
import { patternOf, unescaped } from './words.ts';

/** Takes the folded value of an annotation's attribute. */
export type ValueTest = (value: string, meter: Meter) => boolean;

function compareWith(...bounds: [operator: string, bound: number | bigint | undefined][]): ValueTest {
  return (value, meter) => {
    meter.spend(30);
    const number = parseNumber(value);
    if (number === undefined) return false;
    return bounds.every(([operator, bound]) => bound === undefined || COMPARISONS[operator](number, bound));
  };
}

function numericTest({ value, valueRange }: Attribute): ValueTest | undefined {
  const comparison = /^([<>]=?)\s*([-+.]*\d.*)$/s.exec(value.trim());
  if (comparison) {
    const bound = parseNumber(comparison[2]);
    if (bound !== undefined) return compareWith([comparison[1], bound]);
    throw new QueryError(
      'query-syntax',
      `"${comparison[2]}" is not a number.`,
      valueRange,
      'Ranges compare numbers only.',
    );
  }
  const ends = value.split('..').map((end) => end.trim());
  const [low, high] = ends.map(parseNumber);
  if (ends.length !== 2 || (low === undefined && high === undefined)) return undefined;
  if (ends.some((end) => end !== '' && parseNumber(end) === undefined)) return undefined;
  if (low !== undefined && high !== undefined && low > high) {
    throw new QueryError('query-syntax', 'the range is empty.', valueRange, `Did you mean "${high}..${low}"?`);
  }
  return compareWith(['>=', low], ['<=', high]);
}

function containsWords(value: string, words: string, meter: Meter): boolean {
  for (let at = value.indexOf(words); at >= 0; at = value.indexOf(words, at + 1)) {
    meter.spend(60 + words.length);
    if (!insideWord(value, at) && !insideWord(value, at + words.length)) return true;
  }
  return false;
}

/** A pattern may fit the whole value, a run of its blank-separated parts, or one of its words. */
function containsPattern(value: string, pattern: string, meter: Meter): boolean {
  const size = pattern.split(' ').length;
  meter.spend(60 + value.length * (12 + 2 * size));
  const runs = value.split(' ').map((_, at, parts) => parts.slice(at, at + size).join(' '));
  const words = value.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  return [value, ...runs, ...words].some((text) => fitsPattern(text, pattern, meter));
}

const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&apos;': "'" };

/** A query looks like XML, so people and programs escape its values. An indexed value may hold an entity too. */
export function valueTest(attribute: Attribute): ValueTest {
  const asTyped = plainTest(attribute);
  const value = attribute.value.replace(/&(?:lt|gt|amp|quot|apos);/g, (entity) => ENTITIES[entity]);
  if (value === attribute.value) return asTyped;
  const decoded = plainTest({ ...attribute, value });
  return (each, meter) => asTyped(each, meter) || decoded(each, meter);
}

function plainTest(attribute: Attribute): ValueTest {
  if (/^!=\s*\S/.test(attribute.value)) {
    const hint = `Exclude the tag instead, as in -<Tag ${attribute.name}="${attribute.value.slice(2).trim()}"/>.`;
    throw new QueryError('query-syntax', 'there is no comparison "!=".', attribute.valueRange, hint);
  }
  if (attribute.value.startsWith('=') && attribute.value.length > 1) {
    const whole = fold(unescaped(attribute.value.slice(1)));
    return (value) => value === whole;
  }
  const numeric = numericTest(attribute);
  if (numeric) return numeric;
  const wanted = patternOf(attribute.value);
  if (wanted === '') {
    const hint = `${attribute.name}="*" matches any value.`;
    throw new QueryError('query-syntax', `the value of "${attribute.name}" is empty.`, attribute.valueRange, hint);
  }
  if (WILDCARD.test(wanted)) return (value, meter) => containsPattern(value, wanted, meter);
  const number = parseNumber(wanted);
  if (number === undefined) return (value, meter) => containsWords(value, wanted, meter);
  // The word 5 is in "5.5" and in "-5", but nobody who asks for the number means those.
  const equal = compareWith(['=', number]);
  return (value, meter) =>
    equal(value, meter) || (parseNumber(value) === undefined && containsWords(value, wanted, meter));
}
