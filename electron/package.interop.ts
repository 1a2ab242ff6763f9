// electron-builder packs the application for Linux, with the Node release that Electron embeds in place of Electron's
// binary. So these tests show that the packed files are enough for the host, not that a window opens.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { decodeMessage, encodeMessage } from '../host/contract/wire.ts';
import { bundled, cpe, processor, setting } from '../host/testing/project.ts';
import { root } from '../scripts/project.mjs';
import { folderWith } from '../testing/files.ts';
import { inventory, megabytes, NOT_SHIPPED, outputOf, USER_DOCUMENTS, USER_FILES } from '../testing/installed.ts';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const electron = manifestOf(join(root, 'node_modules/electron'));
const [NODE_MAJOR] = electron.dependencies['@types/node'].match(/\d+/);
/** In Electron's binary this is followed by a version, a count, and a digit for each fuse. */
const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';
/** Stands in for the program that makes a deb, and lays out the single files that it is given as SOURCE=TARGET. */
const FPM = `#!/bin/sh
for argument; do
  case "$argument" in
    *.deb) touch "$argument" ;;
    *=/usr/share/*) install -D "\${argument%%=*}" "$(dirname "$0")/deb\${argument#*=}" ;;
  esac
done`;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'spanlight desktop-')));
const installation = join(
  scratch,
  'release',
  process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
);
const appIn = (folder) => join(folder, 'resources/app');
const programIn = (folder) => join(folder, 'spanlight-workbench');

async function makeStandIn(folder) {
  const node = `node-linux-${process.arch}`;
  await outputOf('npm', ['install', '--no-audit', '--prefer-offline', '--prefix', scratch, `${node}@${NODE_MAJOR}`]);
  mkdirSync(join(folder, 'locales'), { recursive: true });
  writeFileSync(join(folder, 'locales/en-US.pak'), '');
  cpSync(join(scratch, 'node_modules', node, 'bin/node'), join(folder, 'electron'));
  appendFileSync(join(folder, 'electron'), `${FUSE_MARK}\x01\x09101100011`);
  cpSync(join(root, 'electron/testing/stand-in.mjs'), join(scratch, 'node_modules/electron/index.js'));
  writeFileSync(join(scratch, 'node_modules/electron/package.json'), '{ "type": "module", "exports": "./index.js" }');
  writeFileSync(join(scratch, 'fpm'), FPM, { mode: 0o755 });
  // Libraries behave differently where they see this.
  writeFileSync(join(scratch, 'versions.cjs'), `process.versions.electron = '${electron.version}';`);
}

