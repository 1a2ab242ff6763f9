export { type MetricsOptions, registerMetrics } from './metrics.ts';
export type {
  DocumentFailure,
  Run,
  RunEvents,
  RunOptions,
  RunPhase,
  RunProgress,
  RunResult,
  RunStatistics,
  RunStatus,
  WorkerStatistics,
} from './types.ts';
