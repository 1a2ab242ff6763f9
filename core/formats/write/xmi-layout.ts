import { END } from '../../cas/built-in-types.ts';
import type { Feature, Type } from '../../cas/type.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { isInline } from '../inline.ts';
import { namespaceOf, XMI_NAMESPACE } from '../namespaces.ts';
import { Template } from './output.ts';

/** An attribute's template starts with the quote that closes the one before it. */
export interface AttributeLayout {
  feature: Feature;
  template: Template;
  inline: boolean;
}

export interface TypeLayout {
  name: string;
  /** Up to the value of `xmi:id`. */
  start: Template;
  /** Without an annotation's sofa, begin and end. */
  attributes: AttributeLayout[];
  /** Inline arrays and lists of strings, which have a child element for each string. */
  children: Feature[];
}

/** All of an XMI file that follows from the type system alone. */
export class XmiLayout {
  readonly root: Template;
  readonly #prefixes = new Map([
    [XMI_NAMESPACE, 'xmi'],
    [namespaceOf('uima.cas.TOP'), 'cas'],
  ]);
  readonly #types: (TypeLayout | undefined)[];

  constructor({ types }: TypeSystem, otherTypeNames: Iterable<string> = []) {
    this.#types = types.map(() => undefined);
    const taken = new Set(['cas', 'xsi']);
    for (const name of [...types.map((type) => type.name), ...otherTypeNames]) this.#declare(name, taken);
    const declarations = [...this.#prefixes].map(([namespace, prefix]) => {
      return ` xmlns:${prefix}="${namespace.replace(/[&<"\p{Cc}]/gu, encodeURIComponent)}"`;
    });
    this.root = new Template(`<xmi:XMI${declarations.join('')} xmi:version="2.0">\n<cas:NULL xmi:id="0"/>\n`);
  }

  elementName(typeName: string): string {
    return `${this.#prefixes.get(namespaceOf(typeName))}:${typeName.slice(typeName.lastIndexOf('.') + 1)}`;
  }

  of(type: Type): TypeLayout {
    const layout = this.#types[type.code] ?? this.#layOut(type);
    this.#types[type.code] = layout;
    return layout;
  }

  #declare(typeName: string, taken: Set<string>): void {
    const namespace = namespaceOf(typeName);
    if (this.#prefixes.has(namespace)) return;
    const last = typeName.split('.').at(-2) ?? 'noNamespace';
    // XML reserves the prefixes that start with "xml", and UIMA skips elements whose prefix starts with "xmi".
    const base = /^(?!xm[il])[a-z_]\w*$/i.test(last) ? last : 'type';
    let prefix = base;
    for (let number = 2; taken.has(prefix); number++) prefix = base + number;
    taken.add(prefix);
    this.#prefixes.set(namespace, prefix);
  }

  #layOut(type: Type): TypeLayout {
    const name = this.elementName(type.name);
    const features = type.features.filter(({ offset }) => !type.isAnnotation || offset > END);
    return {
      name,
      start: new Template(`<${name} xmi:id="`),
      attributes: features.map((feature) => ({
        feature,
        template: new Template(`" ${feature.name}="`),
        inline: isInline(feature),
      })),
      children: features.filter((feature) => isInline(feature) && feature.range.elementType?.kind === 'string'),
    };
  }
}
