import { basename, join, relative, sep } from 'node:path';
import { compareDocuments, type Pairing, pairDocuments } from '../../core/compare/collections.ts';
import { casNamesIn } from '../../core/formats/list.ts';
import type { CollectionComparison, ComparisonRequest, Listing } from '../contract/documents.ts';
import { leftoversIn } from '../runs/leftovers.ts';
import { readTypeSystem } from './open.ts';

export function list({ path, withLeftovers }: { path: string; withLeftovers?: boolean }, dataFolder: string): Listing {
  const all = casNamesIn(path);
  if (!all) return { path, names: [basename(path)], isFolder: false, leftovers: 0 };
  const leftovers = leftoversIn(path, dataFolder);
  const names = withLeftovers || leftovers.size === 0 ? all : all.filter((name) => !leftovers.has(join(path, name)));
  return { path, names, isFolder: true, leftovers: leftovers.size };
}

/** A document whose partner is a leftover has none. */
function pairResults({ gold, found, withLeftovers }: ComparisonRequest, dataFolder: string): Pairing {
  const { pairs, onlyGold, onlyFound } = pairDocuments(gold, found);
  const notGold = leftoversIn(gold, dataFolder);
  const notFound = withLeftovers ? new Set<string>() : leftoversIn(found, dataFolder);
  const lostFound = pairs.filter((pair) => notFound.has(pair.found));
  const lostGold = pairs.filter((pair) => notGold.has(pair.gold));
  const goldNames = lostFound.map((pair) => relative(gold, pair.gold).replaceAll(sep, '/') || basename(gold));
  const foundNames = lostGold.map(({ name }) => name);
  return {
    pairs: pairs.filter((pair) => !notGold.has(pair.gold) && !notFound.has(pair.found)),
    onlyGold: [...onlyGold, ...goldNames].filter((name) => !notGold.has(join(gold, name))).sort(),
    onlyFound: [...onlyFound, ...foundNames].filter((name) => !notFound.has(join(found, name))).sort(),
  };
}

export function compare(request: ComparisonRequest, dataPath: string[], dataFolder: string): CollectionComparison {
  const { features, typeSystem } = request;
  const { pairs, onlyGold, onlyFound } = pairResults(request, dataFolder);
  const tallies = new Map<string, Record<string, number>>();
  const { types, failures } = compareDocuments(pairs, {
    features,
    typeSystem: readTypeSystem(typeSystem, dataPath),
    onDocument({ name }, { differences }) {
      const tally = new Map<string, number>();
      for (const { type } of differences) tally.set(type, (tally.get(type) ?? 0) + 1);
      tallies.set(name, Object.fromEntries(tally));
    },
  });
  const problems = new Map(failures.map(({ document, problem }) => [document, problem]));
  const compared = pairs.map(({ name, gold }) => ({
    name,
    gold,
    differences: tallies.get(name) ?? {},
    problem: problems.get(name),
  }));
  return { counts: types, documents: compared, onlyGold, onlyFound };
}
