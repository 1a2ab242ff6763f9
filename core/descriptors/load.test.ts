import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { checkShape } from './checks/shape.ts';
import { loadDescriptor, parseDescriptor } from './load.ts';
import { KIND_NAMES } from './schema/roots.ts';
import { EVERY_KIND } from './testing/every-kind.ts';
import { content, cpe, engine, processor, setting, tag, type, typeSystem } from './testing/samples.ts';
import { descriptorToXml } from './write.ts';

const withValue = (value) => engine('A', tag('configurationParameterSettings', setting('P', value)));

describe('reading a descriptor', () => {
  it.each(EVERY_KIND)('gives back every field of a written $kind', (descriptor) => {
    expect(content(parseDescriptor(descriptorToXml(descriptor)))).toEqual(descriptor);
  });

  it('gives descriptors of a shape that saving accepts', () => {
    expect(EVERY_KIND.flatMap((sample) => checkShape(parseDescriptor(descriptorToXml(sample))))).toEqual([]);
  });

  it('has a sample of every kind', () => {
    expect(new Set(EVERY_KIND.map(({ kind }) => kind))).toEqual(new Set(Object.keys(KIND_NAMES)));
  });

  it.each([
    ['<string> two\n words </string>', 'two\n words'],
    ['<string>\u00a0a</string>', '\u00a0a'],
    ['<string><![CDATA[a<b]]>&#38;<!-- c --></string>', 'a<b&'],
    ['<string/>', ''],
    ['<integer>+007</integer>', 7],
    ['<float>1.5e2f</float>', 150],
    ['<float>-Infinity</float>', '-Infinity'],
    ['<long>9223372036854775807</long>', '9223372036854775807'],
    ['<boolean>TRUE</boolean>', true],
    ['<array/>', []],
    ['<array_p><integer_p>1</integer_p></array_p>', [1]],
  ])('reads the value %j', (xml, value) => {
    expect(parseDescriptor(withValue(xml)).settings[0].value).toEqual(value);
  });

  it('fills in environment variables', () => {
    vi.stubEnv('ACME_HOME', '/opt/acme');
    onTestFinished(() => vi.unstubAllEnvs());
    const { settings } = parseDescriptor(withValue('<string><envVarRef>ACME_HOME</envVarRef>/words</string>'));
    expect(settings[0].value).toBe('/opt/acme/words');
  });

  it('reads older spellings', () => {
    const index = tag('fsIndexDescription', tag('label', 'L'), tag('typeName', 'a.T'));
    const priorities = tag('typePriorities', tag('priorityLists', tag('priorityList', tag('type', 'a.T'))));
    const old = engine('A', priorities + tag('fsIndexes', index)).replaceAll(
      'analysisEngineDescription',
      'taeDescription',
    );
    expect(content(parseDescriptor(old))).toMatchObject({
      kind: 'analysisEngine',
      typePriorities: { lists: [{ types: ['a.T'] }] },
      indexCollection: { indexes: [{ label: 'L', type: 'a.T', kind: 'sorted' }] },
    });
  });

  it('takes an operational property that is left out for false, as Apache UIMA does', () => {
    const descriptor = parseDescriptor(engine('A', tag('operationalProperties', tag('modifiesCas', 'true'))));
    expect(descriptor).toMatchObject({ modifiesCas: true, multipleDeploymentAllowed: false });
  });

  it('reads a checkpoint time with a unit', () => {
    expect(parseDescriptor(cpe([], tag('cpeConfig', '<checkpoint time="3000ms"/>'))).checkpoint.time).toBe(3000);
  });

  it.each(['\n', '\r\n', '\r'])('counts lines that end in %j', (end) => {
    const { types } = parseDescriptor(typeSystem([`${end}${end}  ${type('a.T')}`]));
    expect(types[0].place).toEqual({ line: 3, column: 3 });
  });
});

describe('bad input', () => {
  const entity = `<!DOCTYPE x [<!ENTITY e SYSTEM "words.txt">]>\n${tag('typeSystemDescription', '\n<name>&e;</name>')}`;

  it.each([
    ['an empty file', '', 'malformed-xml', /empty/, 1],
    ['a wrong end tag', '<typePriorities>\n<name>a\n</typePriorities>', 'malformed-xml', /<name> from line 2/, 3],
    ['a bare ampersand', '<typePriorities>\n<name>R & D</name>\n\n</typePriorities>', 'malformed-xml', /"&"/, 2],
    ['a file cut short', '<typePriorities>\n<name>a', 'malformed-xml', /unclosed tag/, 2],
    ['an external entity', entity, 'malformed-xml', /entity/, 3],
    ['other XML', '<html/>', 'not-a-descriptor', /<html>/, 1],
    ['too many elements', `<a>${'<b/>'.repeat(500_000)}`, 'limit-exceeded', /500,000 elements/, 1],
    ['deep nesting', '<a>'.repeat(100_000), 'limit-exceeded', /200/, 1],
    ['an Integer beyond 32 bits', withValue('\n<integer>2147483648</integer>'), 'invalid-value', /not an Integer/, 2],
    [
      'a mixed array',
      withValue('<array><integer>1</integer><string>a</string></array>'),
      'invalid-value',
      /same type/,
      1,
    ],
    ['a type with no name', typeSystem(['\n<typeDescription/>']), 'missing-element', /needs <name>/, 2],
    ['an unknown deployment', cpe([processor('A', '', 'far')]), 'invalid-value', /integrated, local or remote/, 1],
  ])('names the place and the cause of %s', (_, text, code, message, line) => {
    const expected = { code, message: expect.stringMatching(message), place: expect.objectContaining({ line }) };
    expect(() => parseDescriptor(text)).toThrow(expect.objectContaining(expected));
  });

  it('says what a descriptor of the wrong kind is', () => {
    expect(() => parseDescriptor(typeSystem(), { kind: 'cpe' })).toThrow('is a type system, but a CPE is needed');
  });

  it('refuses a file beyond the size limit', async () => {
    const folder = folderWith({ 'big.xml': Buffer.alloc(33 * 2 ** 20) });
    await expect(loadDescriptor(join(folder, 'big.xml'))).rejects.toMatchObject({ code: 'limit-exceeded' });
  });
});
