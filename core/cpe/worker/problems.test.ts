import { expect, it } from 'vitest';
import { ComponentError } from '../../engine/component-error.ts';
import { describeFault } from './problems.ts';

it.each([
  [new Error('fetch failed', { cause: new Error('connection refused') }), 'fetch failed: connection refused'],
  [new Error('cannot load: no file', { cause: new Error('no file') }), 'cannot load: no file'],
  [new RangeError(), 'RangeError'],
  [{ message: 'plain object' }, 'plain object'],
  [{ status: 503 }, '{ status: 503 }'],
  [null, 'null'],
  [Object.create(null), '[Object: null prototype] {}'],
])('names the delegate and the root cause of %o', (thrown, message) => {
  expect(describeFault(new ComponentError('All/Rooms', 'failed', thrown), 'All').message).toBe(`in Rooms: ${message}`);
});
