import { inspect } from 'node:util';
import { ComponentError } from '../../engine/component-error.ts';
import { type Problem, SpanlightError, toProblem } from '../../errors.ts';

const DEEPEST_CAUSE = 10;

/** Code may throw anything. */
function textOf(thrown: unknown): string {
  const message = typeof thrown === 'string' ? thrown : (thrown as Partial<Error> | null | undefined)?.message;
  if (typeof message === 'string' && message !== '') return message;
  return thrown instanceof Error ? thrown.name : inspect(thrown, { breakLength: Number.POSITIVE_INFINITY });
}

/** An error's message, followed by those of its causes that add to it. */
function withCauses(error: unknown): string {
  let message = textOf(error);
  let current = error;
  for (let depth = 0; depth < DEEPEST_CAUSE; depth++) {
    // Our own errors have put their cause into words already.
    if (!(current instanceof Error) || current instanceof SpanlightError || current.cause === undefined) break;
    current = current.cause;
    if (!message.includes(textOf(current))) message += `: ${textOf(current)}`;
  }
  return message;
}

/** What went wrong with a document in a step. The step's name is left out, and a delegate's is kept. */
export function describeFault(error: unknown, step: string): Problem {
  const problem = toProblem(error);
  if (!(error instanceof ComponentError)) return problem;
  const delegate = error.component.startsWith(`${step}/`) ? `in ${error.component.slice(step.length + 1)}: ` : '';
  const full = ['ENOSPC', 'EDQUOT'].includes((error.cause as NodeJS.ErrnoException | undefined)?.code ?? '');
  return { ...problem, code: full ? 'disk-full' : problem.code, message: delegate + withCauses(error.cause) };
}
