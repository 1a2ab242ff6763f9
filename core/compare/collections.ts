import { statSync } from 'node:fs';
import type { Cas } from '../cas/cas.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import { type Problem, SpanlightError, toProblem } from '../errors.ts';
import { listCasFiles, loadCas } from '../formats/index.ts';
import { suggest } from '../suggest.ts';
import { type CompareOptions, type Comparison, compareCas } from './compare.ts';
import { type Score, scoreOf, sumByType } from './scores.ts';

export interface DocumentPair {
  /** The path of the found file below its folder. */
  name: string;
  gold: string;
  found: string;
}

export interface Pairing {
  pairs: DocumentPair[];
  onlyGold: string[];
  onlyFound: string[];
}

export interface CollectionOptions extends CompareOptions {
  /** For the files of both sides. */
  typeSystem?: TypeSystem;
  onDocument?(pair: DocumentPair, comparison: Comparison, gold: Cas, found: Cas): void;
  onWarning?(warning: Problem): void;
}

export interface CollectionScores {
  compared: number;
  total: Score;
  types: (Score & { type: string })[];
  failures: { document: string; problem: Problem }[];
}

const withoutFormat = (name: string) => name.normalize().replace(/(\.(xmi|xcas|json|xml))?(\.gz|\.zip)?$/i, '');

/** From the strictest on: `a.txt.xmi` is `a.txt.xmi`, or else `a.txt.json`, or else `a.xmi`. */
const PAIRING_KEYS = [
  (name: string) => name,
  withoutFormat,
  (name: string) => withoutFormat(name).replace(/\.txt$/i, ''),
];

function casFilesIn(path: string) {
  const files = listCasFiles(path);
  if (files.length > 0) return files;
  throw new SpanlightError('no-documents', 'the folder holds no XMI, XCAS or JSON CAS files.', {
    place: { file: path },
  });
}

/** Pairs the files of two folders by name, whatever their formats. Two single files are a pair under any names. */
export function pairDocuments(goldPath: string, foundPath: string): Pairing {
  let [gold, found] = [goldPath, foundPath].map(casFilesIn);
  const [goldIsFile, foundIsFile] = [goldPath, foundPath].map((path) => statSync(path).isFile());
  const pairs: DocumentPair[] = [];
  for (const keyOf of goldIsFile && foundIsFile ? [() => ''] : PAIRING_KEYS) {
    const waiting = new Map(gold.map(({ name, file }) => [keyOf(name), file]));
    found = found.filter(({ name, file }) => {
      const partner = waiting.get(keyOf(name));
      if (partner) pairs.push({ name, gold: partner, found: file });
      return !waiting.delete(keyOf(name));
    });
    const paired = new Set(pairs.map((pair) => pair.gold));
    gold = gold.filter(({ file }) => !paired.has(file));
  }
  if (pairs.length === 0) {
    throw new SpanlightError('no-common-documents', 'no document has the same name on both sides.', {
      place: { file: goldPath },
      hint: `The first names are "${gold[0].name}" and "${found[0].name}". Only the format's ending and ".txt" may differ.`,
    });
  }
  return {
    pairs: pairs.sort((a, b) => (a.name < b.name ? -1 : 1)),
    onlyGold: foundIsFile ? [] : gold.map(({ name }) => name),
    onlyFound: goldIsFile ? [] : found.map(({ name }) => name),
  };
}

/** A misspelt name would otherwise give a perfect score, or none. */
function checkNames(declared: Set<TypeSystem>, { types = [], features }: CompareOptions): void {
  const annotations = [...declared].flatMap((each) => each.types.filter((type) => type.isAnnotation));
  const check = (noun: string, wanted: string[], known: string[]) => {
    const unknown = wanted.find((name) => !known.includes(name));
    if (unknown === undefined) return;
    const hint = suggest(unknown, new Set(known), `${noun}s`);
    throw new SpanlightError(`unknown-${noun}`, `neither side has the annotation ${noun} "${unknown}".`, { hint });
  };
  const typeNames = annotations.flatMap(({ name, shortName }) => [shortName, name]);
  const featureNames = annotations.flatMap((type) => type.features.map(({ name }) => name));
  check('type', types, typeNames);
  check('feature', Array.isArray(features) ? features : [], featureNames);
}

/** Scores pairs of files. A pair that cannot be compared is listed as a failure, and the rest go on. */
export function compareDocuments(pairs: DocumentPair[], options: CollectionOptions = {}): CollectionScores {
  const { typeSystem, onWarning } = options;
  const declared = new Set<TypeSystem>();
  const failures: CollectionScores['failures'] = [];
  let types: CollectionScores['types'] = [];
  for (const pair of pairs) {
    try {
      const [gold, found] = [pair.gold, pair.found].map((file) => loadCas(file, { typeSystem, onWarning }));
      if (options.types || Array.isArray(options.features)) declared.add(gold.typeSystem).add(found.typeSystem);
      const comparison = compareCas(gold, found, options);
      types = sumByType([...types, ...comparison.counts]);
      options.onDocument?.(pair, comparison, gold, found);
    } catch (error) {
      if (!(error instanceof SpanlightError)) throw error;
      failures.push({ document: pair.name, problem: { place: { file: pair.found }, ...toProblem(error) } });
    }
  }
  if (declared.size > 0) checkNames(declared, options);
  return { compared: pairs.length - failures.length, total: scoreOf(types), types, failures };
}
