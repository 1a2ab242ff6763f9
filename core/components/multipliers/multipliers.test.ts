import { expect, it } from 'vitest';
import { createEngine } from '../../create.ts';
import { aggregateOf, casWith, collect, described, engineOf, own, textsOf } from '../testing/harness.ts';

const TEXT = 'In 20-043.\nOr\nin GN-K35.\nEnd';

function sourced(engine, text, features = {}) {
  const cas = casWith(engine, text);
  cas.annotate('SourceDocumentInformation', 0, 0, { uri: 'file:/a.txt', ...features });
  return cas;
}

it('cuts at the first line end after the segment size', async () => {
  const engine = await engineOf('multipliers/Segmenter', { SegmentSize: 11 });
  const segments = await collect(engine.outputs(sourced(engine, TEXT)));
  const sources = segments.map((cas) => cas.select('SourceDocumentInformation')[0]);
  expect(segments.map((cas) => cas.documentText)).toEqual(['In 20-043.\n', 'Or\nin GN-K35.\n', 'End']);
  expect(sources.map(({ offsetInSource, lastSegment }) => `${offsetInSource} ${lastSegment}`)).toEqual([
    '0 false',
    '11 false',
    '25 true',
  ]);
});

it('refuses a segment size with which it would never end', async () => {
  await expect(engineOf('multipliers/Segmenter', { SegmentSize: 0 })).rejects.toThrow('at least 1');
});

it('joins segments and moves their annotations', async () => {
  const delegates = {
    Cut: described(own('multipliers/Segmenter'), { SegmentSize: 3 }),
    Rooms: described(own('annotators/Rooms')),
    Join: described(own('multipliers/Merger'), { AnnotationTypesToCopy: ['org.apache.uima.tutorial.RoomNumber'] }),
  };
  const engine = await createEngine(aggregateOf(delegates, { outputsNewCases: true }));
  const document = Object.assign(sourced(engine, TEXT), { origin: { name: 'a.txt' } });
  const merged = (await collect(engine.outputs(document))).at(-1);
  expect([merged.documentText, ...textsOf(merged, 'RoomNumber')]).toEqual([TEXT, '20-043', 'GN-K35']);
  expect(merged.origin).toEqual({ name: 'a.txt', part: '0' });
});

it('does not merge the rest of an unfinished document into the next', async () => {
  const engine = await engineOf('multipliers/Merger', { AnnotationTypesToCopy: ['SourceDocumentInformation'] });
  const [unfinished, next] = [sourced(engine, 'lost'), sourced(engine, 'whole', { lastSegment: true })];
  [unfinished.origin, next.origin] = ['a', 'b'].map((name) => ({ name, part: '1' }));
  await engine.process(unfinished);
  expect((await collect(engine.outputs(next))).map((cas) => cas.documentText)).toEqual(['whole']);
});
