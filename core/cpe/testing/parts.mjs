// Components that misbehave on request, and write down what they see. A document's text says what to do with it.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';

class Part {
  initialize(context) {
    this.context = context;
    this.folder = context.parameter('Folder');
    this.mode = context.parameter('Mode') ?? '';
    if (this.mode === 'throw at start') throw new Error('no licence');
    if (this.mode === 'exit at start') process.exit(3);
    while (this.mode === 'spin at start');
  }

  note(log, line) {
    appendFileSync(join(this.folder, `${log}.log`), `${line}\n`);
  }
}

/** Lists texts.json. In the mode `files` it lists names only, as a reader of files does. */
export class Reader extends Part {
  initialize(context) {
    super.initialize(context);
    this.texts = JSON.parse(readFileSync(join(this.folder, 'texts.json'), 'utf8'));
  }

  count() {
    return this.texts.length;
  }

  *documents() {
    for (const [number, text] of this.texts.entries()) {
      const name = text === 'namesake' ? 'd0' : `d${number}`;
      if (text === 'exit in listing') process.exit(0);
      if (text === 'stray in listing') Promise.reject(new Error('no connection'));
      if (text === 'unlistable') throw new Error('the archive is cut short');
      if (this.mode === 'noting') this.note('order', `listed ${name}`);
      yield this.mode === 'files' ? { name, file: join(this.folder, name) } : { name, text };
    }
  }

  async fill({ name }, cas, initializer) {
    const text = this.texts[Number(name.slice(1))];
    if (text === 'unreadable') throw new Error('no such record');
    if (initializer) await initializer(Buffer.from(text));
    else cas.documentText = text;
  }
}

export class Shouter {
  initializeCas(source, cas) {
    cas.documentText = source.toString().toUpperCase();
  }
}

/** Adds a Mark, and then does what the text says. */
export class Faulty extends Part {
  async process(cas) {
    const { name } = cas.origin;
    const [order, count] = cas.documentText.split(' ');
    cas.annotate('test.Mark', 0, 1, { value: 'faulty' });
    this.note('tries', name);
    if (order === 'throw') throw new Error('cannot parse', { cause: new Error('bad byte') });
    if (order === 'flaky' && this.#tries(name) <= Number(count)) throw new Error('busy');
    if (order === 'exit' || (order === 'exit-once' && this.#tries(name) === 1)) process.exit(7);
    if (order === 'full') throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });
    if (order === 'kill-worker') process.kill(process.ppid, 'SIGKILL');
    if (order === 'kill' || order === 'kill-worker') process.kill(process.pid, 'SIGKILL');
    if (order === 'block') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(count));
    if (order === 'bloat') cas.annotate('test.Mark', 0, 1, { value: 'x'.repeat(Number(count)) });
    if (order === 'print') console.log(`hello from ${name}`);
    if (order === 'wait') await sleep(Number(count));
    if (order === 'float') Promise.reject(new Error('never awaited'));
    if (order === 'late-throw') setTimeout(() => JSON.parse('{'), 20);
    if (order === 'late-reject') sleep(20).then(() => JSON.parse('{'));
    if (order === 'hang') await new Promise(() => {});
    if (order === 'stray') await new Promise(() => setTimeout(() => JSON.parse('{'), 1));
    while (order === 'hold' && !existsSync(join(this.folder, 'go'))) await sleep(10);
    while (order === 'spin');
    for (const hoard = []; order === 'hoard'; ) hoard.push({ index: hoard.length });
  }

  #tries(name) {
    return readFileSync(join(this.folder, 'tries.log'), 'utf8')
      .split('\n')
      .filter((line) => line === name).length;
  }
}

/** Marks each document with its rank among those that this instance has seen. */
export class Numberer {
  count = 0;

  process(cas) {
    cas.annotate('test.Mark', 0, 1, { value: `no${this.count++}` });
  }
}

export class Splitter extends Part {
  *process(cas) {
    for (const text of cas.documentText.split('|')) {
      const part = this.context.newCas();
      part.documentText = text;
      yield part;
    }
  }
}

const describe = (cas) =>
  [cas.origin.name, cas.origin.part, ...cas.select('test.Mark').map((mark) => mark.value)].filter(Boolean).join(' ');

/** Writes a line for each CAS at once. */
export class Recorder extends Part {
  async process(cas) {
    this.note(this.context.name, this.mode === 'text' ? cas.documentText : describe(cas));
    this.note('threads', threadId);
    this.note('order', `done ${cas.origin.name}`);
  }
}

export class Milestones extends Part {
  count = 0;

  process() {
    this.count++;
  }

  batchProcessComplete() {
    this.note(this.context.name, `batch ${this.count}`);
  }

  collectionProcessComplete() {
    if (this.mode === 'throw at end') throw new Error('no totals');
    this.note(this.context.name, `collection ${this.count}`);
  }

  destroy() {
    this.note(this.context.name, 'destroy');
  }
}

/** Holds its lines back, as an indexer does. They are written only when the run commits them. */
export class Hoarder extends Part {
  lines = [];

  static startRun(context) {
    const file = join(context.parameter('Folder'), `${context.name}.log`);
    return { commit: (lines) => appendFileSync(file, lines.map((line) => `${line}\n`).join('')) };
  }

  process(cas) {
    this.lines.push(describe(cas));
  }

  checkpoint() {
    if (this.mode === 'throw at checkpoint') throw new Error('cannot save');
    if (this.mode === 'exit at checkpoint') process.exit(5);
    return this.lines.splice(0);
  }
}

/** Each reading is a second later than the one before. */
export class SlowClock {
  ms = 0;

  now() {
    this.ms += 1000;
    return this.ms;
  }
}
