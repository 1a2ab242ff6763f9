import { describe, expect, it } from 'vitest';
import { createCas, TypeSystem } from '../cas/index.ts';
import { parseCas, saveCas, serializeCas } from './index.ts';
import { casWith, contentOf, FORMATS, failure, SOFA, TYPES, xmi } from './testing/samples.ts';

const parse = (content, options = {}) => parseCas(Buffer.from(content), { typeSystem: TYPES, file: 'a', ...options });
const VIEW = '<cas:View sofa="1" members="2"/>';
const wordFile = (attributes, children = '') =>
  xmi(`<a:Word xmi:id="2" sofa="1" begin="4" end="7" ${attributes}>${children}</a:Word>\n${SOFA}${VIEW}`);
const word = (...parts) => parse(wordFile(...parts)).select('Word')[0];
const json = (structures, more = {}) => JSON.stringify({ ...more, '%FEATURE_STRUCTURES': structures });

it('reads a string as it stands, whatever encoding it declares', () => {
  const cas = casWith('größe 😀');
  for (const format of FORMATS) {
    const text = Buffer.from(serializeCas(cas, { format })).toString().replace('UTF-8', 'ISO-8859-1');
    const warnings = [];
    const read = parseCas(text, { typeSystem: TYPES, onWarning: (warning) => warnings.push(warning) });
    expect([read.documentText, warnings]).toEqual(['größe 😀', []]);
  }
});

it('says what is wrong with arguments of the wrong kind', () => {
  const calls = [() => parseCas({}), () => serializeCas('a.xmi'), () => saveCas('a.xmi', casWith('a'))];
  expect(calls.map((call) => failure(call).code)).toEqual(['wrong-value', 'wrong-value', 'wrong-value']);
});

