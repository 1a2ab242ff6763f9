import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { startRun } from '../../run.ts';

export const PARTS = fileURLToPath(new URL('./parts.mjs', import.meta.url));

const KINDS = {
  Reader: 'collectionReader',
  Shouter: 'casInitializer',
  Recorder: 'casConsumer',
  Hoarder: 'casConsumer',
  Milestones: 'casConsumer',
};

const TYPES = [
  {
    name: 'test.Mark',
    supertype: 'uima.tcas.Annotation',
    features: [{ name: 'value', range: 'uima.cas.String' }],
  },
];

/** A descriptor for one of the classes in parts.mjs. */
export function part(name, folder, { mode = undefined, single = false } = {}) {
  const kind = KINDS[name] ?? 'analysisEngine';
  return {
    kind,
    name,
    implementation: `${PARTS}#${name}`,
    parameters: ['Folder', 'Mode'].map((parameter) => ({ name: parameter, type: 'String' })),
    settings: [{ name: 'Folder', value: folder }, ...(mode ? [{ name: 'Mode', value: mode }] : [])],
    typeSystem: { types: TYPES },
    modifiesCas: kind !== 'casConsumer',
    multipleDeploymentAllowed: !single,
    outputsNewCases: name === 'Splitter',
  };
}

/**
 * A CPE over texts, which become the documents d0, d1 and so on. A step is a class's name, or a list of that and
 * its options: `mode`, `single` and whatever a CAS processor has.
 */
export function pipeline(texts, steps, { reader = undefined, ...settings } = {}) {
  const folder = folderWith({ 'texts.json': JSON.stringify(texts) });
  const processors = steps.map((step) => {
    const [name, { mode, single, ...options } = {}] = [step].flat();
    return { name, descriptor: part(name, folder, { mode, single }), ...options };
  });
  const cpe = {
    kind: 'cpe',
    reader: { descriptor: part('Reader', folder, { mode: reader }) },
    processors,
    ...settings,
  };
  const warnings = [];
  const start = (options = {}) => {
    const run = startRun(cpe, options);
    run.on('log', (entry) => warnings.push(entry));
    onTestFinished(async () => {
      run.kill();
      await run.result;
    });
    return run;
  };
  const lines = (log) => {
    const file = join(folder, `${log}.log`);
    return existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
  };
  return { folder, cpe, start, run: (options = {}) => start(options).result, lines, log: warnings };
}

export const plain = (count, text = 'fine') => Array.from({ length: count }, () => text);

export const names = (count) => Array.from({ length: count }, (_, number) => `d${number}`);

export const reaches = (run, wanted) =>
  new Promise((resolve) => run.on('phase', (phase) => phase === wanted && resolve(undefined)));
