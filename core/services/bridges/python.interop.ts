import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { execute, spanlight } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { pythonWith } from '../../../testing/peers.mjs';
import { aggregateOf, casWith, collect, own, textsOf } from '../../components/testing/harness.ts';
import { createEngine } from '../../create.ts';
import { descriptorToXml } from '../../descriptors/write.ts';
import { failure } from '../../engine/testing/engines.ts';
import { loadCas } from '../../formats/index.ts';
import { casesOf } from '../../formats/testing/oracle.ts';
import { randomCases } from '../../formats/testing/random.ts';
import { contentOf, TYPES } from '../../formats/testing/samples.ts';
import { installedFile } from '../../io/installation.ts';
import { ask, expectGone, guest, here, MARK, marksOf, started, word } from './testing/guests.ts';

const part = (name, more = {}) => guest('spanlight.python', name, `${here('parts.py')}#${name}`, more);
const withWords = () => part('Probe', { typeSystem: { types: [MARK, ...TYPES.definition.types] } });

describe.each(['0.12.0', '0.10.1'])('a Python component on dkpro-cassis %s', (version) => {
  let python = '';
  const engineOf = (descriptor, options = {}) => started(descriptor, { python, log: () => {}, ...options });

  // While one engine lives, all the tests share its interpreter.
  beforeAll(async () => {
    python = pythonWith(`dkpro-cassis==${version}`);
    const keeper = await createEngine(part('Idle'), { python });
    return () => keeper.destroy();
  });

  it("gives back Apache UIMA's test CASes and random ones unchanged", async () => {
    const engine = await engineOf(part('Idle'));
    for (const cas of [
      ...casesOf('cas-suite').map((folder) => loadCas(join(folder, 'data.xmi'))),
      ...randomCases(60),
    ]) {
      const before = contentOf(cas);
      await engine.process(cas);
      expect(contentOf(cas)).toEqual(before);
    }
  });

  it('counts code points, also in annotations that are not indexed', async () => {
    const engine = await engineOf(withWords());
    const read = "[(w.get_covered_text(), w.next.get_covered_text(), w.size, w.big) for w in cas.select('acme.Word')]";
    const cas = casWith(
      engine,
      `(${read}, cas.add(make('acme.Token', begin=-3 + len(cas.sofa_string), end=len(cas.sofa_string))))[0] #😀ab🚀cd`,
    );
    const end = cas.documentText.length;
    const next = cas.create('acme.Word', { begin: end - 4, end });
    cas.annotate('acme.Word', end - 6, end - 4, { next, size: 'small', big: 2n ** 62n + 1n });
    await engine.process(cas);
    expect(marksOf(cas)).toEqual(["[('ab', '🚀cd', 'small', 4611686018427387905)]"]);
    expect([...textsOf(cas, 'acme.Token'), next.coveredText]).toEqual(['🚀cd', '🚀cd']);
  });

  it('may change and remove structures, and give a list for an array', async () => {
    const engine = await engineOf(withWords());
    const steps = [
      'w.numbers.elements.append(3)',
      "w.set('names', ['a', ''])",
      "w.set('score', 0.5)",
      "cas.remove(cas.select('acme.Token')[0])",
    ];
    const cas = casWith(engine, `[(${steps.join(', ')}) for w in cas.select('acme.Word')]`);
    const changed = cas.annotate('acme.Word', 0, 1, { numbers: [1, 2] });
    cas.annotate('acme.Token', 0, 1);
    await engine.process(cas);
    expect([[...changed.get('numbers')], [...changed.get('names')], changed.get('score')]).toEqual([
      [1, 2, 3],
      ['a', ''],
      0.5,
    ]);
    expect(cas.select('acme.Token')).toEqual([]);
  });

  it.each([
    ["cas.add(make('acme.Word', begin=0, end=1, size='huge'))", 'acme.Word:size takes one of small, large'],
    ["cas.add(make('acme.Word', begin=0, end=1, count='7'))", "acme.Word:count takes a uima.cas.Integer, not '7'"],
    ["cas.add(make('acme.Word', begin=0, end=1, next=make('acme.Token')))", 'takes a acme.Word, not acme.Token'],
    ["cas.add(make('acme.Word', begin=0, end=999))", 'cannot span 0 to 999'],
    ["setattr(cas, 'sofa_string', cas.sofa_string + '!')", 'cannot be changed'],
  ])('is refused %s', async (text, message) => {
    await expect(ask(await engineOf(withWords()), text)).rejects.toThrow(message);
  });

  it('gets parameters, resources and the wanted results', async () => {
    const dataPath = [folderWith({ 'table.txt': 'content' })];
    const probe = part('Probe', {
      parameters: [
        { name: 'Word', type: 'String' },
        { name: 'Sizes', type: 'Float', multiValued: true },
      ],
      settings: [{ name: 'Sizes', value: [1, 2.5] }],
      capabilities: [{ outputs: [{ name: 'test.Mark', allFeatures: true }] }],
      resourceDependencies: [{ key: 'Table' }],
    });
    const aggregate = aggregateOf(
      { A: probe },
      {
        parameters: [{ name: 'Word', type: 'String', overrides: ['A/Word'] }],
        ...word('größe'),
        resourceConfiguration: {
          resources: [{ name: 'T', specifier: { kind: 'fileResource', url: 'file:table.txt' } }],
          bindings: [{ key: 'A/Table', resource: 'T' }],
        },
      },
    );
    const engine = await engineOf(aggregate, { dataPath });
    const text =
      "self.word, context.parameter('Sizes'), context.resource('Table').read_text(), context.wants('Mark:value')";
    expect(await ask(engine, text)).toEqual(["('größe', [1.0, 2.5], 'content', True)"]);
    expect(await ask(engine, "context.wants('Mark')", { results: [] })).toEqual(['False']);
  });

  it('goes through the life cycle', async () => {
    const log: string[] = [];
    const engine = await engineOf(part('Probe'), { log: ({ level, message }) => log.push(`${level} ${message}`) });
    engine.setParameter('Word', 'new');
    await engine.reconfigure();
    expect(await ask(engine, 'self.word')).toEqual(['new']);
    await engine.batchProcessComplete();
    await engine.collectionProcessComplete();
    await engine.destroy();
    expect(log).toEqual(['error destroy', 'info batch', 'warning collection', 'error destroy']);
  });

  it('works on the views that are mapped to it', async () => {
    const sofaMappings = [
      { component: 'A', aggregateSofa: 'German' },
      { component: 'A', componentSofa: 'target', aggregateSofa: 'English' },
    ];
    const engine = await engineOf(aggregateOf({ A: part('Probe') }, { sofaMappings }));
    const cas = engine.newCas();
    cas.createView('German').documentText = "setattr(cas.create_view('target'), 'sofa_string', 'a😀')";
    await engine.process(cas);
    expect(marksOf(cas.view('German'))).toEqual(['None']);
    expect(textsOf(cas.view('English'), 'DocumentAnnotation')).toEqual(['a😀']);
  });

  it('multiplies', async () => {
    const delegates = { A: part('Splitter', { outputsNewCases: true }), B: part('Probe') };
    const engine = await engineOf(aggregateOf(delegates, { outputsNewCases: true }));
    expect((await collect(engine.outputs(casWith(engine, '1+1|2+2')))).map(marksOf)).toEqual([
      ['2', 'split'],
      ['4', 'split'],
    ]);
  });

  it("fails with its causes, its line and the document's name", async () => {
    const engine = await engineOf(part('Probe'));
    const cas = casWith(engine, 'fail()');
    cas.origin = { name: 'a.txt' };
    await expect(engine.process(cas)).rejects.toEqual(
      failure('component-failed', {
        message: expect.stringContaining("a.txt: RuntimeError: outer (caused by KeyError: 'inner')"),
        place: { file: here('parts.py'), line: expect.any(Number) },
      }),
    );
  });

  it.each([
    ['import acme_models.tagger', 'python-package-not-found', '-m pip install acme_models'],
    ['class A:\n  def process(self, cas): pass\nclass B(A): pass', 'invalid-component', 'mine.py#B'],
    ['def broken(:', 'component-failed', 'mine.py:1'],
  ])('is explained when its file is %j', async (source, code, text) => {
    const implementation = join(folderWith({ 'mine.py': source }), 'mine.py');
    const error = await engineOf(part('Mine', { implementation })).catch((thrown) => thrown);
    expect([error.code, String(error)]).toEqual([code, expect.stringContaining(text)]);
  });

  it('goes on in a new interpreter after one has died', async () => {
    const engine = await engineOf(part('Probe', word('kept')));
    await expect(ask(engine, "os.write(1, b'last words\\n'), os._exit(4)")).rejects.toEqual(
      failure('instance-lost', {
        message: expect.stringContaining('exit code 4'),
        hint: expect.stringContaining('last words'),
      }),
    );
    expect(await ask(engine, 'self.word')).toEqual(['kept']);
  });
});

