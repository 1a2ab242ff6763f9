import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { loadCas } from '../../core/formats/index.ts';
import { execute, PROGRAM, spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { mailCorpus, shared, stock, stockResources } from '../../testing/shared.mjs';

const TOKENS = 'analysis_engine/SimpleTokenAndSentenceAnnotator.xml';
const MEETINGS = 'tutorial/ex6/UimaMeetingDetectorTAE.xml';

function workspace() {
  const cwd = folderWith();
  const env = {
    UIMA_DATAPATH: stockResources(),
    JAVA_OPTS: `-Duima.datapath=${stockResources()}`,
    SPANLIGHT_HOME: cwd,
  };
  return {
    cwd,
    env,
    json: async (...args) => JSON.parse((await spanlight([...args, '--json'], { cwd, env })).stdout),
    oracle: (...args) => execute(shared('tools/uima-oracle'), args, { cwd, env }),
    xmiFiles: (folder) => readdirSync(join(cwd, folder)).filter((file) => file !== 'typesystem.xml'),
    async makeCpe(input, ...components) {
      const { stdout } = await execute(shared('tools/make-cpe'), [input, '2', ...components], { cwd });
      writeFileSync(join(cwd, 'cpe.xml'), stdout);
    },
  };
}

it("runs Apache UIMA's example CPE unchanged, and finds its meetings", async () => {
  const { json, makeCpe } = workspace();
  await makeCpe(
    shared('uima/examples/data'),
    TOKENS,
    MEETINGS,
    'cas_consumer/XmiWriterCasConsumer.xml,OutputDirectory=out',
  );
  const { annotations, ...result } = await json('run', 'cpe.xml');
  expect(result).toMatchObject({ status: 'completed', processed: 8, failed: 0 });
  const counts = ['RoomNumber', 'DateAnnot', 'TimeAnnot', 'Meeting', 'UimaMeeting'].map(
    (type) => annotations[`org.apache.uima.tutorial.${type}`],
  );
  expect(counts).toEqual([44, 14, 26, 13, 9]);
  await json('index', 'out', '--out', 'index', '--spec', stock('tutorial/search/MeetingIndexBuildSpec.xml'));
  const { hits } = await json('search', 'index', '<Meeting>UIMA</Meeting>');
  expect(hits.map(({ document }) => document).sort()).toEqual(['UIMASummerSchool2003.txt', 'UIMA_Seminars.txt']);
});

it('analyzes into the CASes that Apache UIMA makes', async () => {
  const { cwd, json, oracle, xmiFiles } = workspace();
  await oracle('analyze', stock(MEETINGS), shared('uima/examples/data'), 'theirs');
  await json('analyze', stock(MEETINGS), shared('uima/examples/data'), '--out', 'ours', '--no-source-info');
  const pairs = xmiFiles('theirs').map((file) => `ours/typesystem.xml\ttheirs/${file}\tours/${file}`);
  writeFileSync(join(cwd, 'pairs'), pairs.join('\n'));
  expect((await oracle('same', 'pairs')).stdout).toBe('8 of 8 equal\n');
});

it('has every mail once, in whole files, after being killed again and again', async () => {
  const { cwd, env, json, xmiFiles } = workspace();
  const args = ['analyze', stock(TOKENS), mailCorpus(), '--threads', '2'];
  const killed = [...args, '--out', 'out', '--index', 'index', '--checkpoint', 'state', '--resume'];
  for (const written of [300, 1800, 3300]) {
    const child = spawn(process.execPath, [PROGRAM, ...killed], {
      cwd,
      env: { ...process.env, ...env },
      stdio: 'ignore',
    });
    const ended = once(child, 'close');
    while (child.exitCode === null && !(existsSync(join(cwd, 'out')) && xmiFiles('out').length > written))
      await sleep(100);
    child.kill('SIGKILL');
    await ended;
  }
  const { status, processed, skipped } = await json(...killed);
  expect([status, processed + skipped]).toEqual(['completed', 3900]);

  await json(...args, '--out', 'plain', '--index', 'plain-index');
  expect(xmiFiles('out')).toEqual(xmiFiles('plain'));
  const read = (folder, file) => readFileSync(join(cwd, folder, file));
  expect(xmiFiles('out').filter((file) => !read('out', file).equals(read('plain', file)))).toEqual([]);
  for (const query of ['<Sentence/>', 'linux']) {
    expect((await json('search', 'index', query)).total).toBe((await json('search', 'plain-index', query)).total);
  }
});

it.runIf(process.platform === 'linux').each(['out', 'index'])(
  'stops clearly when the disk of %s is full, and resumes with more room',
  async (full) => {
    const { cwd, env, json, xmiFiles } = workspace();
    for (const mail of readdirSync(mailCorpus()).slice(0, 400)) cpSync(join(mailCorpus(), mail), join(cwd, 'in', mail));
    const args = ['analyze', stock(TOKENS), 'in', '--out', 'out', '--index', 'index', '--checkpoint', 'state'];
    // The small disk exists only for this shell, which copies its content out at the end.
    const script = `mkdir ${full} && mount -t tmpfs -o size=600k none ${full} && "$@"; cp -r ${full} kept`;
    const shell = [
      '--mount',
      '--map-root-user',
      'sh',
      '-c',
      script,
      'sh',
      process.execPath,
      PROGRAM,
      ...args,
      '--json',
    ];
    const { stdout, stderr } = await execute('unshare', shell, { cwd, env });
    expect(stderr).toMatch(/the disk is full/);
    expect(JSON.parse(stdout)).toMatchObject({ status: 'terminated', error: { code: 'disk-full' } });
    cpSync(join(cwd, 'kept'), join(cwd, full), { recursive: true });
    const texts = xmiFiles('out').map((file) => loadCas(join(cwd, 'out', file)).documentText);
    expect([texts.length > 0, texts.includes('')]).toEqual([true, false]);

    expect(await json(...args, '--resume')).toMatchObject({ status: 'completed', failed: 0 });
    expect([xmiFiles('out').length, (await json('search', 'index', '<Sentence/>')).total]).toEqual([400, 400]);
  },
);
