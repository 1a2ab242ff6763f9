import { expect, it, vi } from 'vitest';
import { Roster } from './roster.ts';

const error = { severity: 'error', code: 'module-failed', message: 'no licence.' };

function afterAMinuteOf(...statuses) {
  const supervisor = { log: vi.fn(), terminate: vi.fn() };
  const roster = new Roster(supervisor, 'redis://host');
  for (let beat = 0; beat < 120; beat++) {
    for (const [index, status] of statuses.entries())
      roster.update({ worker: `${index}`, name: `host:${index}`, threads: 2, ...status });
    roster.beat(true);
  }
  return { roster, endings: supervisor.terminate.mock.calls.flat(), said: supervisor.log.mock.calls.flat() };
}

it('ends a run that every worker refuses, with the reason', () => {
  const { endings, said } = afterAMinuteOf({ state: 'refused', error });
  expect(said.at(-1).message).toContain('Give a worker what it lacks');
  expect(endings).toMatchObject([{ code: 'module-failed', message: expect.stringContaining('no licence') }]);
});

it('goes on while one worker can take part, and names each once', () => {
  const { roster, endings, said } = afterAMinuteOf({ state: 'refused', error }, { state: 'working' });
  expect([roster.threads, endings]).toEqual([2, []]);
  expect(said.map(({ level }) => level)).toEqual(['warning', 'info']);
});

it('waits with one warning where there is no worker', () => {
  const { endings, said } = afterAMinuteOf();
  expect([endings, said]).toMatchObject([[], [{ message: expect.stringContaining('no worker is connected') }]]);
});
