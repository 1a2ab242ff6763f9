import type { TypeDeclaration } from '../../core/cas/declarations.ts';
import { TypeSystem } from '../../core/cas/type-system.ts';
import { defaultExternalSettings, withExternalSettings } from '../../core/descriptors/external-settings.ts';
import { locateImport } from '../../core/descriptors/locate.ts';
import type { Draft, Location, TypeEntry } from '../contract/descriptors.ts';
import { leniently } from '../leniently.ts';
import { attributeOf, descendantsOf, type Element, type Outline, outlineOf, type Text, textOf } from './outline.ts';
import { readFile } from './storage.ts';

const MOST_FILES = 2000;
const WITHOUT_TYPES = /^(indexBuildSpecification|resultSpecification|typePriorities|fsIndexCollection|fsIndexes)$/;

export const locationOf = ({ file, begin }: Element): Location => ({ file, offset: begin });

/** The attribute by which an element points at another descriptor. */
export function referenceOf(element: Element): { by: 'location' | 'name' | 'href'; value: Text } | undefined {
  const isDeployed = element.name === 'parameter' && attributeOf(element, 'name')?.text === 'resourceSpecifierPath';
  const deployed = isDeployed ? attributeOf(element, 'value') : undefined;
  if (deployed) return { by: 'href', value: deployed };
  for (const by of element.name === 'import' ? (['location', 'name'] as const) : (['href'] as const)) {
    const value = attributeOf(element, by);
    if (value) return { by, value };
  }
  return undefined;
}

function declarationOf(element: Element): TypeDeclaration {
  const features = descendantsOf(element, 'featureDescription').map((feature) => ({
    name: textOf(feature, 'name') ?? '',
    range: textOf(feature, 'rangeTypeName') ?? '',
    description: textOf(feature, 'description'),
  }));
  const [name = '', supertype, description] = ['name', 'supertypeName', 'description'].map((tag) =>
    textOf(element, tag),
  );
  return { name, supertype, description, features };
}

/** A descriptor in the editor, with the files that it leads to. */
export class Project {
  readonly own: Outline;
  readonly dataPath: string[];
  readonly #related: string[];
  readonly #outlines = new Map<string, Outline | undefined>();

  constructor({ file, text, related }: Draft, dataPath: string[]) {
    this.own = outlineOf(text, file);
    this.dataPath = dataPath;
    this.#related = related;
    this.#outlines.set(file, this.own);
  }

  /** The file that an import points at. It throws where there is none. */
  targetOf(element: Element): string | undefined {
    const reference = referenceOf(element);
    if (!reference) return undefined;
    const { dataPath } = this;
    const target = withExternalSettings(reference.value.text, defaultExternalSettings(dataPath));
    return locateImport({ [reference.by]: target }, { file: element.file, dataPath });
  }

  follow(element: Element): Outline | undefined {
    const file = leniently(() => this.targetOf(element));
    return file === undefined ? undefined : this.#read(file);
  }

  /** The descriptors and all that they import, each once. */
  closure(...starts: (Outline | undefined)[]): Outline[] {
    const found = new Set(starts.flatMap((start) => start ?? []));
    for (const { elements } of found) {
      for (const element of elements) {
        const imported = found.size < MOST_FILES ? this.follow(element) : undefined;
        if (imported) found.add(imported);
      }
    }
    return [...found];
  }

  /** The elements of a name, here and in all that is imported. */
  declared(name: string): Element[] {
    const borrows = WITHOUT_TYPES.test(this.own.elements.at(0)?.name ?? '');
    const outlines = this.closure(this.own, ...(borrows ? this.#related.map((file) => this.#read(file)) : []));
    return outlines.flatMap(({ elements }) => elements.filter((element) => element.name === name));
  }

  /** The types that can be named here, merged as a CAS would have them. */
  types(): TypeEntry[] {
    const elements = this.declared('typeDescription');
    const declarations = elements.map(declarationOf);
    const places = new Map(declarations.map(({ name }, at) => [name, locationOf(elements[at])] as const).reverse());
    const { types } = new TypeSystem({ types: declarations.filter(({ name }) => name) }, () => undefined);
    return types.map((type) => ({
      name: type.name,
      supertype: type.supertype?.name,
      description: type.description,
      location: places.get(type.name),
      features: type.features
        .filter(({ domain }) => domain === type)
        .map(({ name, range, description }) => ({ name, range: range.name, description })),
    }));
  }

  #read(path: string): Outline | undefined {
    if (!this.#outlines.has(path)) {
      const read = leniently(() => readFile(path));
      const outline = read && (this.#outlines.get(read.file) ?? outlineOf(read.text, read.file));
      this.#outlines.set(path, outline).set(read?.file ?? path, outline);
    }
    return this.#outlines.get(path);
  }
}
