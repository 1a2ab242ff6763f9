import type { Place } from '../../errors.ts';
import type { DescriptorOrigin, GroupSettings, Import, NamedValue, Setting } from './common.ts';
import type { ComponentReference } from './components.ts';
import type { DeploymentDescriptor } from './resources.ts';

export interface CpeSofaMapping {
  cpeSofa: string;
  /** Left out for a component that knows only the default view. */
  componentSofa?: string;
  place?: Place;
}

/** A reader, an initializer or a processor, with what the CPE changes about it. */
export interface CpeComponent {
  descriptor: ComponentReference | DeploymentDescriptor;
  settings?: Setting[];
  /** Spanlight applies these. Apache UIMA only reads them. */
  groupSettings?: GroupSettings[];
  sofaMappings?: CpeSofaMapping[];
  place?: Place;
}

export type ErrorAction = 'continue' | 'disable' | 'terminate' | 'kill-pipeline';

export interface ErrorHandling {
  /** `errorRateThreshold`: at most this many errors in `errorSampleSize` documents. */
  maxErrors: number;
  errorSampleSize: number;
  onMaxErrors: ErrorAction;
  /** `maxConsecutiveRestarts`. */
  maxRestarts: number;
  onMaxRestarts: ErrorAction;
  /** In milliseconds. */
  waitBetweenRetries: number;
  /** In milliseconds. Zero or less means none. */
  timeout: number;
}

/** `runInSeparateProcess`: how to start a managed service. */
export interface ProcessCommand {
  executable: string;
  dir?: string;
  env?: { key: string; value: string; place?: Place }[];
  /** `${descriptor}` stands for the deployment descriptor's path. */
  args?: string[];
  place?: Place;
}

export interface CpeProcessor extends CpeComponent {
  name: string;
  /** `integrated` unless given. */
  deployment?: 'integrated' | 'local' | 'remote';
  command?: ProcessCommand;
  deploymentParameters?: (NamedValue & { type?: string })[];
  filter?: string;
  errorHandling?: Partial<ErrorHandling>;
  batchSize?: number;
}

/** The settings of a run as a whole. */
export interface CpeOptions {
  casPoolSize?: number;
  /** `processingUnitThreadCount`. */
  threads?: number;
  dropCasOnException?: boolean;
  inputQueueSize?: number;
  outputQueueSize?: number;
  /** -1 means all. */
  numToProcess?: number;
  startAt?: string;
  /** `immediate`, `single-threaded`, `interactive` or `vinciService`. */
  deployAs?: string;
  /** `time` is in milliseconds. */
  checkpoint?: { file?: string; time?: number; batch?: number; place?: Place };
  /** `timerImpl`. */
  timer?: string;
  outputQueue?: { queueClass?: string; dequeueTimeout?: number; place?: Place };
}

/** A collection processing engine. */
export interface CpeDescriptor extends CpeOptions, DescriptorOrigin {
  kind: 'cpe';
  /** Needed to run, but a CPE that is being put together may lack it. */
  reader?: CpeComponent;
  initializer?: CpeComponent;
  processors: CpeProcessor[];
  resourceConfiguration?: Import;
}
