import { fileURLToPath } from 'node:url';
import {
  BOOLEAN,
  checkArgument,
  checkOptions,
  expected,
  FUNCTION,
  isData,
  listOf,
  OBJECT,
  TEXT,
} from '../arguments.ts';
import type { CasDefinition } from '../cas/declarations.ts';
import type {
  ComponentDescriptor,
  ComponentKind,
  ComponentReference,
  ParameterDeclaration,
  ParameterValue,
  ResourceDependency,
} from '../descriptors/model.ts';
import { setParameter } from '../descriptors/settings.ts';
import type { ComponentClass } from './contract.ts';
import { describedClasses } from './implementations.ts';

/** What a class says about itself in `static description`, in place of a descriptor file. */
export interface ComponentDescription extends Partial<CasDefinition> {
  /** `import.meta.url` of the module that exports the class. Other threads and saved descriptors find it by this. */
  module?: string;
  /** The name under which it is exported, if that is neither its own name nor `default`. */
  exportName?: string;
  /** The default is the class's name. */
  name?: string;
  description?: string;
  parameters?: Record<string, Omit<ParameterDeclaration, 'name' | 'place'> & { default?: ParameterValue }>;
  /** The full names of the types that it needs. */
  inputs?: string[];
  /** The full names of the types that it makes. The default is those in `types`. */
  outputs?: string[];
  inputSofas?: string[];
  outputSofas?: string[];
  languages?: string[];
  /** Its external resource dependencies. One with a `file` is bound to that file unless an aggregate binds it. */
  resources?: Record<string, Omit<ResourceDependency, 'key' | 'place'> & { file?: string }>;
  modifiesCas?: boolean;
  multipleDeploymentAllowed?: boolean;
  /** The default is whether it is a reader, or `process` is a generator. */
  outputsNewCases?: boolean;
}

type DescribedClass = ComponentClass & { description?: ComponentDescription };

const CLASS = expected('a class', (value) => FUNCTION.fits(value) && (value as DescribedClass).prototype !== undefined);

const NAMES = listOf('a list of names', TEXT);
const DECLARATIONS = listOf('a list of objects', OBJECT);
const BY_NAME = expected('an object of objects', (value) => isData(value) && Object.values(value).every(isData));

const DESCRIPTION = {
  module: TEXT,
  exportName: TEXT,
  name: TEXT,
  description: TEXT,
  types: DECLARATIONS,
  priorities: DECLARATIONS,
  indexes: DECLARATIONS,
  parameters: BY_NAME,
  resources: BY_NAME,
  inputs: NAMES,
  outputs: NAMES,
  inputSofas: NAMES,
  outputSofas: NAMES,
  languages: NAMES,
  modifiesCas: BOOLEAN,
  multipleDeploymentAllowed: BOOLEAN,
  outputsNewCases: BOOLEAN,
};

const KINDS: [method: string, kind: ComponentKind][] = [
  ['documents', 'collectionReader'],
  ['flow', 'flowController'],
  ['initializeCas', 'casInitializer'],
];

function implementationOf(Class: DescribedClass): string {
  for (const [name, known] of describedClasses) if (known === Class) return name;
  const { module, exportName = Class.name } = Class.description ?? {};
  const path = module?.startsWith('file:') ? fileURLToPath(module) : module;
  const name = path ? `${path}#${exportName}` : `inline:${Class.name}#${describedClasses.size + 1}`;
  describedClasses.set(name, Class);
  return name;
}

/** The descriptor of a class, with values for its parameters. */
export function describeComponent(
  Class: DescribedClass,
  values: Record<string, ParameterValue> = {},
): ComponentDescriptor {
  checkArgument('the component', Class, CLASS);
  checkArgument('the values', values, OBJECT);
  const about = Class.description ?? {};
  checkArgument('its static description', about, OBJECT);
  checkOptions(about, DESCRIPTION);
  const { types = [], priorities, indexes, inputSofas, outputSofas, languages } = about;
  const { inputs = [], outputs = types.filter((type) => !type.allowedValues).map(({ name }) => name) } = about;
  const parameters = Object.entries(about.parameters ?? {});
  const resources = Object.entries(about.resources ?? {});
  const name = about.name ?? Class.name;
  const files = resources.flatMap(([key, { file }]) => (file ? [{ key, resource: `${name}.${key}`, url: file }] : []));
  const withFeatures = (names: string[]) => names.map((each) => ({ name: each, allFeatures: !each.includes(':') }));
  const kind = KINDS.find(([method]) => method in Class.prototype)?.[1] ?? 'analysisEngine';
  const descriptor: ComponentDescriptor = structuredClone({
    kind,
    name,
    description: about.description,
    implementation: implementationOf(Class),
    typeSystem: { types },
    typePriorities: priorities && { lists: priorities },
    indexCollection: indexes && { indexes },
    capabilities: [
      { inputs: withFeatures(inputs), outputs: withFeatures(outputs), inputSofas, outputSofas, languages },
    ],
    parameters: parameters.map(([key, { default: _, ...declaration }]) => ({ name: key, ...declaration })),
    resourceDependencies: resources.map(([key, { file: _, ...dependency }]) => ({ key, ...dependency })),
    resourceConfiguration: {
      resources: files.map(({ resource, url }) => ({ name: resource, specifier: { kind: 'fileResource', url } })),
      bindings: files.map(({ key, resource }) => ({ key, resource })),
    },
    modifiesCas: about.modifiesCas,
    multipleDeploymentAllowed: about.multipleDeploymentAllowed,
    outputsNewCases:
      about.outputsNewCases ??
      (kind === 'collectionReader' || /Generator/.test(Class.prototype.process?.constructor.name ?? '')),
  });
  for (const [key, declared] of parameters) {
    if (declared.default !== undefined) setParameter(descriptor, key, declared.default);
  }
  for (const [key, value] of Object.entries(values)) setParameter(descriptor, key, value);
  return descriptor;
}

/** A class, a descriptor, or the path of a descriptor file. */
export type ComponentSource = DescribedClass | ComponentReference | string;

export const COMPONENT_SOURCE = expected('a descriptor, its path or a class', (value) =>
  isData(value) ? ['kind', 'location', 'name'].some((key) => key in value) : TEXT.fits(value) || CLASS.fits(value),
);

/** The descriptor of an aggregate that runs the steps in order. */
export function describePipeline(name: string, steps: ComponentSource[]): ComponentDescriptor {
  checkArgument("the pipeline's name", name, TEXT);
  checkArgument('the steps', steps, expected('a list', Array.isArray));
  const keys = new Set<string>();
  const delegates = steps.map((step, index) => {
    checkArgument(`step ${index + 1}`, step, COMPONENT_SOURCE);
    const descriptor = typeof step === 'function' ? describeComponent(step) : step;
    const label = typeof descriptor === 'string' ? descriptor : 'name' in descriptor && descriptor.name;
    const base = (label || 'Step').replace(/^.*[/\\]|\.xml$/gi, '');
    let key = base;
    for (let n = 2; keys.has(key); n++) key = `${base} ${n}`;
    keys.add(key);
    return { key, descriptor: typeof descriptor === 'string' ? { location: descriptor } : descriptor };
  });
  const outputsNewCases = delegates.some(
    ({ descriptor }) => 'outputsNewCases' in descriptor && descriptor.outputsNewCases,
  );
  return { kind: 'analysisEngine', name, delegates, flow: { kind: 'fixed', nodes: [...keys] }, outputsNewCases };
}
