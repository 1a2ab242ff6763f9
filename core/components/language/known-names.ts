// The names that compromise's lexicon and our own lists have, and the countries and cities that the runtime knows.
import { createRequire } from 'node:module';
import { COMPANIES, INSTITUTIONS, MEDIA, TEAMS } from './lists/organizations.ts';
import { GIVEN_NAMES, SURNAMES } from './lists/people.ts';
import { REGIONS, TOWNS } from './lists/places.ts';
import { wordSet } from './words.ts';

export type Known = 'given' | 'surname' | 'person' | 'place' | 'organization' | 'nationality';

interface Model {
  one: { lexicon: Record<string, string | string[]> };
  two: { switches: Record<string, string> };
}

const KINDS: Record<string, Known | undefined> = {
  ...{ MaleName: 'given', FemaleName: 'given', FirstName: 'given', LastName: 'surname', Person: 'person' },
  ...{ Country: 'place', Region: 'place', City: 'place', Place: 'place' },
  ...{ Organization: 'organization', SportsTeam: 'organization', Demonym: 'nationality' },
};

/** The form in which names are compared. */
export const keyOf = (name: string) =>
  /^[A-Za-z]*$/.test(name)
    ? name.toLowerCase()
    : name
        .normalize('NFKD')
        .toLowerCase()
        .replace(/[\p{M}\p{Cf}.]/gu, '')
        .replace(/’/g, "'")
        .replace(/[\s-]+/g, ' ');

/** In a text, "&" and "'s" are words of their own. */
const listedKey = (name: string) => keyOf(name.replaceAll('_', ' ').replace(/ ?& ?/, ' & ').replace(/'s\b/, " 's"));

const OWN_LISTS: [Known, string[]][] = [
  ['given', [GIVEN_NAMES]],
  ['surname', [SURNAMES]],
  ['place', [REGIONS, TOWNS]],
  ['organization', [COMPANIES, MEDIA, INSTITUTIONS, TEAMS]],
];

function placesOfRuntime(): string[] {
  const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const countries = letters.flatMap((first) => letters.flatMap((second) => regions.of(first + second) ?? []));
  const zones = Intl.supportedValuesOf('timeZone').filter((zone) => /^(Africa|Asia|Europe|Australia)\//.test(zone));
  return [...countries, ...zones.flatMap((zone) => zone.replaceAll('_', ' ').split('/'))];
}

function load(): Map<string, Known> {
  // The package's ES modules are hundreds of files. Its CommonJS build is one.
  const { one, two }: Model = createRequire(import.meta.url)('compromise/two').model();
  const names = new Map<string, Known>(placesOfRuntime().map((place) => [keyOf(place), 'place']));
  for (const [name, tags] of Object.entries(one.lexicon)) {
    const kind = KINDS[typeof tags === 'string' ? tags : tags[0]];
    if (kind) names.set(listedKey(name), kind);
  }
  for (const [name, choice] of Object.entries(two.switches)) {
    if (choice.startsWith('Person|')) names.set(name, choice === 'Person|Place' ? 'place' : 'given');
  }
  for (const [kind, lists] of OWN_LISTS) {
    for (const name of wordSet(lists.join(' '))) names.set(listedKey(name), kind);
  }
  return names;
}

let names: Map<string, Known> | undefined;

export function known(key: string): Known | undefined {
  names ??= load();
  return names.get(key);
}
