import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Place, type Problem, SpanlightError, toProblem } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { JAVA_FRAMEWORK, OWN_FRAMEWORK, operationalDefaults } from './defaults.ts';
import { Importer, type ResolveOptions } from './importer.ts';
import { checkLimit } from './limits.ts';
import { fullDataPath } from './locate.ts';
import type {
  ComponentDescriptor,
  ComponentKind,
  Configurable,
  Descriptor,
  Import,
  PearSpecifier,
  ResolvedComponent,
  ResolvedDelegate,
  ResolvedLocalComponent,
  ResolvedService,
  Setting,
  UriSpecifier,
} from './model.ts';
import { openPear } from './pear.ts';
import {
  allSettings,
  checkValue,
  declarationOf,
  findDeclaration,
  notDeclared,
  parameterCount,
  putSetting,
  valueFromTexts,
} from './settings.ts';
import { itemsOf } from './values.ts';

/** The key under which Apache UIMA knows a flow controller that was given none. */
const FLOW_CONTROLLER_KEY = '_FlowController';

export const COMPONENT_KINDS = [
  'analysisEngine',
  'casConsumer',
  'collectionReader',
  'casInitializer',
  'flowController',
] as const;
export const PROCESSOR_KINDS = ['analysisEngine', 'casConsumer', 'uriSpecifier', 'pearSpecifier'] as const;

type Resolvable = ComponentKind | 'uriSpecifier' | 'pearSpecifier';

/** Builds the tree of a component and its delegates. */
export class Resolver {
  readonly importer: Importer;
  /** The keys of the flow controllers that were left out for their faults. */
  readonly skipped: string[] = [];
  /** Warnings about the settings of a CPE that were left out. */
  readonly ignored: Problem[] = [];
  /** The aggregates around the component at hand. */
  private readonly enclosing: Descriptor[] = [];

  constructor(importer: Importer) {
    this.importer = importer;
  }

  component(reference: Descriptor | Import, kinds: readonly Resolvable[], from?: string): ResolvedComponent {
    this.importer.budget.spend('components', 1, reference.place);
    const descriptor = this.importer.follow(reference, kinds, from);
    const file = descriptor.file ?? from;
    if (descriptor.kind === 'uriSpecifier') return this.service(descriptor, file);
    return this.within(descriptor, reference.place, () =>
      descriptor.kind === 'pearSpecifier' ? this.pear(descriptor, file) : this.build(descriptor, file),
    );
  }

  local(reference: Descriptor | Import, kind: ComponentKind, from?: string): ResolvedLocalComponent {
    this.importer.budget.spend('components', 1, reference.place);
    const descriptor = this.importer.follow(reference, [kind], from);
    return this.within(descriptor, reference.place, () => this.build(descriptor, descriptor.file ?? from));
  }

  /** Like `component`, but when faults are being collected, a faulty one is replaced by one of which nothing is known. */
  orUnknown(name: string, work: () => ResolvedComponent): ResolvedComponent {
    return this.importer.attempt(work) ?? this.service({ kind: 'uriSpecifier', uri: name, protocol: 'Vinci' });
  }

  /** Applies settings from outside the component's descriptor. These may give a value of any type as text. */
  configure(component: ResolvedComponent, outside: Configurable, undeclared: 'refuse' | 'ignore' = 'refuse'): void {
    if (component.kind === 'service') return;
    this.importer.budget.spend('parameters', parameterCount(outside), component.place);
    for (const [{ name, value, type, place }, group] of allSettings(outside)) {
      if (undeclared === 'ignore' && !findDeclaration(component, name, group)) {
        this.ignored.push({ ...toProblem(notDeclared(component, name, group, place)), severity: 'warning' });
        continue;
      }
      this.importer.attempt(() => {
        const declaration = declarationOf(component, name, group, place);
        const texts = Array.isArray(value) ? value.map(String) : String(value);
        const isText = type === 'String' && itemsOf(value).every((item) => typeof item === 'string');
        const setting = isText
          ? { name, value: valueFromTexts(declaration, texts), place }
          : { name, value, type, place };
        checkValue(component, declaration, setting);
        putSetting(component, name, setting, group);
      });
    }
  }

  private within<Result>(descriptor: Descriptor, place: Place | undefined, work: () => Result): Result {
    if (this.enclosing.includes(descriptor)) {
      const circle = [...this.enclosing.slice(this.enclosing.indexOf(descriptor)), descriptor];
      const names = circle.map(({ file }) => (file ? basename(file) : '(inline)')).join(' > ');
      throw new SpanlightError('circular-delegates', `an aggregate contains itself: ${names}.`, { place });
    }
    checkLimit('importDepth', this.enclosing.length + 1, place);
    this.enclosing.push(descriptor);
    try {
      return work();
    } finally {
      this.enclosing.pop();
    }
  }

  private service({ source: _, ...specifier }: UriSpecifier, file?: string): ResolvedService {
    const { uri, place } = specifier;
    return { kind: 'service', name: uri, specifier, file, dataPath: this.importer.dataPath, place };
  }