describe('XMI', () => {
  it('tells an empty array from none', () => {
    const { parts, names, numbers, bytes, chain } = word('parts="" names="" numbers="" bytes="" chain=""');
    expect([parts, names, numbers, bytes, chain].map((each) => [...each])).toEqual([[], [], [], [], []]);
    expect(word('').parts).toBeNull();
  });

  it.each([
    ['a&amp;lt;&lt;&gt;&quot;&apos;&#9;&#10;&#13;>', 'a&lt;<>"\'\t\n\r>'],
    ['a\tb\r\nc\nd', 'a b c d'],
    ['&#x41;&#66;&#010;', 'AB\n'],
    ['é’😀\ufeff', 'é’😀\ufeff'],
  ])('reads a text as XML defines it (case %#)', (written, text) => {
    const sofa = `<cas:Sofa xmi:id="1" sofaNum="1" sofaID="_InitialView" sofaString="${written}" mimeType="a/b"/>`;
    expect(parse(xmi(`<cas:NULL xmi:id="0"/>${sofa}`)).sofaData).toEqual({ text, mimeType: 'a/b' });
  });

  it('reads an inline list, and id 0 as null', () => {
    const read = word('chain="2 0 2" next="0"');
    expect([...read.chain]).toEqual([read, null, read]);
    expect(read.next).toBeNull();
  });

  it('reads values that are child elements', () => {
    const read = word(
      '',
      '<names>a b</names><names/><label><![CDATA[<x>]]></label><next href="#2"/><parts href="#2"/>',
    );
    expect([[...read.names], read.label, read.next, [...read.parts]]).toEqual([['a b', ''], '<x>', read, [read]]);
  });

  it("reads Java's and Python's spellings of numbers", () => {
    const read = word('big="-9223372036854775808" score="-inf" ratio="1.0E-5" flag="True" count="" bytes="00ff"');
    expect(read.toJSON()).toMatchObject({ big: '-9223372036854775808', score: -Infinity, ratio: 1e-5, flag: true });
    expect([read.count, ...read.bytes]).toEqual([0, 0, -1]);
  });

  it('finds the initial view whatever its id and position', () => {
    const cas = parse(
      xmi(`<a:Token xmi:id="3" sofa="2000000000" begin="0" end="1"/><a:Token xmi:id="4" sofa="1" begin="0" end="1"/>
        <cas:Sofa xmi:id="1" sofaNum="1" sofaID="other" sofaString="b"/>
        <cas:Sofa xmi:id="2000000000" sofaNum="2" sofaID="_InitialView" sofaString="a"/>
        <cas:View sofa="1" members="4"/><cas:View sofa="2000000000" members="3"/>`),
    );
    expect(cas.views().map((view) => view.select('Token')[0].coveredText)).toEqual(['a', 'b']);
  });

  it("reads types with no namespace, and passes over XMI's own elements", () => {
    const declared = 'xmlns:n="http:///uima/noNamespace.ecore"';
    const cas = parse(
      xmi(`<xmi:Documentation><a><b/></a></xmi:Documentation>${SOFA}<n:Bare ${declared} xmi:id="2" sofa="1" end="3"/>
        <Bare xmi:id="3" sofa="1" begin="4" end="7"/><cas:View sofa="1" members="2 3"/>`),
    );
    expect(cas.select('Bare').map((each) => each.coveredText)).toEqual(['one', 'two']);
  });

  it('takes nothing in a comment or a CDATA section for an element', () => {
    const token = (id) => `<a:Token xmi:id="${id}" sofa="1" begin="0" end="3"/>`;
    const hidden = `<!-- > ${token(2)} --><?skip > ${token(2)} ?><![CDATA[ > ${token(2)} ]]>`;
    expect(parse(xmi(`${SOFA}${token(2)}${token(3)}${hidden}<cas:View sofa="1" members="2 3"/>`)).count('Token')).toBe(
      2,
    );
  });

  it('follows the prefixes of each file, not those of the file before', () => {
    const content = xmi(`${SOFA}<a:Token xmi:id="2" sofa="1" begin="0" end="3"/>${VIEW}`).toString();
    expect(parse(content).count('Token')).toBe(1);
    expect(failure(() => parse(content.replace('acme.ecore', 'other.ecore'))).message).toContain('"other.Token"');
  });

  it.each([
    ['unknown-type', '"acme.Wort"', '<a:Wort xmi:id="5"/>'],
    ['unknown-feature', '"lable"', '<a:Word xmi:id="5" lable="x"/>'],
    ['wrong-value', 'acme.Word:count takes a whole number of 32 bits', '<a:Word xmi:id="5" count="2147483648"/>'],
    ['wrong-value', 'true or false', '<a:Word xmi:id="5" flag="yes"/>'],
    ['wrong-value', 'must be an array', '<cas:Sofa xmi:id="5" sofaID="other" sofaArray="5"/>'],
    ['wrong-value', 'acme.Size', '<a:Word xmi:id="5" size="huge"/>'],
    ['wrong-value', 'hexadecimal', '<a:Word xmi:id="5" bytes="abc"/>'],
    ['wrong-value', 'acme.Token, but a acme.Word', '<a:Word xmi:id="5" next="2"/>'],
    ['unknown-id', 'the id 9', '<a:Word xmi:id="5" next="9"/>'],
    ['unknown-id', 'no Sofa with the id 9', '<a:Token xmi:id="5" sofa="9" begin="0" end="3"/>'],
    ['unknown-id', 'the id 9', '<cas:View sofa="1" members="9"/>'],
    ['duplicate-id', 'the id 2', '<a:Token xmi:id="2" sofa="1" begin="0" end="3"/>'],
    ['invalid-id', '"x"', '<a:Token xmi:id="x"/>'],
    ['wrong-view', '"other"', '<cas:View sofa="7" members="2"/><cas:Sofa xmi:id="7" sofaID="other"/>'],
    ['delta-cas', 'only the changes', '<cas:View sofa="1" added_members="2"/>'],
  ])('gives %s with the place: %s', (code, message, element) => {
    const error = failure(() => parse(xmi(`${SOFA}\n<a:Token xmi:id="2" sofa="1" begin="0" end="3"/>\n  ${element}`)));
    expect(error).toMatchObject({
      code,
      message: expect.stringContaining(message),
      place: { file: 'a', line: 4, column: 3 },
    });
  });

  it('suggests the type that was meant', () => {
    expect(failure(() => parse(xmi('<a:Wort/>'))).hint).toContain('Did you mean "acme.Word"?');
  });

  it.each(['SYSTEM "file:///etc/hostname"', '"internal"'])('never expands an entity (%s)', (definition) => {
    const content = wordFile('', '<label>&e;</label>')
      .toString()
      .replace('?>', `?><!DOCTYPE x [<!ENTITY e ${definition}>]>`);
    expect(failure(() => parse(content))).toMatchObject({ code: 'xml-entity', place: { line: 2 } });
  });
});

