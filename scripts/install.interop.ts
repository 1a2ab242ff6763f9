// Spanlight as a user installs it. All is built from a copy of the sources, so that this clone's dist/ is left alone.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { started } from '../core/services/testing/services.ts';
import { runInBash } from '../docs/testing/bash.ts';
import { PageReader } from '../docs/testing/page-reader.ts';
import { decodeMessage, encodeMessage } from '../host/contract/wire.ts';
import { folderWith } from '../testing/files.ts';
import { inventory, megabytes, NOT_SHIPPED, outputOf, USER_DOCUMENTS, USER_FILES } from '../testing/installed.ts';
import { pagesMarked, readPage } from '../testing/manual.ts';
import { freePort } from '../testing/redis.mjs';
import { root } from './project.mjs';

const { version, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'spanlight install-')));
const clone = join(scratch, 'clone');
const tarball = join(scratch, `spanlight-${version}.tgz`);
const gitUrl = `git+${pathToFileURL(clone)}`;
const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline'];

const CONSUMER = `import { type Annotator, type Cas, createEngine } from 'spanlight';

export class Nothing implements Annotator {
  process(_cas: Cas): void {}
}

const engine = await createEngine('node_modules/spanlight/descriptors/annotators/TokensAndSentences.xml');
const cas = engine.newCas();
cas.documentText = 'Otters swim';
await engine.process(cas);
const words: string[] = cas.select('Token').map((token) => token.coveredText);
console.log(words.join('|'));

export function misuse(): void {
  // @ts-expect-error
  cas.documentText = 1;
}
`;

