import type { CasDefinition } from '../cas/declarations.ts';
import type {
  CpeSofaMapping,
  ErrorHandling,
  ResolvedComponent,
  ResolvedCpeComponent,
  ResolvedResources,
} from '../descriptors/model.ts';
import type { ImplementationName } from '../engine/implementations.ts';
import type { Problem } from '../errors.ts';

/** The reader, or a CAS processor. */
export interface Step {
  name: string;
  component: ResolvedComponent;
  sofaMappings: CpeSofaMapping[];
  resources: ResolvedResources;
  errorHandling: ErrorHandling;
  /** How often a call that threw is repeated. */
  retries: number;
  /** Whether a CAS on which it fails goes no further. */
  dropsCas: boolean;
  /** It may have only one instance, and so has a thread to itself. */
  single: boolean;
  modifiesCas: boolean;
  multiplies: boolean;
  batchSize?: number;
  filter?: string;
  /** What its components' `startRun` share with their instances. */
  shared?: Record<string, unknown>;
}

/** The steps from `from` to before `to`, which one thread does in one go. A run without a queue has only one leg. */
export interface Leg {
  from: number;
  to: number;
  /** The workers of a queue do it. */
  away: boolean;
}

/** A run as cloneable data: all that a thread needs to build the pipeline, without reading a descriptor. */
export interface Plan {
  /** The first is the reader. */
  steps: Step[];
  legs: Leg[];
  initializer?: ResolvedCpeComponent;
  definition: CasDefinition;
  /** By type code. */
  typeNames: string[];
  externalSettings: Record<string, string>;
  timer?: ImplementationName;
  threads: number;
  casPoolSize: number;
  /** How many documents to take at most, from `startAt` on. */
  limit: number;
  /** The first document's position, from 0, or its name. */
  startAt?: number | string;
  /**
   * Results that are held back are saved at least every `ms` and every so many `documents`. A checkpoint that the user
   * has named outlasts a completed run.
   */
  checkpoint: { file?: string; isNamed: boolean; ms: number; documents: number };
}

export const READER = 0;

/** Whether no other document would fare better. */
export const endsTheRun = ({ code }: Problem) => code === 'disk-full';

/** A service's client has tried as often as `maxConsecutiveRestarts` allows, and has not reached it. */
export const isUnreachable = ({ code }: Problem) => code === 'service-down' || code === 'service-busy';

/** A document has cost a service its process, its instance or its connection, also when it was sent again. */
export const costARestart = ({ code }: Problem) => ['service-lost', 'service-timeout', 'instance-lost'].includes(code);
