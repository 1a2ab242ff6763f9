import type { ResolvedComponent } from '../descriptors/model.ts';
import { guarded } from './component-error.ts';
import { createContext } from './context.ts';
import type { RunCoordinator, RunStart } from './contract.ts';
import { classOf } from './hosted.ts';
import { connectorFor } from './remote.ts';
import { innerScope, rootScope, type Scope } from './scope.ts';
import type { ComponentOptions, RunSetup } from './setup.ts';
import { forAll } from './stage.ts';

type Ending = Parameters<NonNullable<RunCoordinator['finish']>>;

/** The `RunCoordinator`s of one engine's components. */
export interface RunHooks {
  /** For `RunSetup.shared`. */
  shared: Record<string, unknown>;
  /** Takes what `Engine.checkpoint` gave. */
  commit(reports: Record<string, unknown>): Promise<void>;
  finish(...ending: Ending): Promise<void>;
}

function primitivesOf(scope: Scope): Scope[] {
  const { delegates, remote } = scope.component;
  return delegates && !remote ? delegates.flatMap((delegate) => primitivesOf(innerScope(scope, delegate))) : [scope];
}

async function coordinatorOf(scope: Scope, run: RunStart): Promise<RunCoordinator | undefined> {
  const { remote } = scope.component;
  if (remote) {
    const connector = await connectorFor(remote, scope.environment.registry);
    return guarded(scope, 'could not start', () => connector.startRun?.(remote.settings, scope));
  }
  const Class = await classOf(scope);
  return guarded(scope, 'could not start', () => Class.startRun?.(createContext(scope, {}), run));
}

/** Calls `startRun` on each class in an engine that has it. It makes no instance. */
export async function startRunHooks(
  component: ResolvedComponent,
  setup: ComponentOptions & RunSetup,
  run: RunStart,
): Promise<RunHooks> {
  const started: [Scope, RunCoordinator][] = [];
  const finish = (...ending: Ending) =>
    forAll(started, ([scope, coordinator]) =>
      guarded(scope, 'could not finish', () => coordinator.finish?.(...ending)),
    );
  try {
    for (const scope of primitivesOf(rootScope(component, setup))) {
      const coordinator = await coordinatorOf(scope, run);
      if (coordinator) started.push([scope, coordinator]);
    }
  } catch (error) {
    await Promise.allSettled([finish('terminated', { resumable: true })]);
    throw error;
  }
  return {
    shared: Object.fromEntries(started.map(([{ path }, { shared }]) => [path, shared])),
    commit: (reports) =>
      forAll(started, async ([scope, coordinator]) => {
        if (!Object.hasOwn(reports, scope.path)) return;
        await guarded(scope, 'could not save its work', () => coordinator.commit?.(reports[scope.path]));
      }),
    finish,
  };
}
