import type { CasDefinition } from '../../cas/declarations.ts';
import type { Place, Problem } from '../../errors.ts';
import type { About, Configurable } from './common.ts';
import type { Capability, ComponentKind, Flow, SofaMapping } from './components.ts';
import type { CpeOptions, CpeProcessor, CpeSofaMapping, ErrorHandling } from './cpe.ts';
import type {
  DeploymentDescriptor,
  ExternalResource,
  ResourceBinding,
  ResourceDependency,
  UriSpecifier,
} from './resources.ts';

export interface ResolvedResource extends ExternalResource {
  /** The descriptor that declares it. Its file is looked for beside that one too. */
  file?: string;
}

export interface ResolvedResources {
  resources: ResolvedResource[];
  bindings: ResourceBinding[];
}

export interface ResolvedDelegate<Component = ResolvedComponent> {
  key: string;
  component: Component;
  place?: Place;
}

interface Resolved {
  name: string;
  /** The file that it was read from, or that holds it inline. */
  file?: string;
  /** Absolute folders, with those of UIMA_DATAPATH. */
  dataPath: string[];
  place?: Place;
}

export interface Remote {
  connector: string;
  /** Cloneable data for that connector. */
  settings: unknown;
}

/** A component that runs here, with every import followed and every default filled in. */
export interface ResolvedLocalComponent extends Resolved, Omit<About, 'name'>, Configurable, ResolvedResources {
  kind: ComponentKind;
  framework: string;
  /** Set unless it is an aggregate. */
  implementation?: string;
  /** Set in an aggregate only. */
  delegates?: ResolvedDelegate[];
  /** With neither this nor `flowController`, an aggregate has a fixed flow through its delegates in their order. */
  flow?: Flow;
  flowController?: ResolvedDelegate<ResolvedLocalComponent>;
  sofaMappings: SofaMapping[];
  /** Its own declarations and those that it imports, without its delegates'. `casDefinitionOf` gives them all. */
  casDefinition: Required<CasDefinition>;
  capabilities: Capability[];
  modifiesCas: boolean;
  multipleDeploymentAllowed: boolean;
  outputsNewCases: boolean;
  resourceDependencies: ResourceDependency[];
  /** Set on the component that a PEAR package stands for. It holds for its delegates too. */
  pear?: PearEnvironment;
  /** Set once it is decided that this component, with all its delegates, runs in another process. */
  remote?: Remote;
}

/** A component behind a `uriSpecifier`. Its types and parameters are known only to the service. */
export interface ResolvedService extends Resolved {
  kind: 'service';
  specifier: UriSpecifier;
}

export type ResolvedComponent = ResolvedLocalComponent | ResolvedService;

export interface ResolvedCpeComponent<Component = ResolvedComponent> {
  /** The CPE's parameter settings are already applied to it. */
  component: Component;
  sofaMappings: CpeSofaMapping[];
  place?: Place;
}

export interface ResolvedProcessor extends ResolvedCpeComponent, Pick<CpeProcessor, 'name' | 'command' | 'filter'> {
  deployment: NonNullable<CpeProcessor['deployment']>;
  /** For `deployment="local"`: the deployment descriptor. `component` is then the engine that it deploys. */
  deploymentDescriptor?: DeploymentDescriptor;
  deploymentParameters: Record<string, string>;
  errorHandling: ErrorHandling;
  batchSize?: number;
}

/** `checkpoint.file` is absolute here, and left out where the descriptor's is empty. */
export interface ResolvedCpe extends CpeOptions, ResolvedResources {
  file?: string;
  dataPath: string[];
  reader: ResolvedCpeComponent<ResolvedLocalComponent>;
  initializer?: ResolvedCpeComponent<ResolvedLocalComponent>;
  processors: ResolvedProcessor[];
  warnings: Problem[];
  /** Set once it is known how many instances there are of the services to which each thread has exclusive access. */
  mostThreads?: number;
}

/** What a PEAR package's manifest sets. */
export interface PearEnvironment {
  classPath: string[];
  dataPath: string[];
  /** Java's system properties. */
  properties: Record<string, string>;
}
