import type { Cas } from '../cas/cas.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import type { Capability, ParameterValue, TypeOrFeature } from '../descriptors/model.ts';
import type { Logger } from './logger.ts';

export type MaybePromise<T> = T | Promise<T>;

/** What a component is given when it starts. It may keep it. */
export interface Context {
  /** The component's key in its aggregate, or else its name. */
  readonly name: string;
  readonly typeSystem: TypeSystem;
  readonly logger: Logger;
  /** In a collection run, what the class's `startRun` shares. Undefined in a plain engine. */
  readonly run?: { readonly shared: unknown };
  /** Undefined where it has no value. */
  parameter<T extends ParameterValue = ParameterValue>(name: string, group?: string): T | undefined;
  /** The names of the parameters in a group, or of those in none. */
  parameterNames(group?: string): string[];
  parameterGroups(): string[];
  /**
   * The resource that is bound to a dependency's key: an instance of its implementation, or else its `DataResource`.
   * It is loaded once and shared. Undefined for an optional dependency without a binding.
   */
  resource<T = DataResource>(key: string, language?: string): Promise<T | undefined>;
  /** Whether a type, or a feature given as `Type:feature`, is asked for. The default language is the document's. */
  wants(typeOrFeature: string, language?: string): boolean;
  /** An empty CAS for a multiplier to fill and yield. */
  newCas(): Cas;
}

/** The file behind an external resource. */
export interface DataResource {
  readonly file: string;
  bytes(): Uint8Array;
  /** The encoding is detected unless it is given. */
  text(encoding?: string): string;
  /** A parameter of a configurable data resource. */
  parameter(name: string): ParameterValue | undefined;
}

/** The implementation of an external resource that has a file. */
export interface SharedResource {
  load(data: DataResource): MaybePromise<void>;
}

/** The implementation that a `customResourceSpecifier` names. */
export interface CustomResource {
  initialize?(parameters: Record<string, string>): MaybePromise<void>;
}

export interface Component<Given extends Context = Context> {
  initialize?(context: Given): MaybePromise<void>;
  /** Called after parameters have changed. Without it, the component is destroyed and initialized again. */
  reconfigure?(context: Given): MaybePromise<void>;
  batchProcessComplete?(): MaybePromise<void>;
  collectionProcessComplete?(): MaybePromise<void>;
  destroy?(): MaybePromise<void>;
}

/** An annotator, a CAS consumer or a CAS multiplier. */
export interface Annotator extends Component {
  /** A multiplier makes this a generator, and yields CASes that it has from `context.newCas()`. */
  process(cas: Cas): MaybePromise<void> | Iterable<Cas> | AsyncIterable<Cas>;
  /**
   * For a component that holds results back: saves them now. In a run, a document counts as done only after this call,
   * and is done again if the thread dies before it. The cloneable result goes to the `RunCoordinator`'s `commit`.
   */
  checkpoint?(): MaybePromise<unknown>;
}

/** The part of a component that exists once in a run, whatever the number of threads. */
export interface RunCoordinator {
  /** Cloneable data that each instance finds in `context.run.shared`. */
  shared?: unknown;
  /** Takes the result of an instance's `checkpoint`. Its documents count as done when this returns. */
  commit?(report: unknown): MaybePromise<void>;
  /** Always called, after the last commit. `resumable` is whether documents may come again, as failed ones do. */
  finish?(status: 'completed' | 'stopped' | 'terminated', run: { resumable: boolean }): MaybePromise<void>;
}

export interface RunStart {
  /** Tells this run from all others, and stays when it is resumed. */
  id: string;
  resumed: boolean;
}

/** A component's class. It is made with no arguments. */
export interface ComponentClass<Instance extends object = object> {
  new (): Instance;
  /** Called once in a collection run, before any instance is initialized. */
  startRun?(context: Context, run: RunStart): MaybePromise<RunCoordinator | undefined>;
}

/** A document as a reader lists it: cloneable data, to which a reader may add fields for its own `fill`. */
export interface SourceDocument {
  /** Unique in the collection. For a file, its path below the input folder, with `/` between the parts. */
  name: string;
  /** The absolute path of the source file. */
  file?: string;
  text?: string;
  language?: string;
}

export interface CollectionReader<Document extends SourceDocument = SourceDocument> extends Component {
  /** Lists the collection, in the same order each time. */
  documents(): Iterable<Document> | AsyncIterable<Document> | Promise<Iterable<Document>>;
  /** The size of the collection, if it is known. */
  count?(): MaybePromise<number | undefined>;
  /**
   * Puts a document into an empty CAS that has its `origin` already. In a run it is called on each thread's own
   * instance, which lists nothing. Without it, `text` and `language` are taken. `initializer` is the CAS initializer.
   */
  fill?(document: Document, cas: Cas, initializer?: (source: Uint8Array) => Promise<void>): MaybePromise<void>;
  /** @internal For a reader that calls its CAS initializer by itself, as a Java one does. */
  useInitializer?(initializer: CasInitializer): void;
}

/** Turns the bytes of a reader's document into the content of a CAS. */
export interface CasInitializer extends Component {
  initializeCas(source: Uint8Array, cas: Cas): MaybePromise<void>;
}

export interface FlowContext extends Context {
  /** The aggregate's delegates by key, in the order of their declaration. */
  readonly delegates: ReadonlyMap<string, { capabilities: Capability[]; outputsNewCases: boolean }>;
  /** The aggregate's own capabilities, and the keys in its flow constraints. */
  readonly aggregate: { capabilities: Capability[]; flow?: string[] };
}

/** The key of the delegate that comes next, optionally with the only results to ask of it. */
export type Step = string | { key: string; results: TypeOrFeature[] };

export interface StepResult {
  /** How many new CASes the delegate yielded. Each has been through its own flow by now. */
  newCases: number;
}

/** Returning `'drop'` keeps a multiplier's CAS from leaving the aggregate. */
// biome-ignore lint/suspicious/noConfusingVoidType: a generator that ends without `return` gives void.
export type FlowEnd = 'drop' | void;

export interface FlowController extends Component<FlowContext> {
  /**
   * Yields one CAS's steps. A delegate's error is thrown at its `yield`, so catching it lets the flow go on.
   * `producedBy` is the key of the multiplier that made the CAS, if one inside this aggregate did.
   */
  flow(cas: Cas, producedBy?: string): Generator<Step, FlowEnd, StepResult> | AsyncGenerator<Step, FlowEnd, StepResult>;
}

/** Classes of components and resources by implementation name, each loaded on first use. */
export type ComponentRegistry = Readonly<Record<string, () => Promise<ComponentClass>>>;
