import { UNSPECIFIED_LANGUAGE } from '../cas/built-in-types.ts';
import { normalizeLanguage } from '../cas/sofa.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import type { Capability, TypeOrFeature } from '../descriptors/model.ts';

interface Entry extends TypeOrFeature {
  /** Normalized. With none, it holds for every language. */
  languages?: string[];
}

/** The codes that cover a language, the most specific first. */
export function languageFallbacks(language: string): string[] {
  const normal = normalizeLanguage(language);
  return normal === UNSPECIFIED_LANGUAGE ? [normal] : [normal, normal.split('-')[0], UNSPECIFIED_LANGUAGE];
}

function mapIn<Key, Value>(
  maps: { get(key: Key): Map<string, Value> | undefined; set(key: Key, map: Map<string, Value>): unknown },
  key: Key,
): Map<string, Value> {
  const found = maps.get(key);
  if (found) return found;
  const made = new Map<string, Value>();
  maps.set(key, made);
  return made;
}

/** A result specification: types and features, each for some languages. It never changes. */
export class Results {
  readonly #entries: Entry[];
  readonly #answers = new WeakMap<TypeSystem, Map<string, Map<string, boolean>>>();

  constructor(entries: Entry[]) {
    this.#entries = entries;
  }

  static of(capabilities: Capability[], side: 'inputs' | 'outputs'): Results {
    return new Results(
      capabilities.flatMap((capability) => {
        const languages = capability.languages?.length ? capability.languages.map(normalizeLanguage) : undefined;
        return (capability[side] ?? []).map((entry) => ({ ...entry, languages }));
      }),
    );
  }

  get entries(): readonly Entry[] {
    return this.#entries;
  }

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  with(other: Results): Results {
    return new Results([...this.#entries, ...other.#entries]);
  }

  /** What is asked for in a language. */
  forLanguage(language: string): TypeOrFeature[] {
    const codes = languageFallbacks(language);
    return this.#entries
      .filter(({ languages }) => !languages || languages.some((code) => codes.includes(code)))
      .map(({ name, allFeatures }) => ({ name, allFeatures }));
  }

  /** A type is covered by its supertypes, and `Type:feature` by one that has the feature and asks for all. */
  contains(typeSystem: TypeSystem, name: string, language: string): boolean {
    // One key made of the language and the name would have to be built and hashed anew for each call.
    const answers = mapIn(mapIn(this.#answers, typeSystem), name);
    let answer = answers.get(language);
    if (answer === undefined) {
      const [typeName, feature] = name.split(':');
      const type = typeSystem.find(typeName) ?? typeSystem.types.find(({ shortName }) => shortName === typeName);
      answer = this.forLanguage(language).some((entry) => {
        const [entryType, entryFeature] = entry.name.split(':');
        const named = typeSystem.find(entryType);
        if (!type || !named?.subsumes(type)) return false;
        return entryFeature ? entryFeature === feature : !feature || (entry.allFeatures && named.findFeature(feature));
      });
      answers.set(language, answer);
    }
    return answer;
  }
}
