import type { Ledger } from './ledger.ts';
import type { Plan } from './plan.ts';
import type { Reports, Task } from './protocol.ts';
import type { Supervisor } from './referee.ts';
import type { Switches } from './shared-memory.ts';
import type { Tally } from './tally.ts';
import type { WorkerStatistics } from './types.ts';

/** What the teams of a run have in common. */
export interface TeamSetup {
  plan: Plan;
  ledger: Ledger;
  tally: Tally;
  supervisor: Supervisor;
  /** Passes on what components have saved. Their documents are safe when it resolves. */
  commit(reports: Reports): Promise<void>;
}

/** Those who lead documents through a part of the pipeline: threads of this process, or the workers of a queue. */
export interface Team {
  readonly switches: Switches;
  /** It is initialized and has answered all that it was asked. */
  readonly ready: boolean;
  /** It has no document in hand. */
  readonly quiet: boolean;
  /** How many documents it would like to have. */
  readonly appetite: number;
  /** While this is set, it starts no document. */
  set halted(halted: boolean);
  dispatch(): void;
  askAll(task: Task): void;
  watch(passedMs: number): void;
  end(): void;
}

export interface RemoteTeam extends Team {
  workers(): WorkerStatistics[];
}

/** A run's connection with a queue, whose workers do the legs that are `away`. */
export interface Outpost {
  /** `remaining` tells how many documents are not finished yet, where that is known. */
  staff(setup: TeamSetup, remaining: () => number | undefined): RemoteTeam;
  close(): Promise<void>;
}