beforeAll(async () => {
  const listed = await outputOf('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  for (const name of listed.split('\0').filter((each) => each && existsSync(join(root, each)))) {
    cpSync(join(root, name), join(clone, name));
  }
  const git = (...args) => outputOf('git', ['-c', 'user.name=test', '-c', 'user.email=', ...args], { cwd: clone });
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--message', 'Copy the sources');
  await outputOf('npm', ['pack', '--pack-destination', scratch], { cwd: clone });
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function install(folder, source, isGlobal) {
  mkdirSync(folder);
  if (!isGlobal) writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await outputOf('npm', [...INSTALL, ...(isGlobal ? ['--global', '--prefix', folder] : []), source], { cwd: folder });
}

describe.each([
  ['from the packed file', tarball, false],
  ['from a git URL', gitUrl, false],
  ['globally from the packed file', tarball, true],
  ['globally from a git URL', gitUrl, true],
])('installed %s', (name, source, isGlobal) => {
  const folder = join(scratch, name);
  const modules = join(folder, isGlobal ? 'lib/node_modules' : 'node_modules');
  const program = join(folder, isGlobal ? 'bin' : 'node_modules/.bin', 'spanlight');
  const env = { SPANLIGHT_HOME: join(scratch, 'home') };
  const spanlight = (cwd, ...args) => outputOf(program, args, { cwd, env });
  async function found(cwd, index, query) {
    const { hits } = JSON.parse(await spanlight(cwd, 'search', index, query, '--json'));
    return hits.map(({ document }) => document).sort();
  }

  beforeAll(() => install(folder, source, isGlobal));

  it('holds the bridges and the examples, and neither tests nor tools', () => {
    const own = inventory(join(modules, 'spanlight')).filter((file) => !file.name.startsWith('node_modules/'));
    const names = own.map((file) => file.name);
    const wanted = ['bridges/java/Bridge.java', 'bridges/python/spanlight_bridge.py', 'descriptors/python/Spacy.xml'];
    expect(names).toEqual(expect.arrayContaining([...wanted, 'LICENSE', 'dist/renderer/LICENSES.md']));
    expect(names.filter((each) => NOT_SHIPPED.test(each))).toEqual([]);
    expect(megabytes(own)).toBeLessThan(10);

    const all = inventory(modules);
    const tools = Object.keys(devDependencies).filter((tool) => tool !== '@types/node');
    const isInstalled = (tool) => all.some((file) => `/${file.name}`.endsWith(`/${tool}/package.json`));
    expect(tools.filter(isInstalled)).toEqual([]);
    expect(megabytes(all)).toBeLessThan(80);
  });

  it('analyses PDF, Word, e-mail and text with the default pipeline, and searches them', async () => {
    const cwd = folderWith(USER_FILES);
    expect(await spanlight(cwd, '--version')).toBe(`${version}\n`);
    await spanlight(cwd, 'analyze', 'default', 'in', '--out', 'out', '--index', 'index');
    expect(await found(cwd, 'index', 'otter')).toEqual(USER_DOCUMENTS);
    expect(await found(cwd, 'index', '<Person>Lopez</Person>')).toEqual(['letter.pdf']);
  });

  it.each(['typed.xml', 'plain.xml'])('runs the annotator of %s, which imports spanlight', async (engine) => {
    const cwd = folderWith(USER_FILES);
    await spanlight(cwd, 'analyze', engine, 'in/old.txt', '--out', 'out', '--index', 'index');
    expect(await found(cwd, 'index', '<Otter/>')).toEqual(['old.txt']);
  });

  it('runs the example in any folder, and writes nothing to the installation', async () => {
    const [cwd, before] = [folderWith(), inventory(modules)];
    await spanlight(cwd, 'run', join(modules, 'spanlight/descriptors/examples/MeetingFinder.xml'));
    expect(await found(cwd, 'results/index', '<Person>Bush</Person>')).toContain('bush-opens-footbridge.txt');
    expect(inventory(modules)).toEqual(before);
  });

  it('serves the workbench', async () => {
    const { match } = await started(program, ['workbench', '--no-open'], /(http:\S+)\n/, { env, cwd: folderWith() });
    const url = new URL(match[1]);
    const page = await (await fetch(url)).text();
    const assets = [...page.matchAll(/"(\/assets\/[^"]+)"/g)].map(([, path]) => fetch(new URL(path, url)));
    expect(new Set((await Promise.all(assets)).map(({ status }) => status))).toEqual(new Set([200]));
    const headers = { authorization: `Bearer ${url.searchParams.get('token')}` };
    const body = encodeMessage(undefined);
    const reply = await fetch(new URL('/api/pipeline.catalogue', url), { method: 'POST', headers, body });
    const { value } = decodeMessage(new Uint8Array(await reply.arrayBuffer()));
    expect(value.map(({ file }) => file)).toContain(join(modules, 'spanlight/descriptors/annotators/Default.xml'));
  });

  it.skipIf(isGlobal).each([
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ])('gives its types to a strict project with the module system %s', async (module, moduleResolution) => {
    const strictness = { strict: true, skipLibCheck: false, exactOptionalPropertyTypes: true, types: [] };
    const compilerOptions = { ...strictness, module, moduleResolution, target: 'es2022', lib: ['es2022'] };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['main.ts'] }));
    writeFileSync(join(folder, 'main.ts'), CONSUMER);
    await outputOf(process.execPath, [join(root, 'node_modules/typescript/bin/tsc')], { cwd: folder });
    expect(await outputOf(process.execPath, ['main.js'], { cwd: folder, env })).toBe('Otters|swim\n');
  });
});

describe("the manual's commands, after a global install", () => {
  const prefix = join(scratch, 'globally from the packed file');
  const env = { PATH: `${join(prefix, 'bin')}${delimiter}${process.env.PATH}`, npm_config_prefix: prefix };

  beforeAll(() => (existsSync(prefix) ? undefined : install(prefix, tarball, true)));

  it.each(pagesMarked('installed'))('work as %s gives them', async (page) => {
    // With no display nothing is opened, and with no banner from npm the address is the first output.
    const reader = await PageReader.start(
      {},
      { ...env, DISPLAY: '', WAYLAND_DISPLAY: '', npm_config_loglevel: 'silent' },
    );
    const swaps = [
      [/^npm start/, `cd '${clone}' && npm start`],
      [/^ssh -L \S+ server /, ''],
      ['8080', `${await freePort()}`],
    ];
    const blocks = readPage(page).blocks.filter(({ mark }) => mark === 'installed');
    const printed = [];
    for (const block of blocks) printed.push(...(await runInBash(reader, block, swaps)));
    const addresses = printed.flatMap((text) => text.match(/^http:\S+/) ?? []);
    const servers = blocks.flatMap(({ code }) => code.match(/npm start|spanlight workbench/g) ?? []);
    expect(addresses).toHaveLength(servers.length);
    for (const address of addresses) expect(await (await fetch(address)).text()).toContain('<title>Spanlight');
  });
});
