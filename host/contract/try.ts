import type { Problem } from '../../core/errors.ts';
import type { OpenDocument } from './documents.ts';
import type { ParameterChange, ParameterField } from './parameters.ts';

/** An engine or one of its delegates. */
export interface EnginePart {
  /** The delegates' keys down to it, with `/` between them. It is empty for the engine itself. */
  path: string;
  /** Without those that an aggregate above it overrides. */
  fields: ParameterField[];
}

export interface EngineOnTrial {
  name: string;
  description?: string;
  /** Those that have parameters. */
  parts: EnginePart[];
  /** Changes whenever one of its descriptors, modules or resources does. */
  stamp: string;
}

export interface Trial {
  engine: string;
  /** By a part's path. */
  changes: Record<string, ParameterChange[]>;
  text: string;
  language: string;
  /** Which of a multiplier's outputs to show, from 1. With 0 it is the CAS that went in. */
  output: number;
}

export interface TrialReport {
  /** If the engine failed, the document holds what it had done until then. */
  problem?: Problem;
  ms: number;
  outputs: number;
  /** What the engine logged or printed. */
  log: string[];
}

export interface TryChannels {
  /** Reads an engine's descriptors. It runs none of its code. */
  'try.describe': (request: { engine: string }) => EngineOnTrial;
  'try.analyze': (request: Trial) => TrialReport & { document: OpenDocument };
  /** Ends the engine's thread, even in an endless loop. The next analysis loads its code anew. */
  'try.stop': () => void;
}
