import { resolve } from 'node:path';
import { checkArgument, PATH } from '../arguments.ts';
import { type Place, SpanlightError } from '../errors.ts';
import { decodeText } from '../io/decode.ts';
import { readSmallFile } from './load.ts';
import { findIn, locateByName } from './locate.ts';

/** External override settings by key. The values are as a file gives them, with `${key}`, `[a, b]` and escapes. */
export type ExternalSettings = Record<string, string>;

const MAX_LENGTH = 1 << 20;
const MAX_DEPTH = 100;

function isEscaped(text: string, index: number): boolean {
  let start = index;
  while (text[start - 1] === '\\') start--;
  return (index - start) % 2 === 1;
}

const removeEscapes = (text: string) => text.replace(/\\(.?)/gs, '$1');

function indexesOf(text: string, character: string): number[] {
  const found = [];
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) {
    if (!isEscaped(text, at)) found.push(at);
  }
  return found;
}

/** The lines without comments and blank ones, and with those that end in `\` joined to the next. */
function* logicalLines(text: string, file?: string): Generator<{ text: string; place: Place }, undefined> {
  const lines = text.split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    const place = { file, line: index + 1, column: 1 };
    let line = lines[index].trim();
    if (line === '' || /^[#!]/.test(line)) continue;
    while (index < lines.length && isEscaped(lines[index], lines[index].length)) {
      index++;
      line = line.slice(0, -1) + (lines[index] ?? '').trim();
    }
    yield { text: line.trim(), place };
  }
}

function invalid(message: string, place?: Place): SpanlightError {
  return new SpanlightError('invalid-external-setting', message, { place });
}

function readArray(first: string, lines: ReturnType<typeof logicalLines>, place: Place): string {
  let value = '';
  let line = first;
  while (indexesOf(line, ']').length === 0) {
    const next = lines.next().value?.text;
    if (next === undefined) throw invalid('this array has no closing "]".', place);
    const isSeparated = line === '[' || next.startsWith(']') || indexesOf(line, ',').includes(line.length - 1);
    value += isSeparated ? line : `${line},`;
    line = next;
  }
  if (indexesOf(line, ']')[0] < line.length - 1) throw invalid('nothing may follow the "]" of an array.', place);
  return value + line;
}

function* parseSettings(text: string, file: string): Generator<[string, string]> {
  const lines = logicalLines(text, file);
  for (const { text: line, place } of lines) {
    const [, key = '', value = ''] = /^([^\s:=]*)\s*[:=]?\s*(.*)$/s.exec(line) ?? [];
    if (!/^[\p{L}\p{Nd}./~_-]+$/u.test(key)) {
      throw invalid(`the key "${key}" is not made of letters, digits and . / - ~ _ alone.`, place);
    }
    yield [key, value.startsWith('[') ? readArray(value, lines, place) : value];
  }
}

/** Reads Apache UIMA's external override settings files. The first value given for a key counts. */
export function loadExternalSettings(...files: string[]): Record<string, string> {
  for (const file of files) checkArgument('each file', file, PATH);
  const entries = files
    .map((file) => resolve(file))
    .flatMap((file) => [...parseSettings(decodeText(readSmallFile(file), { file }), file)]);
  return Object.fromEntries(entries.reverse());
}

/** The settings of the files that UIMA_EXTERNAL_OVERRIDES lists, in the form of Java's -DUimaExternalOverrides. */
export function defaultExternalSettings(dataPath?: string[]): ExternalSettings {
  const names = (process.env.UIMA_EXTERNAL_OVERRIDES ?? '').split(',').filter(Boolean);
  const locate = (name: string) =>
    name.startsWith('path:')
      ? locateByName(name.slice(5), '.settings', { dataPath })
      : (findIn(['.'], name) ?? name.replace(/^file:/, ''));
  return loadExternalSettings(...names.map(locate));
}

/** Replaces each `${key}`, inner ones first. Other escapes are left in, because arrays are split afterwards. */
function expand(text: string, lookUp: (key: string) => string): string {
  const open = [''];
  for (const [token] of text.matchAll(/\\.|\$\{|[^\\$}]+|./gs)) {
    if (token === '${') {
      open.push('');
      continue;
    }
    const key = token === '}' && open.length > 1 ? open.pop() : undefined;
    open[open.length - 1] += key === undefined ? token : key && lookUp(key);
    if (open[open.length - 1].length > MAX_LENGTH)
      throw new SpanlightError('limit-exceeded', 'an external setting grows beyond 1 MB.');
  }
  return open.join('${');
}

function expanded(
  settings: ExternalSettings,
  key: string,
  chain: string[] = [],
  done = new Map<string, string>(),
): string {
  if (chain.includes(key))
    throw invalid(`the external setting "${key}" refers to itself: ${[...chain, key].join(' > ')}.`);
  if (chain.length > MAX_DEPTH)
    throw new SpanlightError(
      'limit-exceeded',
      `the external setting "${chain[0]}" has over ${MAX_DEPTH} levels of references.`,
    );
  if (!Object.hasOwn(settings, key))
    throw invalid(`the external setting "${chain.at(-1)}" refers to "${key}", which is not set.`);
  const value =
    done.get(key) ?? expand(String(settings[key]), (inner) => expanded(settings, inner, [...chain, key], done));
  done.set(key, value);
  return value;
}

/** The items of `a, b\, c`. */
function splitList(text: string): string[] {
  if (text.trim() === '') return [];
  const ends = [...indexesOf(text, ','), text.length];
  const items = ends.map((end, index) => text.slice(index === 0 ? 0 : ends[index - 1] + 1, end).trim());
  return items.at(-1) === '' ? items.slice(0, -1) : items;
}

/** The value of an external setting, with its references filled in: a text, or the texts of an array. */
export function externalValue(settings: ExternalSettings, key: string): string | string[] | undefined {
  if (!Object.hasOwn(settings, key)) return undefined;
  const value = expanded(settings, key);
  const isArray = value.startsWith('[') && value.endsWith(']') && !isEscaped(value, value.length - 1);
  return isArray ? splitList(value.slice(1, -1)).map(removeEscapes) : removeEscapes(value);
}

/** Fills external settings into an import or a resource's URL. A key that is not set stays as it is. */
export function withExternalSettings(text: string, settings: ExternalSettings): string {
  return text.replace(/\$\{([^${}]+)\}/g, (whole, key: string) => externalValue(settings, key)?.toString() ?? whole);
}
