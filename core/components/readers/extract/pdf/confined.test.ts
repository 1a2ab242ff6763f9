import { ChildProcess } from 'node:child_process';
import { afterEach, expect, it, vi } from 'vitest';
import { pdfOf } from '../../../testing/documents.ts';
import { deflatedSpaces, doublingForms, FILTERS, HELLO, packedPdf } from '../../../testing/packed-pdfs.ts';
import { endPdfProcess, readConfinedPdf } from './confined.ts';

const textOf = async (bytes) => (await readConfinedPdf(bytes, { file: 'a.pdf', onWarning() {} })).text;
const saying = (text) => pdfOf([[[700, text]]]);

afterEach(() => vi.restoreAllMocks());

it.each([...Object.keys(FILTERS).map((name) => [[name]]), [Object.keys(FILTERS)]])(
  'reads a page that is packed with %j, encrypted or not',
  async (filters) => {
    const packed = filters.reduceRight((bytes, name) => FILTERS[name](bytes), Buffer.from(HELLO));
    expect(await textOf(packedPdf(packed, filters))).toBe('Hello');
    expect(await textOf(packedPdf(packed, filters, true))).toBe('Hello');
  },
);

it('reads forms that draw forms', async () => {
  expect((await textOf(doublingForms(2))).match(/Hello/g)).toHaveLength(4);
});

it('refuses only the file that takes too much, of those that are asked for at once', async () => {
  const bomb = packedPdf(FILTERS.ASCII85Decode(deflatedSpaces(2000)), ['ASCII85Decode', 'FlateDecode'], true);
  expect(await Promise.allSettled([saying('One'), bomb, saying('Two')].map(textOf))).toMatchObject([
    { value: 'One' },
    { reason: { code: 'limit-exceeded', message: expect.stringContaining('1 GB'), place: { file: 'a.pdf' } } },
    { value: 'Two' },
  ]);
}, 180_000);

it('outlives a process that the system ends, and leaves none behind', async () => {
  await endPdfProcess();
  const started = vi.spyOn(ChildProcess.prototype, 'spawn');
  const lost = textOf(doublingForms(40));
  await vi.waitFor(() => started.mock.contexts[0].kill('SIGKILL'));
  await expect(lost).rejects.toMatchObject({ code: 'limit-exceeded', message: expect.stringContaining('ended with') });
  expect(await textOf(saying('Next'))).toBe('Next');
  await endPdfProcess();
  expect(started.mock.contexts.map((child) => child.signalCode)).toEqual(['SIGKILL', 'SIGKILL']);
});
