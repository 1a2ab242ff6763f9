import { expect, it } from 'vitest';
import { createCas } from '../cas/cas.ts';
import { compileFilter } from './filter.ts';

const cas = createCas({
  types: [{ name: 'acme.Room', features: [{ name: 'building', range: 'uima.cas.String' }] }, { name: 'acme.Date' }],
});
cas.documentText = 'GN-K35';
cas.annotate('Room', 0, 6, { building: 'Hawthorne and more' });

it.each([
  ['where acme.Room', true],
  ['Date', false],
  ['where !Date', true],
  ['where Room = GN-K35', true],
  ['where Room:building', true],
  ['where Room:building="Hawthorne and more" and !Date', true],
  ['where Room:building!=Yorktown AND Date', false],
  ['where Date or Room:building != Yorktown', true],
])('"%s" is %s', (filter, passes) => {
  expect(compileFilter(filter, cas.typeSystem)(cas)).toBe(passes);
});

it.each(['where Rom', 'where Room:floor=1', 'Room and Date or Room', 'Room and', 'Room Date', 'Room ='])(
  'refuses "%s"',
  (filter) => {
    expect(() => compileFilter(filter, cas.typeSystem)).toThrow(expect.objectContaining({ code: 'invalid-filter' }));
  },
);
