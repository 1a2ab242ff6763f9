import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import {
  aggregate,
  capability,
  cpe,
  engine,
  parameter,
  processor,
  READER,
  setting,
  tag,
  type,
  typeSystem,
} from './testing/samples.ts';
import { validateDescriptor, validateFile } from './validate.ts';

const declares = (...parameters) => tag('configurationParameters', ...parameters);
const sets = (...settings) => tag('configurationParameterSettings', ...settings);
const flow = (...nodes) => tag('flowConstraints', tag('fixedFlow', ...nodes));
const overrides = (target, of = 'Integer', mark = '') =>
  parameter('P', of, tag('overrides', mark + tag('parameter', target)));
const TYPES = typeSystem([type('a.Room', undefined, { wing: 'uima.cas.String' }), type('a.Hall', 'a.Room')]);
const LIMIT = declares(parameter('Limit', 'Integer'));
const NEEDS_ROOM = (mark = '') => engine('B', TYPES + capability(tag('inputs', mark + tag('type', 'a.Room'))));
const NEEDS_WORDS = (mark = '') =>
  engine('A', '', tag('externalResourceDependencies', mark + tag('externalResourceDependency', tag('key', 'Words'))));
const MANDATORY = (mark = '') => engine('A', declares(mark + parameter('Limit', 'Integer', tag('mandatory', 'true'))));
const maps = (...content) => tag('sofaMappings', tag('sofaMapping', ...content, tag('aggregateSofaName', 'text')));
const resources = (url, binding) =>
  tag(
    'resourceManagerConfiguration',
    tag('externalResources', tag('externalResource', tag('name', 'R'), url)),
    tag('externalResourceBindings', binding),
  );
const fileAt = (url) => tag('fileResourceSpecifier', tag('fileUrl', url));
const binds = (key, resource) => tag('externalResourceBinding', key, resource);
const [KEY, RESOURCE] = [tag('key', 'A/Words'), tag('resourceName', 'R')];
const item = (...content) => tag('indexBuildSpecification', tag('indexBuildItem', tag('name', 'a.Room'), ...content));

const PARTS = {
  'Reader.xml': READER,
  'A.xml': engine(
    'A',
    LIMIT + TYPES + capability(tag('outputs', tag('type', 'a.Hall')), tag('outputSofas', tag('sofaName', 'out'))),
  ),
  'B.xml': NEEDS_ROOM(),
  'Remote.xml': tag('uriSpecifier', tag('uri', 'a'), tag('protocol', 'Vinci')),
};

/** The problems as `severity code`, and the places that `^` marks beside those that were reported. */
function validate(root, others = {}) {
  const files = { ...PARTS, ...others, 'root.xml': root };
  const texts = Object.entries(files).map(([name, text]) => [name, text.replaceAll('^', '\n  ')]);
  const folder = folderWith(Object.fromEntries(texts));
  const marked = Object.entries(files).flatMap(([name, text]) =>
    text
      .split('^')
      .slice(1)
      .map((_, index) => ({ file: join(folder, name), line: index + 2, column: 3 })),
  );
  const problems = validateFile(join(folder, 'root.xml'));
  return {
    found: problems.map(({ severity, code }) => `${severity} ${code}`),
    places: problems.map(({ place }) => place),
    marked,
  };
}

