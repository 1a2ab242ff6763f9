import { quoted } from '../../core/search/query/words.ts';
import type { QueryOptions, SearchIndex, TagInfo } from '../../core/search/types.ts';
import type { Starter } from '../contract/search.ts';

const MOST_STARTERS = 4;
const MOST_TAGS = 8;
const LONGEST_VALUE = 24;

interface Sample extends TagInfo {
  texts: string[];
}

const lengthOf = ({ texts }: Sample) => texts.join('').length / texts.length;

function* withWord(samples: Sample[]): Generator<Starter> {
  for (const { name, texts } of samples.filter((sample) => lengthOf(sample) > LONGEST_VALUE)) {
    const words = texts.flatMap((text) => [...new Set(text.match(/\p{Lu}\p{L}{3,15}/gu))]);
    const countOf = (word: string) => words.filter((other) => other === word).length;
    const telling = [...new Set(words)].filter((each) => !name.toLowerCase().includes(each.toLowerCase()));
    const [word] = telling.sort((a, b) => countOf(b) - countOf(a));
    if (word) yield { query: `<${name}>${word}</${name}>`, meaning: `Each ${name} that mentions ${word}` };
  }
}

function* withValue(index: SearchIndex, samples: Sample[]): Generator<Starter> {
  for (const { name, attributes } of samples) {
    for (const attribute of attributes) {
      const head = `<${name} ${attribute.name}=`;
      const value = index.complete(head).items.at(0)?.label;
      if (!value || value.length > LONGEST_VALUE) continue;
      yield { query: `${head}${quoted(value)}/>`, meaning: `Each ${name} with this ${attribute.name}` };
    }
  }
}

function* nested(samples: Sample[]): Generator<Starter> {
  for (const outer of samples) {
    for (const { name } of samples.filter((inner) => 2 * lengthOf(inner) < lengthOf(outer))) {
      yield { query: `<${outer.name}><#${name}/></${outer.name}>`, meaning: `Each ${name} inside any ${outer.name}` };
    }
  }
}

/** Queries of different forms that are sure to find something in this index. */
export async function startersOf(index: SearchIndex, options: QueryOptions): Promise<Starter[]> {
  const tags = index.tags().filter(({ count, metadata }) => count > 0 && !metadata);
  const samples: Sample[] = [];
  // The rarest tags say most, and are the quickest to sample.
  for (const tag of tags.sort((a, b) => a.count - b.count).slice(0, MOST_TAGS)) {
    const { hits } = await index.search(`<${tag.name}/>`, { ...options, limit: 20, matchesPerHit: 1, context: 0 });
    samples.push({ ...tag, texts: hits.flatMap(({ matches }) => matches.map(({ text }) => text.slice(0, 200))) });
  }
  // A short name is more often the general type, and makes a query that is easier to read.
  samples.sort((a, b) => a.name.length - b.name.length);
  const finds = async ({ query }: Starter) =>
    index.check(query).length === 0 && (await index.search(query, { ...options, limit: 0 })).total > 0;
  const starters: Starter[] = [];
  for (const candidates of [withWord(samples), withValue(index, samples), nested(samples)]) {
    for (const candidate of candidates) {
      if (!(await finds(candidate))) continue;
      starters.push(candidate);
      break;
    }
  }
  const plain = samples.map(({ name }) => ({ query: `<${name}/>`, meaning: `Each ${name}` }));
  return [...starters, ...plain].slice(0, MOST_STARTERS);
}
