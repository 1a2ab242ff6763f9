// Annotators that misbehave when a document's text tells them to.
import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';

/** Marks each word, and notes in calls.log what it is asked. */
export class Words {
  initialize(context) {
    this.folder = context.parameter('Folder');
    if (existsSync(join(this.folder, 'broken'))) throw new Error('the model is missing');
    this.note('initialize');
  }

  note(what) {
    appendFileSync(join(this.folder, 'calls.log'), `${JSON.stringify({ what, pid: process.pid, threadId })}\n`);
  }

  isFirstTime(text) {
    const marker = join(this.folder, `seen ${text}`);
    if (existsSync(marker)) return false;
    writeFileSync(marker, '');
    return true;
  }

  async process(cas) {
    const text = cas.documentText ?? '';
    this.note(cas.origin?.name ?? text);
    const trouble = text.endsWith(' once') && this.isFirstTime(text) ? text.slice(0, -5) : text;
    if (trouble === 'throw') throw new Error('no such word');
    if (trouble === 'exit') process.exit(3);
    if (trouble === 'die') process.kill(process.pid, 'SIGKILL');
    while (trouble === 'hang');
    if (trouble === 'slow') await setTimeout(150);
    while (trouble === 'wait' && !existsSync(join(this.folder, 'go'))) await setTimeout(10);
    for (const { 0: value, index } of text.matchAll(/\S+/g))
      cas.annotate('test.Word', index, index + value.length, { value });
  }

  batchProcessComplete() {
    this.note('batch');
  }

  collectionProcessComplete() {
    this.note('collection');
  }

  destroy() {
    this.note('destroy');
  }
}
