export { CasPool } from './cas-pool.ts';
export { ComponentError } from './component-error.ts';
export type {
  Annotator,
  CasInitializer,
  CollectionReader,
  Component,
  ComponentClass,
  ComponentRegistry,
  Context,
  CustomResource,
  DataResource,
  FlowContext,
  FlowController,
  FlowEnd,
  RunCoordinator,
  RunStart,
  SharedResource,
  SourceDocument,
  Step,
  StepResult,
} from './contract.ts';
export { type ComponentDescription, type ComponentSource, describeComponent, describePipeline } from './describe.ts';
export type { Engine, ProcessOptions } from './engine.ts';
export { getLogger, type LogEntry, type Logger } from './logger.ts';
export type { WaitOptions } from './pool.ts';
export type { Reader } from './reader.ts';
export { ResourceManager } from './resources.ts';
export type { ComponentOptions, EngineOptions } from './setup.ts';
export type { ComponentStatistics, ProcessTrace } from './statistics.ts';
