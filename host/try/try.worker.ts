import { format } from 'node:util';
import { type Cas, createCas } from '../../core/cas/cas.ts';
import { takeSnapshot } from '../../core/cas/snapshot.ts';
import type { ComponentDescriptor } from '../../core/descriptors/model.ts';
import { resolveComponent } from '../../core/descriptors/resolve.ts';
import { setParameter } from '../../core/descriptors/settings.ts';
import { buildEngine, type Engine } from '../../core/engine/engine.ts';
import type { LogEntry } from '../../core/engine/logger.ts';
import { toProblem } from '../../core/errors.ts';
import { builtIns } from '../../core/registry.ts';
import { placeComponent } from '../../core/services/place.ts';
import type { Trial, TrialReport } from '../contract/try.ts';
import type { BridgeSettings } from '../settings.ts';
import { serveThread } from '../thread.ts';
import { describeEngine, partsOf, resolveEngine } from './describe.ts';

/** The host's own trials may be of a descriptor that has no file. */
type OpenTrial = Omit<Trial, 'engine'> & { engine: string | ComponentDescriptor };

const MOST_LOG_LINES = 200;
const LONGEST_LOG_LINE = 2000;
/** A multiplier need never end. */
const MOST_OUTPUTS = 1000;

type Paths = BridgeSettings & { dataPath: string[] };

let log: string[] = [];
let started: { key: string; engine: Engine; inputView?: string } | undefined;

function note(line: string): void {
  if (log.length < MOST_LOG_LINES) log.push(line.slice(0, LONGEST_LOG_LINE));
}

for (const level of ['debug', 'log', 'info', 'warn', 'error'] as const) {
  console[level] = (...parts) => note(format(...parts));
}

/** The engine is kept from one text to the next, and started anew when a parameter changes. */
async function engineFor({ engine: source, changes }: OpenTrial, paths: Paths) {
  const key = JSON.stringify([source, changes, paths]);
  if (started?.key === key) return started;
  const previous = started;
  started = undefined;
  await previous?.engine.destroy();
  const { dataPath } = paths;
  const resolved =
    typeof source === 'string' ? resolveEngine(source, dataPath) : resolveComponent(source, { dataPath });
  for (const { path, fields, component } of partsOf(resolved)) {
    for (const { name, group, value } of Object.hasOwn(changes, path) ? changes[path] : []) {
      // A change outlives its parameter when the descriptor is edited.
      if (fields.some((field) => field.name === name && field.group === group))
        setParameter(component, name, value, group);
    }
  }
  const onEntry = ({ level, component, message }: LogEntry) =>
    note([level, component, message].filter(Boolean).join(': '));
  const setup = { ...paths, components: builtIns, log: onEntry };
  const placed = await placeComponent(resolved, setup);
  const engine = await buildEngine(placed, setup);
  const [inputView] = placed.capabilities.flatMap(({ inputSofas = [] }) => inputSofas);
  started = { key, engine, inputView };
  return started;
}

function filled(cas: Cas, { text, language }: OpenTrial, view = cas.viewName): Cas {
  const input = cas.hasView(view) ? cas.view(view) : cas.createView(view);
  input.documentText = text;
  input.documentLanguage = language;
  return cas;
}

async function analyze(trial: OpenTrial, paths: Paths) {
  log = [];
  const report: TrialReport = { ms: 0, outputs: 0, log };
  let cas: Cas | undefined;
  try {
    const { engine, inputView } = await engineFor(trial, paths);
    cas = filled(engine.newCas(), trial, inputView);
    const start = performance.now();
    for await (const output of engine.outputs(cas)) {
      if (++report.outputs === trial.output) cas = output;
      if (report.outputs === MOST_OUTPUTS) break;
    }
    report.ms = performance.now() - start;
  } catch (error) {
    report.problem = toProblem(error);
  }
  cas ??= filled(createCas(), trial);
  return { report, definition: cas.typeSystem.definition, snapshot: takeSnapshot(cas.store) };
}

const functions = { describe: describeEngine, analyze };

export type TryThread = typeof functions;

serveThread(functions);