beforeAll(async () => {
  await makeStandIn(join(scratch, 'stand-in'));
  const owner = ['extraMetadata.homepage=https://example.org', 'deb.maintainer=Test <https://example.org/issues>'];
  const settings = [`electronDist=${scratch}/stand-in`, `directories.output=${scratch}/release`, ...owner];
  const args = ['--linux', 'deb', '--publish', 'never', ...settings.map((each) => `--config.${each}`)];
  const options = { cwd: root, env: { USE_HARD_LINKS: 'false', CUSTOM_FPM_PATH: join(scratch, 'fpm') } };
  // It checks the whole of electron-builder.yml against its schema first.
  await outputOf(process.execPath, ['node_modules/electron-builder/cli.js', ...args], options);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function launch(home, folder = installation) {
  const env = { ...process.env, SPANLIGHT_HOME: home, NODE_OPTIONS: `--require "${scratch}/versions.cjs"` };
  const options = { execPath: programIn(folder), execArgv: [], cwd: folder, env, serialization: 'advanced' };
  const child = fork(join(appIn(folder), manifestOf(appIn(folder)).main), options);
  const exited = once(child, 'exit');
  const ended = exited.then(() => Promise.reject(new Error('The application has ended.')));
  const next = async () => (await Promise.race([once(child, 'message'), ended]))[0];
  const quit = () => (child.connected && child.disconnect()) || exited;
  onTestFinished(quit);
  const page = await next();
  function ask(message) {
    child.send(message);
    return next();
  }
  async function call(channel, request = undefined) {
    const { value, problem } = decodeMessage(await ask({ channel, request: encodeMessage(request) }));
    expect(problem).toBeUndefined();
    return value;
  }
  async function run(pipeline) {
    await call('runs.start', { name: 'Test', cpe: pipeline });
    const latest = async () => (await call('runs.list'))[0];
    await vi.waitUntil(async () => ['completed', 'terminated'].includes((await latest()).state), 240_000);
    const summary = await latest();
    expect([summary.error, await call('runs.failures', { id: summary.id })]).toEqual([undefined, []]);
    return summary.outputs;
  }
  async function found(index, query) {
    const { hits } = await call('search.hits', { index, query, any: false, asker: 'test', offset: 0, limit: 50 });
    return hits.map(({ document }) => document).sort();
  }
  return { call, run, found, quit, fetch: (path) => ask({ url: new URL(path, page).href }) };
}

it('sets the fuses', () => {
  const binary = readFileSync(programIn(installation));
  const fuses = binary.toString('latin1', binary.indexOf(FUSE_MARK) + FUSE_MARK.length + 2);
  // In the order of Electron's manual: only running as Node and WebAssembly's trap handlers stay on.
  expect(fuses).toBe('100000001');
});

it('gives the desktop its icons, and offers to open XMI and XCAS files and no others', () => {
  const share = join(scratch, 'deb/usr/share');
  const entry = readFileSync(join(share, 'applications', manifestOf(root).desktopName), 'utf8').split('\n');
  expect(entry).toContain('Exec=/opt/Spanlight/spanlight-workbench %U');
  expect(entry).toContain('MimeType=text/x-xmi;application/x-uima-xcas;');
  const types = readFileSync(join(share, 'mime/packages/spanlight-workbench.xml'), 'utf8');
  expect(types.match(/\*\.\w+/g)).toEqual(['*.xmi', '*.xcas']);
  expect(inventory(join(share, 'icons')).map(({ name }) => name)).toContain(
    'hicolor/512x512/apps/spanlight-workbench.png',
  );
});

it('holds the bridges, and neither tests nor tools', () => {
  const all = inventory(appIn(installation));
  const names = all.map(({ name }) => name).filter((name) => !name.startsWith('node_modules/'));
  expect(names).toEqual(expect.arrayContaining(['bridges/java/Bridge.java', 'descriptors/python/spacy_annotator.py']));
  expect(names.filter((name) => NOT_SHIPPED.test(name))).toEqual([]);
  expect(all.filter(({ name }) => name.endsWith('.node'))).toEqual([]);
  expect(megabytes(all)).toBeLessThan(50);
});

it('can load every dependency', async () => {
  const imports = Object.keys(manifestOf(root).dependencies).map((name) => `await import('${name}');`);
  const args = ['--input-type=module', '--eval', `${imports.join('')} console.log('loaded');`];
  expect(await outputOf(programIn(installation), args, { cwd: appIn(installation) })).toBe('loaded\n');
});

it('serves its page, and runs, searches and opens the example without writing to the installation', async () => {
  const before = inventory(installation);
  const { call, run, found, fetch, quit } = await launch(folderWith());
  const [, script] = /src="([^"]+\.js)"/.exec(await fetch('/'));
  expect(await fetch(script)).toContain('import');
  const { index, documents } = await run(await call('pipeline.example'));
  expect(await found(index, '<Person>Bush</Person>')).toContain('bush-opens-footbridge.txt');
  expect(await call('documents.open', { file: join(documents, 'chess-club.txt.xmi') })).toHaveProperty('id');
  expect(await quit()).toEqual([0, null]);
  expect(inventory(installation)).toEqual(before);
});

it.each([
  ['a TypeScript annotator', 'typed.xml', 'integrated', '<Otter/>'],
  ['a JavaScript annotator', 'plain.xml', 'integrated', '<Otter/>'],
  ['an annotator in a managed process', 'service.xml', 'local', '<Otter/>'],
  ['the default pipeline', bundled('annotators/Default.xml'), 'integrated', 'otter'],
])('runs %s on PDF, Word, e-mail and text', async (_, engine, deployment, query) => {
  const folder = folderWith(USER_FILES);
  const [file, index] = [join(folder, 'cpe.xml'), join(folder, 'index')];
  const indexer = processor('Index', bundled('consumers/SemanticSearchIndexer.xml'), setting('IndexDirectory', index));
  const text = cpe(join(folder, 'in'), processor('Engine', engine).replace('integrated', deployment), indexer);
  const descriptors = join(appIn(installation), 'descriptors/');
  writeFileSync(file, text.replace('FileSystemReader', 'FolderReader').replaceAll(bundled(''), descriptors));
  const { call, run, found } = await launch(folderWith());
  await run(await call('pipeline.open', { file }));
  expect(await found(index, query)).toEqual(USER_DOCUMENTS);
});

it('runs a pipeline of an earlier launch when it is mounted anew, as an AppImage is', async () => {
  const home = folderWith();
  const [first, second] = ['.mount_first', '.mount_second'].map((name) => join(scratch, name));
  renameSync(installation, first);
  const earlier = await launch(home, first);
  const pipeline = await earlier.call('pipeline.example');
  await earlier.quit();
  renameSync(first, second);
  onTestFinished(() => renameSync(second, installation));
  const { run, found } = await launch(home, second);
  expect(await found((await run(pipeline)).index, 'footbridge')).toContain('bush-opens-footbridge.txt');
});