describe('validation points at', () => {
  it.each([
    [
      'a supertype',
      'error unknown-type',
      typeSystem([tag('typeDescription', tag('name', 'a.T'), '^', tag('supertypeName', 'a.U'))]),
    ],
    ['a range', 'error unknown-type', typeSystem([type('a.T', undefined, { f: 'a.U' }).replace('<range', '^<range')])],
    ['an output', 'error unknown-type', engine('A', TYPES + capability(tag('outputs', '^', tag('type', 'a.Rom'))))],
    [
      'a feature',
      'error unknown-feature',
      engine('A', TYPES + capability(tag('outputs', '^', tag('feature', 'a.Hall:wig')))),
    ],
    [
      'a priority',
      'error unknown-type',
      engine('A', tag('typePriorities', tag('priorityList', '^', tag('type', 'a.U')))),
    ],
    [
      'a parameter',
      'error unknown-parameter',
      engine('A', LIMIT + sets(setting('Limt', '<string/>').replace('<name>', '^$&'))),
    ],
    [
      'a value of the wrong type',
      'error wrong-parameter-type',
      engine('A', LIMIT + sets(setting('Limit', '^<string>1</string>'))),
    ],
    ['a list for one value', 'error wrong-parameter-type', engine('A', LIMIT + sets(setting('Limit', '^<array/>')))],
    ['a repeated parameter', 'error repeated-parameter', engine('A', declares(parameter('P'), '^', parameter('P')))],
    [
      'a parameter that a CPE may set',
      'warning unset-parameter',
      READER.replace('</name>', `$&${declares('^', parameter('P', 'String', tag('mandatory', 'true')))}`),
    ],
    ['an unset parameter', 'error unset-parameter', MANDATORY('^')],
    [
      'an unreadable value, once',
      'error invalid-value',
      MANDATORY().replace('</analysisEngineM', `${sets(setting('Limit', '^<integer>x</integer>'))}$&`),
    ],
    ['two spellings of one element', 'error conflicting-elements', engine('A', '<fsIndexes/>^<fsIndexCollection/>')],
    [
      'an aggregate with no multiplier',
      'error invalid-aggregate',
      `^${aggregate(['A'], tag('operationalProperties', tag('outputsNewCASes', 'true')))}`,
    ],
    ['an element', 'warning unknown-element', engine('A', '^<capabilitys/>')],
    [
      'a module',
      'error module-not-found',
      engine('A')
        .replace('org.apache.uima.java', 'spanlight.js')
        .replace(/(<annotator\w+>)acme.A/, '^$1./a.mjs'),
    ],
    ['a flow key', 'error unknown-delegate', aggregate(['A'], flow(tag('node', 'A'), '^', tag('node', 'C')))],
    [
      'a delegate out of the flow',
      'warning unused-delegate',
      aggregate(['A'], flow()).replace('<delegateAnalysisEngine ', '^$&'),
    ],
    [
      'a missing delegate, once',
      'error import-not-found',
      aggregate(['C'], declares(overrides('C/Limit'))).replace('<import', '^$&'),
    ],
    ["an override's key", 'error unknown-delegate', aggregate(['A'], declares(overrides('C/Limit', 'Integer', '^')))],
    ["an override's name", 'error unknown-parameter', aggregate(['A'], declares(overrides('A/Limt', 'Integer', '^')))],
    ["an override's type", 'error invalid-override', aggregate(['A'], declares(overrides('A/Limit', 'String', '^')))],
    [
      'an implicit override',
      'error invalid-override',
      aggregate(['A'], declares(parameter('Limit', 'Integer').replace('<name>', '^$&'))),
    ],
    ['an input that comes too late', 'warning input-not-produced', aggregate(['B', 'A']), { 'B.xml': NEEDS_ROOM('^') }],
    ["a Sofa mapping's key", 'error unknown-delegate', aggregate(['A'], '', maps('^', tag('componentKey', 'C')))],
    [
      'a Sofa',
      'error unknown-sofa',
      aggregate(['A'], '', maps(tag('componentKey', 'A'), '^', tag('componentSofaName', 'ot'))),
    ],
    ['an unbound resource', 'error unbound-resource', aggregate(['A']), { 'A.xml': NEEDS_WORDS('^') }],
    ['a resource that an aggregate may bind', 'warning unbound-resource', NEEDS_WORDS('^')],
    [
      'a resource',
      'error unknown-resource',
      aggregate(['A'], '', resources(fileAt('A.xml'), binds(KEY, '^<resourceName>S</resourceName>'))),
      { 'A.xml': NEEDS_WORDS() },
    ],
    [
      "a binding's key",
      'warning unknown-dependency',
      aggregate(['A'], '', resources(fileAt('A.xml'), binds(`^${KEY}`, RESOURCE))),
    ],
    [
      "a resource's file",
      'warning resource-not-found',
      aggregate(['A'], '', resources(`^${fileAt('file:lost.txt')}`, '')),
    ],
    [
      "a CPE's setting",
      'error wrong-parameter-type',
      cpe([processor('A', sets(setting('Limit', '^<string>x</string>')))]),
    ],
    [
      "a CPE's setting that the component lacks",
      'warning unknown-parameter',
      cpe([processor('A', sets(setting('Limt', '<integer>1</integer>').replace('<name>', '^$&')))]),
    ],
    [
      "a CPE's Sofa",
      'error unknown-sofa',
      cpe([processor('A', tag('sofaNameMappings', '^<sofaNameMapping cpeSofaName="a" componentSofaName="b"/>'))]),
    ],
    ['a repeated processor', 'error repeated-key', cpe([processor('A'), '^', processor('A')])],
    [
      'a remote processor that is no service',
      'error wrong-descriptor-kind',
      cpe([processor('A', '', 'remote').replace('<import', '^$&')]),
    ],
    [
      'a thread count',
      'error out-of-range',
      cpe([]).replace('Count="2"', 'Count="0"').replace('<casProcessors', '^$&'),
    ],
    ['a protocol', 'error unknown-protocol', tag('uriSpecifier', tag('uri', 'a'), '^', tag('protocol', 'Vinchi'))],
    ['a style', 'warning unknown-style', item(tag('indexRule', '^<style name="Word"/>'))],
    ['a filter', 'error invalid-filter', item('^', tag('filter syntax="FeatureValue"', 'wing = east'))],
    ['a fault in an imported file', 'error malformed-xml', aggregate(['A']), { 'A.xml': '<a>^</b>' }],
  ])('%s', (_, problem, root, others = {}) => {
    const { found, places, marked } = validate(root, others);
    expect(found).toEqual([problem]);
    expect(places).toEqual(marked);
  });

  it('every fault of a file, in order', () => {
    const broken = sets(setting('Limit', '^<string/>'), setting('P', '^<float>x</float>'));
    const { found, places, marked } = validate(
      engine('A', `${LIMIT}${broken}${capability(tag('outputs', '^<type>a.U</type>'))}^<odd/>`),
    );
    expect(found).toEqual([
      'error wrong-parameter-type',
      'error invalid-value',
      'error unknown-type',
      'warning unknown-element',
    ]);
    expect(places).toEqual(marked);
  });
});