describe('XCAS', () => {
  it('reads the form from before Sofas', () => {
    const cas = parse(`<CAS><uima.tcas.Document _content="text">one two</uima.tcas.Document>
      <acme.Token _indexed="1" _id="1" sofa="1" begin="0" end="3">one</acme.Token>
      <acme.Word _indexed="true" _ref_sofa="1" begin="4" end="7" _ref_next="-1" _content="label">noun</acme.Word></CAS>`);
    expect(cas.select('Token')[0].coveredText).toBe('one');
    expect(cas.select('Word')[0]).toMatchObject({ coveredText: 'two', label: 'noun', next: null });
  });

  it("reads UIMA 1's Sofas, which annotations give by number", () => {
    const cas = parse(`<CAS><uima.cas.SofA _indexed="0" _id="8" sofaNum="1" sofaID="other" sofaString="b"/>
      <uima.cas.Sofa _indexed="0" _id="9" sofaNum="2" sofaID="_DefaultTextSofaName" sofaString="a"/>
      <acme.Token _indexed="1" _id="1" sofa="1" begin="0" end="1"/><acme.Token _indexed="2" _id="2" sofa="2" end="1"/></CAS>`);
    expect(cas.views().map((view) => view.select('Token')[0].coveredText)).toEqual(['a', 'b']);
  });

  it('refuses an array whose size is a lie', () => {
    expect(failure(() => parse('<CAS><uima.cas.LongArray _id="1" size="2000000000"/></CAS>')).code).toBe(
      'malformed-cas',
    );
  });
});

