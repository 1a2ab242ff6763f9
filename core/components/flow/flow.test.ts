import { describe, expect, it } from 'vitest';
import { createEngine } from '../../create.ts';
import { aggregateOf, analyze, casWith, collect, described, own } from '../testing/harness.ts';

const annotator = (name) => described(own(`annotators/${name}`));

it('lets a whiteboard delegate wait for its inputs', async () => {
  const delegates = { Meetings: annotator('Meetings'), Rooms: annotator('Rooms'), Dates: annotator('DatesAndTimes') };
  const engine = await createEngine(aggregateOf(delegates, { flowController: described(own('flows/WhiteboardFlow')) }));
  expect((await analyze(engine, 'May 5, 9:00 to 10:00 in 20-043.')).count('Meeting')).toBe(1);
  await analyze(engine, 'May 5, with no room.');
  expect(engine.statistics().delegates.map(({ cases }) => cases)).toEqual([1, 2, 2]);
});

describe('the advanced fixed flow', () => {
  function flowing(parameters) {
    const delegates = {
      Cut: described(own('multipliers/Segmenter'), { SegmentSize: 1 }),
      CutAgain: described(own('multipliers/Segmenter')),
      Rooms: annotator('Rooms'),
      Failing: annotator('XmlDetagger'),
    };
    const flowController = described(own('flows/AdvancedFixedFlow'), parameters);
    const capabilities = [{ inputSofas: ['xmlDocument'], outputSofas: ['plainTextDocument'] }];
    return createEngine(aggregateOf(delegates, { flowController, capabilities, outputsNewCases: true }), { log() {} });
  }

  it('goes on only after a delegate that may fail', async () => {
    const Flow = ['Failing,Rooms'];
    await expect(analyze(await flowing({ Flow }), '20-043')).rejects.toThrow('xmlDocument');
    const cas = await analyze(await flowing({ Flow, AllowContinueOnFailure: ['Failing'] }), '20-043');
    expect(cas.count('RoomNumber')).toBe(1);
  });

  it.each([
    ['continue', [1, 1, 1], 1],
    ['stop', [1, 0], 0],
    ['drop', [1], 0],
    ['dropIfNewCasProduced', [1], 0],
  ])('does as "%s" says after a multiplier', async (ActionAfterCasMultiplier, roomsInOutputs, roomsInInput) => {
    const engine = await flowing({ Flow: ['Cut', 'CutAgain', 'Rooms'], ActionAfterCasMultiplier });
    const cas = casWith(engine, '20-043');
    const outputs = (await collect(engine.outputs(cas))).map((output) => output.count('RoomNumber'));
    expect(cas.count('RoomNumber')).toBe(roomsInInput);
    expect(outputs).toEqual(roomsInOutputs);
  });

  it('refuses a key that names no delegate', async () => {
    await expect(flowing({ Flow: ['Roms'] })).rejects.toMatchObject({ hint: 'Did you mean "Rooms"?' });
  });
});
