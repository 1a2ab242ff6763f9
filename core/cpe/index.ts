export type {
  ComponentStatistics,
  DocumentFailure,
  Run,
  RunEvents,
  RunLogEntry,
  RunOptions,
  RunPhase,
  RunProgress,
  RunResult,
  RunStatistics,
  RunStatus,
} from './types.ts';
