import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { testHost } from '../testing/host.ts';
import { bundled } from '../testing/project.ts';
import { FINDER } from './testing/engine.ts';

function trying(engine) {
  const { ask } = testHost();
  async function analyze(text, more = {}) {
    const answer = await ask('try.analyze', { engine, text, changes: {}, language: 'en', output: 0, ...more });
    const { id, views } = answer.document;
    async function texts(type, view = '_InitialView') {
      const query = { id, view, types: [type], filter: '', onlyDifferences: false, offset: 0, count: 100 };
      return (await ask('documents.table', query)).rows.map(({ cells }) => cells[3]);
    }
    return { ...answer, views, texts };
  }
  return { ask, analyze, about: () => ask('try.describe', { engine }) };
}

function finder() {
  const folder = folderWith(FINDER);
  return { folder, ...trying(join(folder, 'finder.xml')) };
}

describe('describing an engine', () => {
  it('runs none of its code', async () => {
    const { folder, about } = finder();
    expect(await about()).toMatchObject({ name: 'Finder', parts: [{ path: '', fields: [{ name: 'Word' }] }] });
    expect(existsSync(join(folder, 'loaded'))).toBe(false);
  });

  it.each(Object.keys(FINDER))('notices an edit of %s', async (name) => {
    const { folder, about } = finder();
    const { stamp } = await about();
    expect((await about()).stamp).toBe(stamp);
    writeFileSync(join(folder, name), `${FINDER[name]}\n`);
    expect((await about()).stamp).not.toBe(stamp);
  });

  it("offers no delegate's parameter that its aggregate overrides", async () => {
    const { parts } = await trying(bundled('annotators/MeetingDetector.xml')).about();
    const names = parts.flatMap(({ path, fields }) => fields.map(({ name }) => `${path}/${name}`));
    expect(names).toEqual(expect.arrayContaining(['/WindowSize', 'Rooms/Patterns']));
    expect(names).not.toContain('Meetings/WindowSize');
  });

  it('refuses a consumer, which would write files at every keystroke', async () => {
    await expect(trying(bundled('consumers/XmiWriter.xml')).about()).rejects.toMatchObject({
      code: 'wrong-descriptor-kind',
    });
  });
});

describe('analysing a text', () => {
  it("gives a delegate its changed parameter, and the descriptor's value again afterwards", async () => {
    const { analyze } = trying(bundled('annotators/MeetingDetector.xml'));
    const Rooms = [
      { name: 'Patterns', value: ['Attic'] },
      { name: 'Locations', value: ['Home'] },
    ];
    const rooms = async (changes) =>
      (await analyze('Attic or GN-K35', { changes })).texts('org.apache.uima.tutorial.RoomNumber');
    expect(await rooms({ Rooms })).toEqual(['Attic']);
    expect(await rooms({})).toEqual(['GN-K35']);
  });

  it('keeps what a failing engine had done and printed, and names the line', async () => {
    const { problem, log, texts } = await finder().analyze('cat print fail');
    expect(problem).toMatchObject({ message: expect.stringContaining('cannot bear this'), place: { line: 10 } });
    expect(log).toEqual(['<i>seen</i> 14']);
    expect(await texts('demo.Found')).toEqual(['cat']);
  });

  it('recovers from a parameter with which the engine cannot start', async () => {
    const { analyze } = finder();
    expect((await analyze('cat', { changes: { '': [{ name: 'Word', value: '(' }] } })).problem).toBeDefined();
    expect(await (await analyze('cat')).texts('demo.Found')).toEqual(['cat']);
  });

  it('ends an endless loop, and meanwhile lets the last result be read', async () => {
    const { analyze, ask } = finder();
    const { texts } = await analyze('cat');
    const hanging = expect(analyze('hang')).rejects.toMatchObject({ code: 'cancelled' });
    expect(await texts('demo.Found')).toEqual(['cat']);
    await ask('try.stop');
    await hanging;
    expect(await (await analyze('cat cat')).texts('demo.Found')).toHaveLength(2);
  });

  it('outlives an engine that exits', async () => {
    const { analyze } = finder();
    await expect(analyze('exit')).rejects.toMatchObject({ code: 'thread-ended' });
    expect((await analyze('cat')).problem).toBeUndefined();
  });

  it('puts the text into the view that the engine reads', async () => {
    const { texts, problem } = await trying(bundled('annotators/XmlDetagger.xml')).analyze('<a>plain</a>');
    expect(problem).toBeUndefined();
    expect(await texts('uima.tcas.DocumentAnnotation', 'plainTextDocument')).toEqual(['plain']);
  });

  it("shows the one of a multiplier's outputs that is asked for", async () => {
    const changes = { '': [{ name: 'SegmentSize', value: 2 }] };
    const { outputs, texts } = await trying(bundled('multipliers/Segmenter.xml')).analyze('one\ntwo\nsix', {
      changes,
      output: 2,
    });
    expect(outputs).toBe(3);
    expect((await texts('uima.tcas.DocumentAnnotation'))[0].trim()).toBe('two');
  });
});
