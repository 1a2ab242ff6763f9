import { expect, it, onTestFinished, vi } from 'vitest';
import { stayAwake } from './awake.ts';

it('polls once however often it is asked, and lets an idle server sleep', () => {
  vi.useFakeTimers({ toFake: ['setImmediate'] });
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => {
    vi.useRealTimers();
    now.mockRestore();
  });
  stayAwake();
  stayAwake();
  expect(vi.getTimerCount()).toBe(1);
  now.mockReturnValue(1);
  vi.runOnlyPendingTimers();
  expect(vi.getTimerCount()).toBe(0);
});
