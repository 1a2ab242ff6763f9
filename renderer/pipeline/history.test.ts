import { expect, it } from 'vitest';
import { record, redo, startHistory, undo } from './history.ts';

it('undoes the keystrokes in one field together', () => {
  const typed = record(record(record(startHistory(''), 'a', 'name'), 'ab', 'name'), 'ab 1', 'size');
  expect(undo(typed).present).toBe('ab');
  expect(undo(undo(typed)).present).toBe('');
  expect(redo(undo(undo(typed))).present).toBe('ab');
});

it('forgets what could be redone once something else is done', () => {
  const branched = record(undo(record(startHistory(0), 1, 'same')), 2, 'same');
  expect(redo(branched).present).toBe(2);
  expect(undo(branched).present).toBe(0);
});