describe('validation accepts', () => {
  it.each([
    ['an input whose subtype is produced earlier', cpe([processor('A'), processor('B')])],
    ['an input that a service may produce', aggregate(['Remote', 'B'])],
    ["an input of the aggregate's own", aggregate(['B'], capability(tag('inputs', tag('type', 'a.Room'))))],
    [
      'a mandatory parameter that the CPE sets',
      cpe([processor('A', sets(setting('Limit', '<integer>1</integer>')))]),
      { 'A.xml': MANDATORY() },
    ],
    [
      'a mandatory parameter that the aggregate sets',
      aggregate(['A'], declares(overrides('A/Limit')) + sets(setting('P', '<integer>1</integer>'))),
      { 'A.xml': MANDATORY() },
    ],
    [
      'a resource that the CPE binds',
      cpe([processor('A')], '<resourceManagerConfiguration href="R.xml"/>'),
      { 'A.xml': NEEDS_WORDS(), 'R.xml': resources(fileAt('A.xml'), binds(KEY, RESOURCE)) },
    ],
  ])('%s', (_, root, others = {}) => {
    expect(validate(root, others).found).toEqual([]);
  });
});

it('validates unsaved text in place of the file, also where an import comes back to it', () => {
  const folder = folderWith({ 'A.xml': 'not XML', 'B.xml': typeSystem([type('a.B', 'a.A')], ['location="A.xml"']) });
  expect(validateFile(join(folder, 'A.xml'), { text: typeSystem([type('a.A')], ['location="B.xml"']) })).toEqual([]);
});

it('validates a descriptor that was built in code', () => {
  const descriptor = {
    kind: 'analysisEngine',
    implementation: 'a.A',
    parameters: [{ name: 'P', type: 'Integer' }],
    settings: [{ name: 'P', value: 'x' }],
  };
  expect(validateDescriptor({ kind: 'cpe', processors: [{ name: 'A', descriptor }] }).map(({ code }) => code)).toEqual([
    'missing-element',
    'wrong-parameter-type',
  ]);
});

