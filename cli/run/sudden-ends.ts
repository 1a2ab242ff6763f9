import { userFrame } from '../../core/engine/component-error.ts';
import { messageOf, type Problem } from '../../core/errors.ts';
import { report } from '../report.ts';

const HINT = 'A reader runs on the main thread. Mend it, then add --resume to the same command.';

/**
 * A reader's code can end the program from outside any call of ours. That must show as a failure, and not as a stack
 * trace or as exit code 0. Returns a function that ends the watch.
 */
export function watchForSuddenEnds(): () => void {
  let cause: Pick<Problem, 'code' | 'message' | 'place'> | undefined;
  const onError = (error: unknown) => {
    const message = `an error that nothing caught ended the run: ${messageOf(error)}`;
    cause = { code: 'uncaught-error', message, place: userFrame(error) };
    if (process.env.SPANLIGHT_DEBUG) console.error(error);
    process.exit();
  };
  const onExit = () => {
    cause ??= { code: 'process-exited', message: 'the program was ended before the run was complete.' };
    report({ severity: 'error', hint: HINT, ...cause });
    process.exitCode = 1;
  };
  process.on('uncaughtException', onError).on('exit', onExit);
  return () => void process.off('uncaughtException', onError).off('exit', onExit);
}
