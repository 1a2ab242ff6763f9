import { describe, expect, it } from 'vitest';
import { indexOf, namesFound } from '../testing/build.ts';

describe('a faulty query', () => {
  // The mark ^ stands before the place that the error must point at.
  it.each([
    ['^', 'query-syntax', /empty/],
    ['a ^"b c', 'query-syntax', /never closed/],
    ['^<Room>a', 'query-syntax', /<Room> is never closed/],
    ['<Room>a^</Person>', 'query-syntax', /expected <\/Room>/],
    ['a ^</Room>', 'query-syntax', /closes nothing/],
    ['a <^ b', 'query-syntax', /name of a tag/],
    ['<Room building^/>', 'query-syntax', /"=" after "building"/],
    ['<Room building=^/>', 'query-syntax', /a value/],
    ['<Room building=^""/>', 'query-syntax', /is empty/],
    ['<Room serial=^"9..2"/>', 'query-syntax', /range is empty/],
    ['<Room serial=^">=2020-01"/>', 'query-syntax', /not a number/],
    ['<Room serial=^"!=7"/>', 'query-syntax', /no comparison "!="/],
    ['<Room building=^="Big Hall"/>', 'query-syntax', /write building="=Big Hall"/],
    ['a ^#<Room/>', 'query-syntax', /inside the tag/],
    ['<Room>^#"big hall"</Room>', 'query-syntax', /inside the tag/],
    ['a ^- b', 'query-syntax', /directly before/],
    ['a ^*', 'query-syntax', /wildcard needs/],
    ['^word~3', 'query-syntax', /2 edits/],
    ['"a b"^~3', 'query-syntax', /expected a space/],
    ['<^.xor>a b</.xor>', 'query-syntax', /no operator/],
    ['^<.or/>', 'query-syntax', /nothing in it/],
    ['<.near distance=^far>a b</.near>', 'query-syntax', /whole number/],
    ['<.near ^within=3>a b</.near>', 'unknown-attribute', /no attribute "within"/],
    ['<.phrase>a -^b</.phrase>', 'query-syntax', /cannot be excluded/],
    ['a -<Room>^<#Person/></Room>', 'query-syntax', /cannot be a target/],
    ['<Room><^Persn/></Room>', 'unknown-tag', /no tag "Persn".*Did you mean "Person"/s],
    ['-<^acme.Room/>', 'unknown-tag', /Did you mean "Room"/],
    ['<Room ^bilding=a/>', 'unknown-attribute', /Did you mean "building"/],
    ['<.near>a b c d e f ^g</.near>', 'query-too-large', /6 items/],
    [`${'a '.repeat(256)}^a`, 'query-too-large', /256 items/],
    [`${'<Room>'.repeat(16)}^${'<Room>'.repeat(900)}`, 'query-too-large', /16 deep/],
    [`${'a'.repeat(10_000)}^a`, 'query-too-large', /10000 characters/],
  ])('is refused at its column (case %#)', async (marked, code, words) => {
    const index = indexOf({ a: 'a' });
    const query = marked.replace('^', '');
    const begin = marked.indexOf('^');
    const [problem] = index.check(query);
    expect(problem).toMatchObject({ code, begin, place: { column: begin + 1 } });
    expect(`${problem.message} ${problem.hint}`).toMatch(words);
    await expect(index.search(query)).rejects.toMatchObject({ code, message: problem.message });
  });

  it('has all of its unknown names listed, with their ranges', () => {
    const query = '<Rom/> <Room floor=2/>';
    const problems = indexOf({ a: 'a' }).check(query);
    expect(problems.map(({ begin, end }) => query.slice(begin, end))).toEqual(['Rom', 'floor']);
  });
});

it.each([
  '<Room building=North>big hall</Room>',
  "<Room  building = 'north' >“big hall”</>",
  '<#Room serial=>=7>+big -small</#Room>',
  '<Room serial="..7" free=true></Room>',
  '\ufeff<Room\nserial="7.."/>\r\n',
  '<Room serial="&gt;=7" serial="&lt;8"/>',
  'C:\\temp',
  'what\\?',
])('accepts %j', async (query) => {
  const index = indexOf({ a: '[Room building=North serial=7 free=true|big hall] C:\\temp what?', b: 'big hall whats' });
  expect(await namesFound(index, query)).toEqual(['a']);
});