  private pear(specifier: PearSpecifier, file?: string): ResolvedComponent {
    const { descriptor, ...pear } = openPear(specifier, file);
    const outer = this.importer.dataPath;
    this.importer.dataPath = fullDataPath(pear.dataPath, pear.classPath, outer);
    try {
      const reference = { location: pathToFileURL(descriptor).href, place: specifier.place };
      const component = this.component(reference, [...COMPONENT_KINDS, 'uriSpecifier'], file);
      const texts = (specifier.parameters ?? []).map((parameter): Setting => ({ ...parameter, type: 'String' }));
      this.configure(component, { settings: [...texts, ...(specifier.settings ?? [])] });
      return component.kind === 'service' ? component : { ...component, pear };
    } finally {
      this.importer.dataPath = outer;
    }
  }

  private build(descriptor: ComponentDescriptor, file?: string): ResolvedLocalComponent {
    const { source, byteOrderMark, typeSystem, typePriorities, indexCollection, resourceConfiguration, ...rest } =
      descriptor;
    const { delegates, flowController, ...own } = rest;
    const name = own.name || (file && basename(file, '.xml')) || own.implementation || own.kind;
    const defaults = operationalDefaults(own.kind);
    this.importer.budget.spend('parameters', parameterCount(own), own.place);
    this.importer.attempt(() => checkForm(descriptor, name));
    const declared = this.importer.casDefinition({ typeSystem, typePriorities, indexCollection }, file);
    const mayUseUimaFit = own.framework === JAVA_FRAMEWORK && !delegates;
    const detected =
      mayUseUimaFit && this.importer.attempt(() => this.importer.withDetected(declared, own.capabilities));
    return {
      ...own,
      name,
      file,
      dataPath: this.importer.dataPath,
      framework: own.framework ?? OWN_FRAMEWORK,
      modifiesCas: own.modifiesCas ?? defaults.modifiesCas,
      multipleDeploymentAllowed: own.multipleDeploymentAllowed ?? defaults.multipleDeploymentAllowed,
      outputsNewCases: own.outputsNewCases ?? defaults.outputsNewCases,
      capabilities: own.capabilities ?? [],
      sofaMappings: own.sofaMappings ?? [],
      resourceDependencies: own.resourceDependencies ?? [],
      casDefinition: detected || declared,
      ...this.importer.resources(resourceConfiguration, file),
      ...(delegates && { delegates: this.delegates(descriptor, file) }),
      ...(delegates && flowController && { flowController: this.flowController(flowController, file) }),
    };
  }

  private delegates({ delegates = [], flow }: ComponentDescriptor, file?: string): ResolvedDelegate[] {
    const keys = new Set<string>();
    for (const { key, place } of delegates) {
      if (keys.has(key)) this.importer.refuse('repeated-key', `two delegates have the key "${key}".`, { place });
      keys.add(key);
    }
    for (const node of flow?.nodes.filter((key) => !keys.has(key)) ?? []) {
      const details = { place: flow?.place, hint: suggest(node, keys, 'delegates') };
      this.importer.refuse(
        'unknown-delegate',
        `the flow names "${node}", which is not the key of a delegate.`,
        details,
      );
    }
    const kinds = [...PROCESSOR_KINDS, 'collectionReader'] as const;
    return delegates.map(({ key, descriptor, place }) => {
      return { key, place, component: this.orUnknown(key, () => this.component(descriptor, kinds, file)) };
    });
  }

  private flowController(declaration: NonNullable<ComponentDescriptor['flowController']>, file?: string) {
    const { key = FLOW_CONTROLLER_KEY, descriptor, place } = declaration;
    const component = this.importer.attempt(() => this.local(descriptor, 'flowController', file));
    if (!component) this.skipped.push(key);
    return component && { key, place, component };
  }
}

function checkForm({ kind, implementation, delegates, place }: ComponentDescriptor, name: string): void {
  if (!delegates && !implementation) {
    const tag = kind === 'analysisEngine' ? 'annotatorImplementationName' : 'implementationName';
    throw new SpanlightError('missing-element', `"${name}" names no implementation.`, { place, hint: `Add <${tag}>.` });
  }
  if (delegates && implementation) {
    const hint = 'With an implementation, <primitive> must be true and there can be no delegates.';
    throw new SpanlightError('invalid-aggregate', `"${name}" is an aggregate, yet names an implementation.`, {
      place,
      hint,
    });
  }
}

/** Follows all the imports of a component and of its delegates. The result is plain data that needs no more files. */
export function resolveComponent(descriptor: Descriptor | Import, options: ResolveOptions = {}): ResolvedComponent {
  const resolver = new Resolver(new Importer(descriptor, options));
  return resolver.component(descriptor, [...COMPONENT_KINDS, 'uriSpecifier', 'pearSpecifier']);
}

/** The delegates of an aggregate, and then its flow controller. */
export function partsOf({
  delegates = [],
  flowController,
}: Pick<ResolvedLocalComponent, 'delegates' | 'flowController'>): ResolvedDelegate[] {
  return flowController ? [...delegates, flowController] : delegates;
}

/** A component and all below it that run here, flow controllers included, each before its delegates. */
export function localComponents(component: ResolvedComponent): ResolvedLocalComponent[] {
  if (component.kind === 'service') return [];
  return [component, ...partsOf(component).flatMap((part) => localComponents(part.component))];
}
