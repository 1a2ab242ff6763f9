import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createContext, Script } from 'node:vm';
import { SpanlightError } from '../core/errors.ts';
import { mutate, seededRandom } from './mutate.ts';

const SEED = Number(process.env.SPANLIGHT_SEED ?? 1);
/** How long each fuzz test goes on. Unset, it makes a fixed number of runs. */
const SECONDS = Number(process.env.SPANLIGHT_FUZZ_SECONDS ?? 0);
const HANG_MS = 20_000;
const MOST_ALLOCATED = 256 * 2 ** 20;

const CALL = new Script('action()');
const context = createContext();

/** A script's timeout is the one thing that interrupts a loop on this thread. It holds up to the first `await`. */
async function guarded(action) {
  const before = process.memoryUsage().arrayBuffers;
  context.action = action;
  try {
    return await CALL.runInContext(context, { timeout: HANG_MS, displayErrors: false });
  } catch (error) {
    if (!(error instanceof SpanlightError) || error.code === 'unexpected') throw error;
    return error.code;
  } finally {
    refuseGrowth(process.memoryUsage().arrayBuffers - before);
  }
}

function refuseGrowth(bytes) {
  if (bytes > MOST_ALLOCATED) throw new Error(`${bytes} bytes were allocated`);
}

function report(faults) {
  const folder = mkdtempSync(join(tmpdir(), 'spanlight-fuzz-'));
  const reports = faults.map(({ run, index, input, error }) => {
    const file = join(folder, `run-${run}`);
    writeFileSync(file, input);
    const trace = String(error?.stack ?? error).split('\n');
    return [`seed ${SEED}, sample ${index}, input in ${file}`, ...trace.slice(0, 6).map((line) => line.slice(0, 300))];
  });
  // Vitest would take the quoted traces for this error's own.
  return new Error(reports.flatMap((lines) => lines.map((line) => line.replace(/^\s+at /, '  in '))).join('\n'));
}

/**
 * Calls `attempt(input, { index, run, random })` with mutations of `samples` (strings or bytes); `index` is the sample's.
 * It may return or throw a SpanlightError. Any other error, a hang or a huge allocation fails the test, which lists each
 * kind of fault once with its input saved. Gives the number of runs for each error code and returned string (else `ok`).
 */
export async function fuzz(samples, attempt, { runs = 500, words = [] } = {}) {
  const outcomes = {};
  const faults = new Map();
  const end = Date.now() + SECONDS * 1000;
  for (let run = 0; run < runs || Date.now() < end; run++) {
    const random = seededRandom(SEED * 1_000_003 + run);
    const index = run % samples.length;
    const input = mutate(samples[index], random, { other: samples[random(samples.length)], words });
    try {
      const result = await guarded(() => attempt(input, { index, run, random }));
      const outcome = typeof result === 'string' ? result : 'ok';
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    } catch (error) {
      const kind = /^\s+at .*/m.exec(error?.stack)?.[0];
      if (!faults.has(kind)) faults.set(kind, { run, index, input, error });
    }
  }
  if (SECONDS > 0) console.log(outcomes);
  if (faults.size > 0) throw report([...faults.values()]);
  return outcomes;
}
