import type { Cas } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { Configured } from '../configured.ts';
import { JavaPattern } from '../regex/java-pattern.ts';
import { unwantedWarning } from '../warnings.ts';
import { DATE, TIME } from './tutorial-types.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const ABBREVIATIONS = MONTHS.map((month) => month.slice(0, 3));
const MONTH = String.raw`(?:${MONTHS.join('|')}|(?:${ABBREVIATIONS.join('|')}|Sept)\.?)`;
const DEFAULT_YEAR = '2003';

/** Days and months past their end run on into the next, as in Java's calendar. */
function shortDate(year: number, month: number, day: number): string {
  // Most dates need no calendar, which is slow.
  if (month >= 1 && month <= 12 && day >= 1 && day <= 28) return `${month}/${day}/${`0${year}`.slice(-2)}`;
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${String(date.getUTCFullYear()).slice(-2)}`;
}

function numericDate(text: string): string | undefined {
  const [month, day, year] = text.split('/').map(Number);
  return year === undefined ? undefined : shortDate(year, month, day);
}

function writtenDate(text: string): string | undefined {
  const [, name, day, year = DEFAULT_YEAR] = /^(\w+) (\d+)(?:, [ \t]*(\d+))?$/.exec(text) ?? [];
  const month = Math.max(MONTHS.indexOf(name), ABBREVIATIONS.indexOf(name)) + 1;
  return month === 0 ? undefined : shortDate(Number(year), month, Number(day));
}

/** The tutorial dates a time of day too: it falls on the first day of 1970, or runs over into the second. */
function dateOfTime(text: string): string | undefined {
  if (!/:\d\d(?: [ap]m\W)?$/i.test(text)) return undefined;
  const hour = Number.parseInt(text, 10);
  return hour >= 24 || (hour > 12 && /pm/i.test(text)) ? '1/2/70' : '1/1/70';
}

const FORMS = [
  { type: TIME, toDate: dateOfTime, pattern: String.raw`\b[0-2]?\d:[0-5]\d\s*(?:(?:[AP]M|[ap]m)\W)?` },
  { type: DATE, toDate: numericDate, pattern: String.raw`\b[01]?\d/[0-3]?\d(?:/(?:[12]\d)?\d\d)?(?=\W)` },
  { type: DATE, toDate: writtenDate, pattern: String.raw`\b${MONTH}\s[0-3]?\d(?:(?:,\s+)?(?:[12]\d)?\d\d)?(?=\W)` },
].map((form) => ({ ...form, pattern: new JavaPattern(form.pattern) }));

export class DateTimeAnnotator extends Configured<(language: string) => void> implements Annotator {
  protected configure(context: Context) {
    return unwantedWarning(context);
  }

  process(cas: Cas): void {
    const text = cas.documentText;
    const forms = FORMS.filter(({ type }) => this.context.wants(type));
    const warn = this.settings;
    if (forms.length === 0) warn(cas.documentLanguage);
    for (const { type, pattern, toDate } of forms) {
      for (const { begin, end } of pattern.matches(text)) {
        cas.annotate(type, begin, end, { shortDateString: toDate(text.slice(begin, end)) });
      }
    }
  }
}
