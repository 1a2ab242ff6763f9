// What newcomers give in place of an engine's or a CPE's descriptor, and what to tell them.
import { existsSync, statSync } from 'node:fs';
import { SpanlightError } from '../../core/errors.ts';
import { pathWord } from './search-advice.ts';

const CODE = /\.(?:[cm]?[jt]s|py|java|class|jar)$/i;
const PEAR = /\.pear$/i;

const isFolder = (path: string) => existsSync(path) && statSync(path).isDirectory();
const looksLikeEngine = (word: string) => word === 'default' || (/\.xml$/i.test(word) && !isFolder(word));

/** The usage error of an `analyze` whose first argument is the documents. */
export function misplacedInput(first: string, second?: string): string | undefined {
  if (looksLikeEngine(first) || !existsSync(first)) return undefined;
  const command = (engine: string) => `spanlight analyze ${pathWord(engine)} ${pathWord(first)}`;
  if (second !== undefined && looksLikeEngine(second) && (isFolder(first) || !existsSync(second)))
    return `error: the engine comes before the input: ${command(second)}`;
  if (!isFolder(first) && (second !== undefined || CODE.test(first) || PEAR.test(first))) return undefined;
  return `error: the engine is missing. For the built-in one, write: ${command('default')}`;
}

/** Refuses an engine's code or package, which would otherwise be reported as faulty XML. */
export function checkIsDescriptor(file: string): void {
  const refuse = (what: string, hint: string) => {
    throw new SpanlightError('wrong-descriptor-kind', `this is ${what}, not a descriptor.`, { place: { file }, hint });
  };
  if (PEAR.test(file)) {
    const xml =
      '<pearSpecifier xmlns="http://uima.apache.org/resourceSpecifier"><pearPath>FILE.pear</pearPath></pearSpecifier>';
    refuse('a PEAR package', `Give an XML file that names it:\n  ${xml}`);
  }
  if (CODE.test(file)) {
    const beside = file.replace(CODE, '.xml');
    const hint = existsSync(beside)
      ? `Give its descriptor instead: ${pathWord(beside)}`
      : 'Give the XML descriptor that names it. "spanlight new" makes an annotator with one.';
    refuse("an annotator's code", hint);
  }
}

export const analyzeInstead = (engine: string) =>
  `To run an engine over documents, write: spanlight analyze ${pathWord(engine)} FOLDER --out results`;
