import type { CasDefinition } from '../../cas/declarations.ts';
import { TypeSystem } from '../../cas/type-system.ts';
import { type Problem, toProblem } from '../../errors.ts';
import { casDefinitionOf, declarationsIn } from '../cas-definition.ts';
import { Importer, type ResolveOptions } from '../importer.ts';
import { checkIndexItems } from '../index-rules.ts';
import type {
  CpeDescriptor,
  DeploymentDescriptor,
  Descriptor,
  ResolvedComponent,
  ResourceSpecifier,
} from '../model.ts';
import { Parameters } from '../parameters.ts';
import { COMPONENT_KINDS, localComponents, PROCESSOR_KINDS, partsOf, Resolver } from '../resolve.ts';
import { cpeComponents, deployedImport, missingReader, resolveCpeParts } from '../resolve-cpe.ts';
import { checkCapabilities, checkInputs } from './capabilities.ts';
import { checkComponent } from './components.ts';
import { checkCpe } from './cpe.ts';
import { error } from './findings.ts';
import { checkResource, checkResources } from './resources.ts';

const hasService = (component: ResolvedComponent): boolean =>
  component.kind === 'service' || partsOf(component).some((part) => hasService(part.component));

/** Runs the checks that suit a descriptor's kind, on it and on all that it imports. */
export class Checker {
  readonly problems: Problem[] = [];
  readonly importer: Importer;
  readonly resolver: Resolver;

  constructor(root: Descriptor, options: ResolveOptions) {
    this.importer = new Importer(root, options, this.problems);
    this.resolver = new Resolver(this.importer);
    this.importer.attempt(() => this.descriptor(root));
  }

  private add(problems: Iterable<Problem>): void {
    for (const problem of problems) this.importer.note(problem);
  }

  private descriptor(descriptor: Descriptor): void {
    const { importer } = this;
    const declarations = declarationsIn(descriptor);
    if (declarations) {
      const types = this.types(importer.casDefinition(declarations, descriptor.file));
      this.add(checkCapabilities(declarations.capabilities ?? [], types));
      return;
    }
    switch (descriptor.kind) {
      case 'cpe':
        this.cpe(descriptor);
        break;
      case 'vinciDeployment':
      case 'soapDeployment':
        this.deployment(descriptor);
        break;
      case 'indexBuildSpecification':
        this.add(checkIndexItems(descriptor.items ?? []));
        break;
      case 'resourceConfiguration': {
        const problems = checkResources({ ...importer.resources(descriptor), dataPath: importer.dataPath });
        // Its dependencies are those of whatever imports it.
        for (const problem of problems) if (problem.code !== 'unknown-dependency') importer.note(problem);
        break;
      }
      case 'fileResource':
      case 'configurableDataResource':
        this.resource(descriptor);
        break;
      case 'fileLanguageResource':
      case 'customResource':
      case 'resultSpecification':
      case 'soapUndeployment':
        break;
      default:
        this.component(this.resolver.component(descriptor, [...COMPONENT_KINDS, 'uriSpecifier', 'pearSpecifier']));
    }
  }

  private resource(specifier: ResourceSpecifier): void {
    this.add(checkResource({ name: '', specifier, file: specifier.file }, this.importer.dataPath));
  }

  private types(definition: CasDefinition): TypeSystem {
    return new TypeSystem(definition, (fault) => this.importer.note(toProblem(fault)));
  }

  /** The checks of components that share one CAS. */
  private pipeline(components: ResolvedComponent[]): TypeSystem {
    const types = this.types(casDefinitionOf(...components));
    // A service declares its types only when it is asked.
    const severity = components.some(hasService) ? 'warning' : 'error';
    for (const component of components) {
      this.add(checkComponent(component));
      for (const capabilities of new Set(localComponents(component).map((each) => each.capabilities))) {
        for (const problem of checkCapabilities(capabilities, types)) this.importer.note({ ...problem, severity });
      }
      if (component.kind !== 'service') this.add(new Parameters(component, this.importer).problems());
    }
    return types;
  }

  private component(component: ResolvedComponent): void {
    const types = this.pipeline([component]);
    if (component.kind === 'service') return;
    this.add(checkResources(component));
    if (component.delegates) this.add(checkInputs([component], types, component.capabilities));
  }

  private cpe(descriptor: CpeDescriptor): void {
    if (!descriptor.reader) this.add([toProblem(missingReader(descriptor))]);
    const cpe = resolveCpeParts(this.resolver, descriptor);
    const components = cpeComponents(cpe);
    const sources = [cpe.reader, cpe.initializer].flatMap((source) => source?.component ?? []);
    const delegates = [
      ...sources.map((component) => ({ key: component.name, component })),
      ...cpe.processors.map(({ name, component }) => ({ key: name, component })),
    ];
    this.add(checkCpe(cpe, descriptor.place));
    const types = this.pipeline(components);
    if (cpe.reader) this.add(checkInputs(components, types));
    this.add(checkResources({ ...cpe, delegates }));
  }

  private deployment({ services = [], file, place }: DeploymentDescriptor): void {
    if (services.length === 0) this.add([error('missing-element', '<deployment> needs <service>.', place)]);
    for (const service of services) {
      for (const { name, value, place: where } of service.parameters ?? []) {
        if (
          !/^(?:numInstances|serverSocketTimeout|threadPoolM(?:in|ax)Size)$/.test(name) ||
          /^\s*-?\d+\s*$/.test(value)
        )
          continue;
        this.add([error('invalid-value', `${name} must be a whole number, not "${value}".`, where)]);
      }
      this.importer.attempt(() =>
        this.component(this.resolver.component(deployedImport(service, file), PROCESSOR_KINDS)),
      );
    }
  }
}
