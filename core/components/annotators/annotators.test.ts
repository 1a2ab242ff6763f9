import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { createEngine } from '../../create.ts';
import { analyze, casWith, described, engineOf, own, textsOf } from '../testing/harness.ts';

/** An engine whose only external resource is a file with the given content. */
function engineWithFile(name, key, content, implementation = undefined, options = {}) {
  const file = join(folderWith({ 'data.txt': content }), 'data.txt');
  const resources = {
    resources: [{ name: 'Data', specifier: { kind: 'fileResource', url: file }, implementation }],
    bindings: [{ key, resource: 'Data' }],
  };
  return createEngine({ ...described(own(name)), resourceConfiguration: resources }, options);
}

describe('rooms', () => {
  it('tells the building from the form of the number', async () => {
    const cas = await analyze(await engineOf('annotators/Rooms'), 'GN-K35, not 120-043, but 20-043');
    expect(cas.select('RoomNumber').map((room) => `${room.coveredText} ${room.building}`)).toEqual([
      'GN-K35 Hawthorne',
      '20-043 Yorktown',
    ]);
  });

  it('refuses a pattern that has no location', async () => {
    await expect(engineOf('annotators/Rooms', { Locations: ['One'] })).rejects.toThrow('"Locations" has 1 values');
  });
});

describe('dates and times', () => {
  const TEXT = 'On 2/30/2031, May 5, Sept. 6, 2031 or June 1, 99 at 9:30 AM sharp.';

  it('finds numeric and written dates, and times', async () => {
    const cas = await analyze(await engineOf('annotators/DatesAndTimes'), TEXT);
    expect(cas.select('DateTimeAnnot').map((date) => [date.coveredText, date.shortDateString])).toEqual([
      ['2/30/2031', '3/2/31'],
      ['May 5', '5/5/03'],
      ['Sept. 6, 2031', null],
      ['June 1, 99', '6/1/99'],
      ['9:30 AM ', '1/1/70'],
    ]);
  });

  it('makes only the types that are asked for', async () => {
    const cas = await analyze(await engineOf('annotators/DatesAndTimes'), TEXT, { results: ['TimeAnnot'] });
    expect(textsOf(cas, 'DateTimeAnnot')).toEqual(['9:30 AM ']);
  });
});

describe('meetings', () => {
  function everyCombination(cas, windowSize) {
    const [rooms, dates, times] = ['RoomNumber', 'DateAnnot', 'TimeAnnot'].map((type) => cas.select(type));
    const pairs = times.flatMap((start) => times.filter((end) => end !== start).map((end) => [start, end]));
    const meetings = [];
    let lastEnd = -1;
    for (const parts of rooms.flatMap((room) => dates.flatMap((date) => pairs.map((pair) => [room, date, ...pair])))) {
      const [begin, end] = [Math.min(...parts.map((part) => part.begin)), Math.max(...parts.map((part) => part.end))];
      if (end - begin >= windowSize || begin <= lastEnd) continue;
      meetings.push([begin, end, ...parts].join());
      lastEnd = end;
    }
    return meetings;
  }

  it('finds what trying every combination finds', async () => {
    const engine = await engineOf('annotators/Meetings', { WindowSize: 25 });
    const part = fc.tuple(fc.constantFrom('RoomNumber', 'DateAnnot', 'TimeAnnot', 'TimeAnnot'), fc.nat(90), fc.nat(9));
    let total = 0;
    for (const parts of fc.sample(fc.array(part, { minLength: 10, maxLength: 30 }), { seed: 1, numRuns: 200 })) {
      const cas = casWith(engine, ' '.repeat(100));
      for (const [type, begin, length] of parts) cas.annotate(type, begin, begin + length);
      await engine.process(cas);
      const meetings = cas
        .select('Meeting')
        .map((m) => [m.begin, m.end, m.room, m.date, m.startTime, m.endTime].join());
      expect(meetings).toEqual(everyCombination(cas, 25));
      total += meetings.length;
    }
    expect(total).toBeGreaterThan(100);
  });

  it('gets through thousands of meetings in one document', async () => {
    const notice = `May 5 in 20-043, 9:00 to 10:00: CAS.${' '.repeat(200)}`;
    const cas = await analyze(await engineOf('annotators/MeetingDetector'), notice.repeat(3000));
    expect(cas.count('UimaMeeting')).toBe(3000);
  });
});

