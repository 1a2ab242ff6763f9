import { ANNOTATION } from '../cas/built-in-types.ts';
import type { CasDefinition } from '../cas/declarations.ts';
import { Annotation, FeatureStructure } from '../cas/feature-structure.ts';
import type { Feature, Type } from '../cas/type.ts';
import { TypeSystem } from '../cas/type-system.ts';

/** What cannot name both a constant and an interface, and the names that the module itself relies on. */
const RESERVED = new Set(
  `any arguments as await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function globalThis if implements import in infer instanceof interface keyof let never
  new null number object package private protected public readonly return spanlight static string super switch symbol
  this throw true try typeof undefined unique unknown var void while with yield`.split(/\s+/),
);

const quote = (text: string) => `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;

function comment(description: string | undefined, indent = ''): string[] {
  const text = description?.replace(/\s+/g, ' ').replaceAll('*/', '*\\/').trim();
  return text ? [`${indent}/** ${text} */`] : [];
}

/** The short name where only one type has it, and otherwise the full name with underscores. */
function nameTypes(types: Type[]): Map<Type, string> {
  const counts = new Map<string, number>();
  for (const { shortName } of types) counts.set(shortName, (counts.get(shortName) ?? 0) + 1);
  const taken = new Set(RESERVED);
  return new Map(
    types.map((type) => {
      let name = counts.get(type.shortName) === 1 ? type.shortName : type.name.replaceAll('.', '_');
      while (taken.has(name)) name += '_';
      taken.add(name);
      return [type, name];
    }),
  );
}

class ModuleWriter {
  private readonly names: Map<Type, string>;

  constructor(types: Type[]) {
    this.names = nameTypes(types);
  }

  declarations(): string[] {
    return [...this.names].map(([type, name]) =>
      [...comment(type.description), ...this.declaration(type, name)].join('\n'),
    );
  }

  private declaration(type: Type, name: string): string[] {
    if (type.isPrimitive) return [`export type ${name} = ${type.allowedValues?.map(quote).join(' | ') || 'string'};`];
    const base = type.isAnnotation ? Annotation : FeatureStructure;
    const isHidden = (feature: Feature) => feature.name === 'type' || feature.name in base.prototype;
    const features = type.features.filter(({ domain }) => this.names.has(domain));
    const members = features
      .filter((feature) => feature.domain === type && !isHidden(feature))
      .flatMap((each) => this.member(each));
    const hidden = features.filter(isHidden);
    if (hidden.some(({ domain }) => domain === type)) {
      const fields = hidden.map(({ name, range, elementType }) => `${name}: ${this.value(range, elementType)}`);
      members.push(
        '  /** The features that only `get` and `set` reach. */',
        `  readonly $hidden?: { ${fields.join('; ')} };`,
      );
    }
    const head = `export interface ${name} extends ${this.structure(type.supertype)} {`;
    const body = members.length > 0 ? [head, ...members, '}'] : [`${head}}`];
    return [...body, `export const ${name} = ${quote(type.name)} as spanlight.TypeName<${name}>;`];
  }

  private member({ name, range, elementType, description }: Feature): string[] {
    const value = this.value(range, elementType);
    const alsoTaken =
      range.kind === 'long' ? 'number' : elementType && `globalThis.Iterable<${this.element(elementType)}>`;
    const lines = alsoTaken
      ? [`get ${name}(): ${value};`, `set ${name}(value: ${value} | ${alsoTaken});`]
      : [`${name}: ${value};`];
    return [...comment(description, '  '), ...lines.map((line) => `  ${line}`)];
  }

  private structure(type: Type | undefined): string {
    return (
      (type && this.names.get(type)) ??
      (type?.name === ANNOTATION ? 'spanlight.Annotation' : 'spanlight.FeatureStructure')
    );
  }

  /** An array can have empty places, but one that is filled when it is made has none, and that is the usual way. */
  private element(type: Type | undefined): string {
    return type ? this.value(type).replace(/ \| null$/, '') : 'spanlight.FeatureValue';
  }

  private value(type: Type, elementType = type.elementType): string {
    switch (type.kind) {
      case 'boolean':
        return 'boolean';
      case 'long':
        return 'bigint';
      case 'string':
        return `${this.names.get(type) ?? 'string'} | null`;
      case 'structure':
        return `${this.structure(type)} | null`;
      case 'array':
      case 'list':
        return `spanlight.${type.kind === 'array' ? 'CasArray' : 'CasList'}<${this.element(elementType)}> | null`;
      default:
        return 'number';
    }
  }
}

/** A TypeScript module with an interface and a typed name for each declared type. */
export function generateTypes(definition: CasDefinition): string {
  const typeSystem = new TypeSystem(definition);
  const declared = new Set(typeSystem.definition.types.map(({ name }) => name));
  const writer = new ModuleWriter(typeSystem.types.filter(({ name }) => declared.has(name)));
  const head =
    "// Generated by `spanlight types`. Change the descriptor, not this file.\nimport type * as spanlight from 'spanlight';";
  return `${[head, ...writer.declarations()].join('\n\n')}\n`;
}
