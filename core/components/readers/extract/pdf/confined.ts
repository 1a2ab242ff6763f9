// A small PDF can ask for any amount of memory and time: by its filters, its fonts, or forms that draw each other.
// PDF.js bounds none of that, and a thread's limits cover neither buffers nor one huge allocation. A process can be
// measured and ended, whatever goes on inside it. Each thread that meets a PDF keeps one, for one file at a time.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { fromProblem } from '../../../../errors.ts';
import { installedFile } from '../../../../io/index.ts';
import { type Content, type Source, unreadable } from '../../content.ts';
import type { PdfAnswer } from './protocol.ts';

let current: ChildProcess | undefined;
let lastTurn: Promise<unknown> = Promise.resolve();

function inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
  const result = lastTurn.then(action);
  lastTurn = result.then(
    () => {},
    () => {},
  );
  return result;
}

function start(): ChildProcess {
  const child = fork(installedFile('dist/pdf-guard.worker.js'), {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    // Ctrl+C lets a run finish the documents that it has begun, so it must not reach this process.
    detached: true,
  });
  const forget = () => {
    if (current === child) current = undefined;
  };
  return child.on('exit', forget).on('error', forget);
}

async function end(): Promise<void> {
  const child = current;
  current = undefined;
  child?.ref();
  if (child?.kill('SIGKILL')) await once(child, 'exit');
}

function ask(child: ChildProcess, bytes: Buffer, source: Source): Promise<PdfAnswer> {
  const { file } = source;
  return new Promise((resolve, reject) => {
    function settle(action: () => void) {
      child.off('message', answered).off('exit', exited).off('error', failed).unref();
      child.channel?.unref();
      action();
    }
    const answered = (answer: PdfAnswer) => settle(() => resolve(answer));
    const failed = (error: Error) => settle(() => reject(error));
    function exited(code: number | null, signal: string | null) {
      const how = signal ?? `exit code ${code}`;
      const message = `the process that read the PDF ended with ${how}, as it does when memory runs out.`;
      failed(unreadable(source, 'limit-exceeded', message));
    }
    child.on('message', answered).on('exit', exited).on('error', failed).ref();
    child.channel?.ref();
    // A closed channel means that the process is ending, which `exit` reports.
    if (child.connected) child.send({ bytes, file }, () => {});
  });
}

export function readConfinedPdf(bytes: Buffer, source: Source): Promise<Content> {
  return inTurn(async () => {
    current ??= start();
    const answer = await ask(current, bytes, source);
    if (answer.isSpent) await end();
    if ('problem' in answer) throw fromProblem(answer.problem);
    for (const warning of answer.warnings) source.onWarning(warning);
    return answer.content;
  });
}

/** The process also ends with its thread, but then nobody collects its exit code and it stays in the system's table. */
export const endPdfProcess = () => inTurn(end);