describe('acronyms', () => {
  const withTable = (table) => engineWithFile('annotators/Acronyms', 'AcronymTable', table, 'spanlight:StringMap');

  it('reads a table as an editor on Windows saves it', async () => {
    const engine = await withTable(Buffer.from('\ufeffÉU\tétats\r\n\r\nUN\tnations\r\n', 'utf16le'));
    const cas = await analyze(engine, '(ÉU) UNO UN.');
    expect(cas.select('UimaAcronym').map((acronym) => acronym.expandedForm)).toEqual(['états', 'nations']);
  });

  it('reads a table as a spreadsheet saves it', async () => {
    const cas = await analyze(await withTable('"EU"\t"the ""Union"""\t\n UN \t nations \n\t\n'), 'EU UN');
    expect(cas.select('UimaAcronym').map((acronym) => acronym.expandedForm)).toEqual(['the "Union"', 'nations']);
  });

  it('names the line that has no tab', async () => {
    await expect(withTable('A\tb\nC d\n')).rejects.toMatchObject({ place: { line: 2 } });
  });
});

describe('patterns', () => {
  const INSIDE = { Patterns: ['^b'], ContainingAnnotationTypes: ['example.Match', 'example.Match'] };

  it.each([
    [false, ['bb', 'b']],
    [true, ['bb', 'bb']],
  ])('searches a containing annotation as a text of its own (whole: %s)', async (whole, expected) => {
    const engine = await engineOf('annotators/Patterns', { ...INSIDE, AnnotateEntireContainingAnnotation: whole });
    const cas = casWith(engine, 'abb b');
    cas.annotate('Match', 1, 3);
    await engine.process(cas);
    expect(textsOf(cas, 'Match')).toEqual(expected);
  });

  it('adds the patterns of a file to those of the parameters', async () => {
    const engine = await engineWithFile(
      'annotators/Patterns',
      'PatternFile',
      '# x\r\n%example.Match\r\n\r\nca+t\r\n dog\r\n',
    );
    expect(textsOf(await analyze(engine, '$5 caat dog x'), 'Match')).toEqual(['$5', 'caat']);
  });

  it('warns of a space that cannot be seen at the end of a pattern', async () => {
    const messages = [];
    const log = ({ message }) => messages.push(message);
    await engineWithFile('annotators/Patterns', 'PatternFile', '%example.Match\ncat \ndog\\ \n', undefined, { log });
    expect(messages).toEqual([expect.stringContaining('data.txt:2: the white space')]);
  });

  it('names the line of a faulty pattern in a file', async () => {
    const starting = engineWithFile('annotators/Patterns', 'PatternFile', '%example.Match\na\n(b\n');
    await expect(starting).rejects.toMatchObject({ place: { line: 3 } });
  });

  it.each([
    [{ Patterns: ['a*'] }, 'matches the empty text'],
    [{ TypeNames: ['example.Mtach'] }, 'example.Mtach'],
    [{ Patterns: [] }, '"Patterns" needs a value'],
  ])('refuses %j', async (parameters, message) => {
    await expect(engineOf('annotators/Patterns', parameters)).rejects.toThrow(message);
  });
});

describe('person titles', () => {
  const kinds = (cas) => cas.select('PersonTitle').map((title) => [title.coveredText, title.Kind]);

  it('records the list that a title is from', async () => {
    const cas = await analyze(await engineOf('annotators/PersonTitles'), 'Dr. No, Drs No and Captain Hook');
    expect(kinds(cas)).toEqual([
      ['Dr.', 'Civilian'],
      ['Captain', 'Military'],
    ]);
  });

  it('leaves out the kind unless it is asked for', async () => {
    const results = [{ name: 'example.PersonTitle' }];
    expect(kinds(await analyze(await engineOf('annotators/PersonTitles'), 'Dr. No', { results }))).toEqual([
      ['Dr.', null],
    ]);
  });
});

describe('the XML detagger', () => {
  async function detagged(data, parameters = {}) {
    const engine = await engineOf('annotators/XmlDetagger', parameters);
    const cas = engine.newCas();
    cas.createView('xmlDocument').setSofaData(data);
    await engine.process(cas);
    return cas.view('plainTextDocument').documentText;
  }

  it('keeps text, CDATA and plain entities', async () => {
    const text = '<!DOCTYPE a [<!ENTITY me "Zoë">]>\n<a>x &amp; <b>&me;</b><![CDATA[<y>]]><!-- no --></a>\n';
    expect(await detagged({ text })).toBe('x & Zoë<y>');
  });

  it('keeps only the chosen element, from bytes in their declared encoding', async () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>no<TEXT>é</TEXT>no</a>', 'latin1');
    expect(await detagged({ bytes }, { XmlTagContainingText: 'text' })).toBe('é');
  });

  it('does not resolve an external entity', async () => {
    const text = '<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]>\n<a>&x;</a>';
    await expect(detagged({ text })).rejects.toMatchObject({
      message: expect.stringContaining('undefined entity'),
      place: { line: 2 },
    });
  });
});
