import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { CACHE } from '../../../../testing/shared.mjs';
import { casWith } from '../../../components/testing/harness.ts';
import { createEngine } from '../../../create.ts';

// The compiled bridge is kept with the other downloads, and not in the user's own data folder.
process.env.SPANLIGHT_HOME = join(CACHE, 'home');

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export const MARK = { name: 'test.Mark', features: [{ name: 'value', range: 'uima.cas.String' }] };

export const word = (value) => ({ settings: [{ name: 'Word', value }] });

export function guest(framework, name, implementation, more = {}) {
  return {
    ...{ kind: 'analysisEngine', framework, name, implementation },
    parameters: [{ name: 'Word', type: 'String' }],
    typeSystem: { types: [MARK] },
    ...more,
  };
}

export async function started(descriptor, options) {
  const engine = await createEngine(descriptor, options);
  onTestFinished(() => engine.destroy());
  return engine;
}

export const marksOf = (cas) => cas.select('test.Mark').map((mark) => mark.get('value'));

/** The values of the marks that an engine puts on a text. */
export async function ask(engine, text, options = {}) {
  const cas = casWith(engine, text);
  await engine.process(cas, options);
  return marksOf(cas);
}

function isRunning(pid) {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

export const expectGone = (pid) => expect.poll(() => isRunning(pid), { timeout: 30_000 }).toBe(false);
