import { expect, it } from 'vitest';
import * as casFiles from '../testing/limits/cas-files.ts';
import * as descriptors from '../testing/limits/descriptors.ts';
import * as documents from '../testing/limits/documents.ts';
import * as messages from '../testing/limits/messages.ts';
import { ROWS, tryLimits } from '../testing/limits/page.ts';
import * as queries from '../testing/limits/queries.ts';
import * as runs from '../testing/limits/runs.ts';

tryLimits([...casFiles.QUICK, ...descriptors.QUICK, ...documents.QUICK, ...runs.QUICK]);

it('has a trial for each limit on the page', () => {
  const tables = [casFiles, descriptors, documents, messages, queries, runs]
    .flatMap(Object.values)
    .filter(Array.isArray);
  expect(new Set(ROWS.keys())).toEqual(new Set(tables.flat().map(([what]) => what)));
});
