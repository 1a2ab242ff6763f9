import {
  BOOLEAN,
  type Expected,
  expected,
  FUNCTION,
  isData,
  listOf,
  NUMBER,
  OBJECT,
  PATH,
  PATHS,
  TEXT,
} from '../arguments.ts';
import type { CasOptions } from '../cas/store.ts';
import { TYPE_SYSTEM, type TypeSystem } from '../cas/type-system.ts';
import type { CpeSofaMapping, ResolvedResources, TypeOrFeature } from '../descriptors/model.ts';
import type { ComponentRegistry } from './contract.ts';
import type { LogEntry } from './logger.ts';
import { ResourceManager } from './resources.ts';

export interface ComponentOptions extends CasOptions {
  /** Folders in which to find imports by name and resources. They come before those of UIMA_DATAPATH. */
  dataPath?: string[];
  /** Jars, folders and `folder/*` for Java components and for imports by name. They come before UIMA_CLASSPATH's. */
  classPath?: string[];
  /** The interpreter for Python components. The default is SPANLIGHT_PYTHON, or else the one on the PATH. */
  python?: string;
  /** The types of the CASes that it makes. The default is what its descriptor declares. */
  typeSystem?: TypeSystem;
  /** External override settings, such as `loadExternalSettings` gives. */
  externalSettings?: Record<string, string>;
  /** Engines with the same manager load each external resource only once. */
  resourceManager?: ResourceManager;
  /** Classes by implementation name. They come before the built-in ones. */
  components?: ComponentRegistry;
  /** Whether connections to services send TCP keep-alive probes. The default is true. */
  socketKeepAlive?: boolean;
  /** Takes the components' log entries in place of standard error. */
  log?: (entry: LogEntry) => void;
}

export interface EngineOptions extends ComponentOptions {
  /** How many calls of `process` can be under way at once, each with its own components. The default is 1. */
  instances?: number;
  /** How long a call waits for a free instance before it fails. The default is for ever. */
  timeoutMs?: number;
  /** Whether `process` returns the time that each component took for that CAS. The default is false. */
  processTrace?: boolean;
  /** The result specification: the types and features to ask for. The default is the engine's outputs. */
  results?: (string | TypeOrFeature)[];
}

export const RESULTS = listOf(
  'a list of types and features',
  expected('a type or a feature', (value) => TEXT.fits(isData(value) ? value.name : value)),
);

/** The builders also take a `RunSetup` in the same object, so a name that is not listed here must not reach them. */
export const COMPONENT_OPTIONS: Record<keyof ComponentOptions, Expected> = {
  dataPath: PATHS,
  classPath: PATHS,
  python: PATH,
  typeSystem: TYPE_SYSTEM,
  externalSettings: OBJECT,
  resourceManager: expected('a ResourceManager', (value) => value instanceof ResourceManager),
  components: expected('an object of functions', (value) => isData(value) && Object.values(value).every(FUNCTION.fits)),
  socketKeepAlive: BOOLEAN,
  log: FUNCTION,
  initialHeapSize: NUMBER,
  objectCache: BOOLEAN,
};

export const ENGINE_OPTIONS: Record<keyof EngineOptions, Expected> = {
  ...COMPONENT_OPTIONS,
  instances: NUMBER,
  timeoutMs: NUMBER,
  processTrace: BOOLEAN,
  results: RESULTS,
};

/** What a collection run adds to the options. */
export interface RunSetup {
  /** Takes the place of the component's own name. */
  name?: string;
  sofaMappings?: CpeSofaMapping[];
  /** They override the component's own. Binding keys start at the component. */
  resources?: ResolvedResources;
  /** Milliseconds, for the statistics. */
  now?: () => number;
  /** What `startRunHooks` gave to share. With it, components see that they are in a run. */
  shared?: Record<string, unknown>;
}