describe('Python', () => {
  it('does not keep a program alive that never destroys its engine, and ends with it', async () => {
    const program = `const { createEngine } = await import(${JSON.stringify(`file://${installedFile('dist/index.js')}`)});
      const engine = await createEngine('probe.xml');
      const cas = engine.newCas();
      cas.documentText = 'os.getpid()';
      await engine.process(cas);
      console.log(cas.select('Mark')[0].value);`;
    const cwd = folderWith({ 'main.mjs': program, 'probe.xml': descriptorToXml(part('Probe')) });
    const env = { SPANLIGHT_PYTHON: pythonWith('dkpro-cassis==0.12.0') };
    const { code, stdout } = await execute(process.execPath, ['main.mjs'], { cwd, env });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^\d+\n$/)]);
    await expectGone(stdout);
  });

  it('costs only its document when it dies, even if a new start takes longer than the timeout', async () => {
    const slow = `import os, time
class Slow:
  def initialize(self, context): time.sleep(3)
  def process(self, cas): cas.sofa_string == 'die' and os._exit(1)`;
    const descriptor = descriptorToXml(part('Slow', { implementation: './slow.py' }));
    const cwd = folderWith({ 'slow.py': slow, 'slow.xml': descriptor, 'in/a': 'die', 'in/b': 'fine' });
    const flags = [
      '--out',
      'out',
      '--python',
      pythonWith('dkpro-cassis==0.12.0'),
      '--threads',
      '1',
      '--timeout',
      '2500',
    ];
    const { stdout } = await spanlight(['analyze', 'slow.xml', 'in', '--json', ...flags], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ processed: 1, failures: [{ document: 'a' }] });
  });

  it("writes nothing beside an annotator's file, which may be in the installation", async () => {
    const descriptor = descriptorToXml(part('Mine', { implementation: './mine.py' }));
    const mine = 'class Mine:\n  def process(self, cas): pass';
    const cwd = folderWith({ 'own/mine.py': mine, 'own/mine.xml': descriptor, 'a.txt': 'a' });
    const env = { SPANLIGHT_PYTHON: pythonWith('dkpro-cassis==0.12.0'), PYTHONDONTWRITEBYTECODE: '' };
    expect(await spanlight(['analyze', 'own/mine.xml', 'a.txt', '--out', 'out'], { cwd, env })).toHaveProperty(
      'code',
      0,
    );
    expect(readdirSync(join(cwd, 'own'))).toEqual(['mine.py', 'mine.xml']);
  });

  it('is explained when it lacks cassis', async () => {
    await expect(started(part('Idle'), { python: pythonWith('six==1.17.0') })).rejects.toEqual(
      failure('python-package-not-found', { hint: expect.stringContaining('pip install dkpro-cassis') }),
    );
  });

  it('runs the spaCy example with a blank pipeline and an entity ruler', async () => {
    const patterns = [
      { label: 'ORG', pattern: 'Acme 🚀 Labs' },
      { label: 'PERSON', pattern: [{ LOWER: 'ada' }, { IS_TITLE: true }] },
      { label: 'PRODUCT', pattern: 'Widget' },
    ];
    const cwd = folderWith({
      'in/a.txt': '😀 Ada Example joined Acme 🚀 Labs.\r\n\r\nThe Widget 👍 ships.',
      'patterns.jsonl': patterns.map((each) => JSON.stringify(each)).join('\n'),
    });
    const python = pythonWith('dkpro-cassis==0.12.0', 'spacy==3.8.21');
    const flags = ['--out', 'out', '--python', python, '--set', 'Patterns=patterns.jsonl', '--threads', '1'];
    const { code, stderr } = await spanlight(['analyze', own('python/Spacy'), 'in', ...flags], { cwd });
    expect(code, stderr).toBe(0);
    const cas = loadCas(join(cwd, 'out/a.txt.xmi'));
    expect(textsOf(cas, 'Token').join(' ')).toBe('😀 Ada Example joined Acme 🚀 Labs . The Widget 👍 ships .');
    expect(textsOf(cas, 'Sentence')).toEqual(['😀 Ada Example joined Acme 🚀 Labs.', 'The Widget 👍 ships.']);
    expect(cas.select('Entity').map((entity) => `${entity.get('label')} ${entity.coveredText}`)).toEqual([
      'PERSON Ada Example',
      'ORG Acme 🚀 Labs',
      'PRODUCT Widget',
    ]);
    expect([...textsOf(cas, 'Person'), ...textsOf(cas, 'Organization')]).toEqual(['Ada Example', 'Acme 🚀 Labs']);
  });
});
