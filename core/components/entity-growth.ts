import { SpanlightError } from '../errors.ts';

const MOST_CHARACTERS = 10_000_000;

/** Each entity is short, but a reference of three characters can be repeated millions of times. */
export function checkEntityGrowth(xml: string, entities: Map<string, string>, file?: string): void {
  let total = 0;
  for (const [, name] of entities.size > 0 ? xml.matchAll(/&([^\s&;]+);/g) : []) {
    total += entities.get(name)?.length ?? 0;
    if (total <= MOST_CHARACTERS) continue;
    const message = 'the entities of the document stand for more than 10,000,000 characters.';
    throw new SpanlightError('limit-exceeded', message, { place: { file } });
  }
}
