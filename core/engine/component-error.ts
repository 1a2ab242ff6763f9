import { basename, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, type Place, SpanlightError } from '../errors.ts';
import { installedFile } from '../io/installation.ts';
import type { MaybePromise } from './contract.ts';
import type { Scope } from './scope.ts';

const FRAME = /^\s+at (?:async )?(?:.*? \()?((?:file:\/\/|\/|[A-Za-z]:[\\/]|\\\\).*?):(\d+):(\d+)\)?$/gm;

const framesOf = (error: unknown) => (error instanceof Error ? [...(error.stack ?? '').matchAll(FRAME)] : []);

/** The innermost line of a user's own code that an error passed through. The lines that called the engine are not at fault. */
export function userFrame(error: unknown): Place | undefined {
  const ours = ['dist', 'core'].map((folder) => installedFile(folder) + sep);
  const callers = framesOf(new Error()).map((frame) => frame.slice(1).join());
  for (const [, where, line, column] of framesOf(error)) {
    if (callers.includes([where, line, column].join())) continue;
    const file = fileURLToPath(where.startsWith('file:') ? where : pathToFileURL(where));
    if (file.includes(`${sep}node_modules${sep}`) || ours.some((folder) => file.startsWith(folder))) continue;
    return { file, line: Number(line), column: Number(column) };
  }
  return undefined;
}

/** A file error leaves its subject to its place. After a component's name, it needs one of its own. */
function withSubject(cause: unknown): string {
  const file = cause instanceof SpanlightError && cause.message.startsWith('cannot be ') && cause.place?.file;
  return file ? `"${basename(file)}" ${messageOf(cause)}` : messageOf(cause);
}

/** An error inside a component. What the component threw is its `cause`. */
export class ComponentError extends SpanlightError {
  override name = 'ComponentError';
  /** The engine's name and the keys down to the component, with `/` between them. */
  readonly component: string;

  /** @internal `fallback` is the place to name when neither the error nor its stack has one. */
  constructor(component: string, action: string, cause: unknown, fallback?: Place) {
    const known = cause instanceof SpanlightError ? cause : undefined;
    super(known?.code ?? 'component-failed', `"${component}" ${action}: ${withSubject(cause)}`, {
      cause,
      hint: known?.hint,
      place: known?.place ?? userFrame(cause) ?? fallback,
    });
    this.component = component;
  }
}

/** Runs a component's code, and names the component in whatever it throws. */
export async function guarded<T>(scope: Scope, action: string, call: () => MaybePromise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    throw new ComponentError(scope.path, action, error, scope.component.place);
  }
}