describe('JSON CAS', () => {
  const structures = (begin, end) => [
    { '%ID': 2, '%TYPE': 'acme.Token', '@sofa': 1, begin, end },
    { '%ID': 1, '%TYPE': 'uima.cas.Sofa', sofaID: '_InitialView', sofaString: '😀 é word' },
  ];
  const header = (encoding) => ({
    '%HEADER': { 'offset-encoding': encoding },
    '%VIEWS': { _InitialView: { '%MEMBERS': [2] } },
  });

  it.each([
    ['UTF-8', 8, 12],
    ['UTF-16', 5, 9],
    ['UTF-32', 4, 8],
  ])('converts %s offsets', (encoding, begin, end) => {
    expect(parse(json(structures(begin, end), header(encoding))).select('Token')[0].coveredText).toBe('word');
  });

  it('takes 5.0 for a whole number', () => {
    const content = json(structures(5, 9), header('UTF-16')).replace(/(?<=[:[])\d+/g, '$&.0');
    expect(parse(content).select('Token')[0].coveredText).toBe('word');
  });

  it('refuses an offset inside a character', () => {
    expect(failure(() => parse(json(structures(1, 4), header('UTF-8')))).code).toBe('wrong-value');
  });

  it('reads structures keyed by id, typed arrays, and a Long without loss', () => {
    const cas = parse(
      `{"%TYPES": {"T": {"%SUPER_TYPE": "uima.cas.TOP", "all": {"%RANGE": "T[]"}, "n": {"%RANGE": "uima.cas.Long"}}},
      "%FEATURE_STRUCTURES": {"1": {"%TYPE": "T", "n": 9007199254740993, "@all": 2}, "2": {"%TYPE": "T[]", "%ELEMENTS": [1, null]}},
      "%VIEWS": {"_InitialView": {"%MEMBERS": [1]}}}`,
      { typeSystem: undefined },
    );
    const [read] = cas.select('T');
    expect([read.n, ...read.all]).toEqual([9007199254740993n, read, null]);
  });

  it('carries its whole type system', () => {
    const { typeSystem } = parseCas(serializeCas(createCas(TYPES), { format: 'json' }));
    const described = ({ types }) =>
      types.map(({ name, supertype, allowedValues, features }) => [
        [name, supertype?.name, allowedValues],
        features.map((each) => [each.name, each.range.name, each.multipleReferencesAllowed]),
      ]);
    expect(described(typeSystem).sort()).toEqual(described(TYPES).sort());
  });
});

it.each([
  ['not-a-cas', '', undefined],
  ['not-a-cas', 'Dear Sir,', undefined],
  ['not-a-cas', '\n<typeSystemDescription/>', 2],
  ['not-a-cas', '{"name": "spanlight"}', 1],
  ['binary-cas', 'UIMA\0\0\0\x01', undefined],
  ['malformed-xml', '<CAS>\n<acme.Token></CAS>', 2],
  ['malformed-xml', '<CAS>\n\n<acme.Token begin="', 3],
  ['malformed-json', '{"%TYPES": {},\n "%VIEWS": {]}', 2],
  ['limit-exceeded', `<CAS>${'<a>'.repeat(100_000)}`, 1],
  ['limit-exceeded', '['.repeat(100_000), 1],
])('gives %s (case %#)', (code, content, line) => {
  const { place, ...error } = failure(() => parse(content));
  expect([error.code, place.file, place.line]).toEqual([code, 'a', line]);
});

it.each(FORMATS)('reads %s with a BOM, in UTF-16, or with CRLF alike', (format) => {
  const cas = casWith('café\n😀');
  cas.annotate('Token', 0, 4);
  const text = serializeCas(cas, { format }).toString();
  const variants = [`\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le'), text.replaceAll('\n', '\r\n')];
  for (const variant of variants) expect(contentOf(parse(variant))).toEqual(contentOf(cas));
});

it('fills a given CAS afresh, keeps its origin, and leaves it empty after a failure', () => {
  const into = casWith('old');
  into.origin = { name: 'a.txt' };
  expect(parseCas(wordFile(''), { into })).toBe(into);
  expect([into.documentText, into.origin]).toEqual(['one two three', { name: 'a.txt' }]);
  expect(failure(() => parseCas(wordFile('next="9"'), { into })).code).toBe('unknown-id');
  expect([into.sofaData, into.count('Word')]).toEqual([undefined, 0]);
});

describe('lenient loading', () => {
  const ONLY_TOKENS = new TypeSystem({ types: [{ name: 'acme.Token' }] });
  const FILE = xmi(`${SOFA}<a:Token xmi:id="7" sofa="1" begin="0" end="3"/>
    <a:Word xmi:id="2" sofa="1" begin="4" end="7" label="x" parts="7 2"/><cas:View sofa="1" members="2 7"/>`);

  it('names what it keeps aside, and writes it back beside later changes', () => {
    const warnings = [];
    const cas = parse(FILE, {
      typeSystem: ONLY_TOKENS,
      lenient: true,
      onWarning: (each) => warnings.push(each.message),
    });
    cas.remove(cas.select('Token')[0]);
    cas.annotate('Token', 8, 13);
    const back = parse(serializeCas(cas));
    expect(warnings).toEqual([expect.stringContaining('acme.Word')]);
    expect(back.select('Token').map((each) => each.coveredText)).toEqual(['three']);
    expect(Array.from(back.select('Word')[0].parts, (each) => each.coveredText)).toEqual(['one', 'two']);
  });

  it.each(['xcas', 'json'])('carries it into %s with inferred ranges, and says so', (format) => {
    const codes = [];
    const cas = parse(FILE, { typeSystem: ONLY_TOKENS, lenient: true });
    const back = parse(serializeCas(cas, { format, onWarning: ({ code }) => codes.push(code) }));
    expect(contentOf(back)).toEqual(contentOf(parse(FILE)));
    expect(codes).toEqual(['types-inferred']);
  });

  it('leaves an unknown feature of a built-in type out of another format, and says so', () => {
    const codes = [];
    const cas = parse(xmi(SOFA.replace('sofaNum', 'extra="x" sofaNum')), { lenient: true });
    const back = parse(serializeCas(cas, { format: 'json', onWarning: ({ code }) => codes.push(code) }));
    expect([back.documentText, codes]).toEqual(['one two three', ['types-inferred', 'unknown-feature']]);
  });

  it('drops a reference to nothing, and says so', () => {
    const codes = [];
    const cas = parse(wordFile('next="9"'), { lenient: true, onWarning: ({ code }) => codes.push(code) });
    expect([cas.select('Word')[0].next, codes]).toEqual([null, ['unknown-id']]);
  });
});

it('infers types where there is no type system', () => {
  const codes = [];
  const cas = parseCas(
    xmi(`${SOFA}<a:Meta xmi:id="8" sofa="1" begin="0" end="13" language="de"/><a:Note xmi:id="9" text="unindexed"/>
      <a:Token xmi:id="3" sofa="1" begin="0" end="3"/>
      <a:Event xmi:id="2" sofa="1" begin="0" end="7" year="2024" code="007" version="1.10" sure="true" score="0.5"
        big="9007199254740993" head="3" note="9" parts="3 9"><tags>a</tags></a:Event>
      <cas:View sofa="1" members="2 3 8"/>`),
    { onWarning: ({ code }) => codes.push(code) },
  );
  const [event] = cas.select('Event');
  expect(event).toMatchObject({
    coveredText: 'one two',
    year: 2024,
    code: '007',
    version: '1.10',
    sure: true,
    score: 0.5,
  });
  expect([event.big, event.head.coveredText, event.note.text]).toEqual([9007199254740993n, 'one', 'unindexed']);
  expect([[...event.parts], [...event.tags]]).toEqual([[event.head, event.note], ['a']]);
  expect([cas.documentLanguage, codes]).toEqual(['de', ['types-inferred']]);
});
