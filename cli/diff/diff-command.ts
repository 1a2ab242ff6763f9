import { BEGIN, END, INITIAL_VIEW } from '../../core/cas/built-in-types.ts';
import type { Cas } from '../../core/cas/cas.ts';
import { TypeSystem } from '../../core/cas/type-system.ts';
import { type CollectionScores, compareDocuments, pairDocuments } from '../../core/compare/collections.ts';
import { type CompareOptions, changedFeatures, type Difference } from '../../core/compare/compare.ts';
import type { Score } from '../../core/compare/scores.ts';
import { loadCasDefinition } from '../../core/descriptors/cas-definition.ts';
import type { Problem } from '../../core/errors.ts';
import { alignColumns, counted, formatCount } from '../format.ts';
import { printable, report } from '../report.ts';

export interface DiffOptions {
  types?: string[];
  features?: string[];
  allFeatures?: boolean;
  list?: boolean;
  check?: boolean;
  json?: boolean;
  typesystem?: string;
  datapath?: string[];
}

const SIGNS = { missing: '-', spurious: '+', changed: '~' };
const LONGEST_TEXT = 60;
const NAMED_DOCUMENTS = 5;

const shortName = (type: string) => type.slice(type.lastIndexOf('.') + 1);

function describe(document: string, difference: Difference, gold: Cas, found: Cas, options: CompareOptions) {
  const { kind, type, view } = difference;
  const [{ store }, address] = kind === 'missing' ? [gold, difference.gold] : [found, difference.found];
  const [begin, end] = [store.cells[address + BEGIN], store.cells[address + END]];
  // A slice would keep its whole document in memory.
  const text = structuredClone(store.viewOf(address).text?.slice(begin, end) ?? '');
  const features = kind === 'changed' ? changedFeatures(gold.store, found.store, difference, options) : undefined;
  return { document, view, kind, type, begin, end, text, features };
}

type Described = ReturnType<typeof describe>;

function line({ document, view, kind, type, begin, end, text, features = [] }: Described): string {
  const where = view === INITIAL_VIEW ? document : `${document} (${view})`;
  const excerpt = JSON.stringify(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);
  const values = features.map(({ name, gold, found }) => `  ${name}: ${gold} -> ${found}`).join('');
  return `${where}: ${SIGNS[kind]} ${shortName(type)} ${begin}-${end} ${excerpt}${values}`;
}

function table({ types, total, compared }: CollectionScores): string {
  const row = (name: string, { precision, recall, f1, gold, found, correct, changed, partial, lenient }: Score) => [
    name,
    ...[precision, recall, f1, lenient.f1].map((ratio) => ratio?.toFixed(3) ?? '-'),
    ...[gold, found, correct, changed, partial].map(formatCount),
  ];
  const isAmbiguous = (name: string) => types.filter(({ type }) => shortName(type) === shortName(name)).length > 1;
  const rows = types.map((score) => row(isAmbiguous(score.type) ? score.type : shortName(score.type), score));
  const head = ['Type', 'Precision', 'Recall', 'F1', 'Lenient F1', 'Gold', 'Found', 'Correct', 'Changed', 'Partial'];
  rows.sort(([a], [b]) => a.localeCompare(b, 'en'));
  return `${alignColumns([head, ...rows, row('All', total)])}\n\n${counted(compared, 'document')} compared.`;
}

function warnOfUnpaired(names: string[], file: string): void {
  if (names.length === 0) return;
  const listed = names.slice(0, NAMED_DOCUMENTS).join(', ') + (names.length > NAMED_DOCUMENTS ? ' and more' : '');
  const message = `the scores leave out ${counted(names.length, 'document')} that the other side lacks: ${listed}.`;
  report({ severity: 'warning', code: 'unpaired-documents', message, place: { file } });
}

/** Prints the comparison, and tells whether all went well. */
export function diff(goldPath: string, foundPath: string, options: DiffOptions): boolean {
  const { pairs, onlyGold, onlyFound } = pairDocuments(goldPath, foundPath);
  const { types, typesystem, datapath: dataPath } = options;
  const compared = { types, features: options.allFeatures ?? options.features };
  const differences: Described[] = [];
  const warned = new Set<string>();
  const scores = compareDocuments(pairs, {
    ...compared,
    typeSystem: typesystem ? new TypeSystem(loadCasDefinition(typesystem, { dataPath })) : undefined,
    onWarning(warning: Problem) {
      if (!warned.has(warning.code)) report(warning);
      warned.add(warning.code);
    },
    onDocument({ name }, comparison, gold, found) {
      const own = options.list ? comparison.differences.map((each) => describe(name, each, gold, found, compared)) : [];
      for (const each of own.sort((a, b) => a.view.localeCompare(b.view) || a.begin - b.begin)) differences.push(each);
    },
  });
  for (const { problem } of scores.failures) report(problem);
  warnOfUnpaired(onlyGold, goldPath);
  warnOfUnpaired(onlyFound, foundPath);

  if (options.json) {
    const failures = scores.failures.map(({ document, problem: { message } }) => ({ document, message }));
    console.log(JSON.stringify({ ...scores, failures, onlyGold, onlyFound, differences: options.list && differences }));
  } else {
    console.log(
      printable([...differences.map(line), ...(differences.length > 0 ? [''] : []), table(scores)].join('\n')),
    );
  }
  const { gold, found, correct, changed } = scores.total;
  const differs = gold > correct || found > correct || changed + onlyGold.length + onlyFound.length > 0;
  return scores.failures.length === 0 && !(options.check && differs);
}