it.each([
  ['A.xml', 'descriptor must be an object, not "A.xml".'],
  [{ kind: 'engine' }, 'descriptor.kind cannot be "engine".'],
  [{ kind: 'cpe', processors: [{ name: 'A' }] }, 'descriptor.processors[0].descriptor is missing.'],
  [{ kind: 'cpe', processors: [], threads: 1.5 }, 'descriptor.threads must be a whole number, not "1.5".'],
  [{ kind: 'casConsumer', settings: { A: 1 } }, 'descriptor.settings must be an array.'],
  [
    { kind: 'cpe', reader: { descriptor: { kind: 'collectionReader', parameters: [{ name: 'P' }] } } },
    'descriptor.reader.descriptor.parameters[0].type is missing.',
  ],
])('names the field that is wrong in %j', (descriptor, message) => {
  expect(validateDescriptor(descriptor)).toMatchObject([{ code: 'invalid-descriptor', message }]);
});

describe('a missing resource file', () => {
  const declaring = (name, url) => engine(name, '', resources(fileAt(url), ''));

  it.each([
    ['that two delegates name is reported once', '', ['warning resource-not-found']],
    [
      'that the aggregate names too is reported once',
      resources(fileAt('lost.txt'), ''),
      ['warning resource-not-found'],
    ],
    ["is no fault where the aggregate's declaration takes its place", resources(fileAt('A.xml'), ''), []],
  ])('%s', (_, outer, found) => {
    const delegates = { 'A.xml': declaring('A', 'lost.txt'), 'B.xml': declaring('B', 'lost.txt') };
    expect(validate(aggregate(['A', 'B'], '', outer), delegates).found).toEqual(found);
  });

  it.each([
    ['in the usual folder', 'resources', []],
    ['above the one that was given', 'lists', ['lists/acme/en']],
  ])('comes with a data path that works, %s', (_, root, given) => {
    const files = { 'desc/a/A.xml': declaring('A', 'file:acme/en/words.txt'), [`${root}/acme/en/words.txt`]: '' };
    const folder = folderWith(files);
    const problemsWith = (dataPath) => validateFile(join(folder, 'desc/a/A.xml'), { dataPath });
    const [{ hint }] = problemsWith(given.map((each) => join(folder, each)));
    expect(problemsWith([/Add (.*) with --datapath/.exec(hint)[1]])).toEqual([]);
  });

  it('names the top of its path where no folder nearby has it', () => {
    const [{ hint }] = validateFile('A.xml', { text: declaring('A', 'file:acme/en/words.txt') });
    expect(hint).toContain('Add the folder that holds the folder "acme" with --datapath.');
  });
});

it.each([
  ['the protocol VinciBinaryCAS', tag('uriSpecifier', tag('uri', 'a'), tag('protocol', 'VinciBinaryCAS'))],
  [
    "a module's path with backslashes",
    engine('A').replace('org.apache.uima.java', 'spanlight.js').replace('acme.A', '.\\lib\\a.mjs'),
  ],
])('accepts %s, as a run does', (_, xml) => {
  expect(validate(xml, { 'lib/a.mjs': '' }).found).toEqual([]);
});

describe('spanlight validate', () => {
  const FILES = { 'good.xml': TYPES, 'odd.xml': engine('A', '\n<odd/>'), 'bad.xml': MANDATORY('\n ') };

  it('prints a line for each problem, and fails only on errors', async () => {
    const cwd = folderWith(FILES);
    expect(await spanlight(['validate', 'good.xml', 'odd.xml'], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^odd.xml:2:1: warning: /),
    });
    const { code, stdout } = await spanlight(['validate', 'lost.xml', 'bad.xml'], { cwd });
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /^lost.xml: error: cannot be read.*\nbad.xml:2:2: error: the mandatory parameter "Limit" of "A" has no value.\n/,
    );
  });

  it('prints JSON on one line', async () => {
    const cwd = folderWith(FILES);
    const { stdout } = await spanlight(['validate', '--json', 'bad.xml'], { cwd });
    const problem = { file: join(cwd, 'bad.xml'), line: 2, column: 2, severity: 'error', code: 'unset-parameter' };
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([{ valid: false, errors: 1, warnings: 0, problems: [problem] }]);
  });

  it('does not run the module that a descriptor names', async () => {
    const xml = engine('A').replace('org.apache.uima.java', 'spanlight.js').replace('acme.A', './a.mjs');
    const cwd = folderWith({ 'A.xml': xml, 'a.mjs': "(await import('node:fs')).writeFileSync('ran', '');" });
    expect((await spanlight(['validate', 'A.xml'], { cwd })).code).toBe(0);
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
  });
});
