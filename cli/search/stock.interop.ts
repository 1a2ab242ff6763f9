import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadCas } from '../../core/formats/index.ts';
import { namesFound, open, write } from '../../core/search/testing/build.ts';
import { execute, PROGRAM, spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { shared, stock, stockResources } from '../../testing/shared.mjs';

const STEPS = ['analysis_engine/SimpleTokenAndSentenceAnnotator.xml', 'tutorial/ex6/UimaMeetingDetectorTAE.xml'];

it("answers the guide's queries on Apache UIMA's own example, from saved files and from a run", async () => {
  const cwd = folderWith();
  const specification = stock('tutorial/search/MeetingIndexBuildSpec.xml');
  const indexer = join(PROGRAM, '../../descriptors/consumers/SemanticSearchIndexer.xml');
  const consumers = [
    'cas_consumer/XmiWriterCasConsumer.xml,OutputDirectory=xmi',
    `${indexer},IndexDirectory=run,IndexBuildSpecification=${specification}`,
  ];
  writeFileSync(
    join(cwd, 'cpe.xml'),
    execFileSync(shared('tools/make-cpe'), [shared('uima/examples/data'), '2', ...STEPS, ...consumers]),
  );
  expect(
    (await spanlight(['run', 'cpe.xml', '--datapath', stockResources()], { cwd, env: { SPANLIGHT_HOME: cwd } })).code,
  ).toBe(0);
  expect(await spanlight(['index', 'xmi', '--out', 'saved', '--spec', specification], { cwd })).toMatchObject({
    code: 0,
    stderr: '',
  });
  for (const index of [open(join(cwd, 'run')), open(join(cwd, 'saved'))]) {
    expect(await namesFound(index, '<Meeting>UIMA</Meeting>')).toEqual([
      'UIMASummerSchool2003.txt',
      'UIMA_Seminars.txt',
    ]);
    expect(await namesFound(index, '<RoomNumber building="Yorktown"/>')).toContain(
      'SeminarChallengesInSpeechRecognition.txt',
    );
    const count = async (tag) => (await index.concordance(`<${tag}/>`)).total;
    expect(await Promise.all(['RoomNumber', 'DateAnnot', 'TimeAnnot', 'Meeting', 'UimaMeeting'].map(count))).toEqual([
      44, 14, 26, 13, 9,
    ]);
    expect(index.document('UIMA_Seminars.txt').originalFile).toBe(shared('uima/examples/data/UIMA_Seminars.txt'));
  }
});

it("finds each word and each annotation of the CASes in Apache UIMA's test suite", async () => {
  let words = 0;
  for (const name of readdirSync(shared('uima/cas-suite'))) {
    const folder = shared('uima/cas-suite', name);
    const cas = loadCas(
      join(
        folder,
        readdirSync(folder).find((file) => file.endsWith('.xmi')),
      ),
    );
    const index = open(write(folderWith(), { [name]: cas }));
    for (const view of cas.views().filter(({ documentText }) => documentText)) {
      const tagged = view.select(cas.typeSystem.annotation).filter(({ type }) => type.shortName !== 'Token');
      for (const { type, begin, end } of tagged.filter((each) => each.end <= view.documentText.length)) {
        expect(await index.matches(`<${type.shortName}/>`, name), name).toContainEqual(
          expect.objectContaining({ begin, end }),
        );
      }
      const tokens = view.select(cas.typeSystem.annotation).filter(({ type }) => type.shortName === 'Token');
      const texts = tokens.length > 0 ? tokens.map(({ coveredText }) => coveredText) : view.documentText.split(/\s+/);
      for (const word of texts.filter((text) => /^\w+$/.test(text))) {
        expect(await namesFound(index, word), `${name}: ${word}`).toEqual([name]);
        words++;
      }
    }
  }
  expect(words).toBeGreaterThan(200);
});

// Node cannot open a terminal for a child. This types each input once the output has the text that goes with it.
const TYPIST = `
import json, os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[2], sys.argv[2:])
for awaited, keys in json.loads(sys.argv[1]):
    seen = ""
    while awaited not in seen: seen += os.read(terminal, 4096).decode(errors="replace")
    print(awaited)
    os.write(terminal, keys.encode())
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
`;

it('is an interactive searcher on a terminal, with completion, paging and history', async () => {
  const index = write(folderWith(), { a: '[Person|Ann] sings', b: '[Person|Bo] sings' });
  const dialogue = [
    ['search> ', '<Per'],
    ['<Per', '\t'],
    ['son', '/>\r'],
    ['1. a', '\r'],
    ['2. b', ':group\r'],
    ['1  Ann', '<x\r'],
    ['query:1:3: error', '\x1b[A'],
    ['<x', '\x03'],
    ['search> ', ':quit\r'],
  ];
  const args = ['-c', TYPIST, JSON.stringify(dialogue), process.execPath, PROGRAM, 'search', index, '--limit', '1'];
  const { stdout } = await execute('python3', args, { env: { NO_COLOR: '1', TERM: 'xterm' } });
  expect(stdout.trimEnd().split('\n')).toEqual([...dialogue.map(([awaited]) => awaited), '0']);
}, 60_000);
