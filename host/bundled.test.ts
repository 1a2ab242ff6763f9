import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { installedFile } from '../core/io/installation.ts';
import { execute } from '../testing/cli.ts';
import { folderWith } from '../testing/files.ts';
import { decodeMessage, encodeMessage } from './contract/wire.ts';
import { movedText } from './descriptors/move.ts';
import { testHost } from './testing/host.ts';
import { bundled, engine } from './testing/project.ts';

function install(folder) {
  const filter = (path) => !/dist.(renderer|types)$/.test(path);
  for (const name of ['package.json', 'dist', 'descriptors', 'assets/samples']) {
    cpSync(installedFile(name), join(folder, name), { recursive: true, filter });
  }
  symlinkSync(installedFile('node_modules'), join(folder, 'node_modules'), 'junction');
}

async function launch(installation, cwd) {
  const env = { ...process.env, SPANLIGHT_HOME: join(cwd, 'home') };
  const child = spawn(process.execPath, [join(installation, 'dist/spanlight.js'), 'workbench', '--no-open'], {
    cwd,
    env,
  });
  const exited = once(child, 'exit');
  const quit = () => Promise.all([child.kill(), exited]);
  onTestFinished(quit);
  const { origin, searchParams } = new URL(String((await once(child.stdout, 'data'))[0]));
  const headers = { authorization: `Bearer ${searchParams.get('token')}` };
  async function ask(channel, request = undefined) {
    const response = await fetch(`${origin}/api/${channel}`, { method: 'POST', headers, body: encodeMessage(request) });
    const { value, problem } = decodeMessage(new Uint8Array(await response.arrayBuffer()));
    expect(problem).toBeUndefined();
    return value;
  }
  return { ask, quit };
}

it('opens and runs what it stored before the installation was moved', { timeout: 120_000 }, async () => {
  const top = realpathSync(folderWith());
  const [first, second, project] = ['first', 'second', 'project'].map((name) => join(top, name));
  const roomsIn = (installation) => join(installation, 'descriptors', 'annotators', 'Rooms.xml');
  const samples = readdirSync(installedFile('assets/samples')).length;
  install(first);
  mkdirSync(project);

  const before = await launch(first, project);
  const draft = await before.ask('pipeline.example');
  draft.processors.unshift({ name: 'Rooms', descriptor: { location: roomsIn(first) } });
  draft.reader.settings[0].value = join(first, 'assets', 'samples');
  const { file, source } = await before.ask('pipeline.save', { cpe: draft, file: join(project, 'saved.xml') });
  await before.ask('app.save', { 'pipeline.draft': draft, 'try.changes': { [roomsIn(first)]: 1 } });
  await before.quit();
  const program = (installation, ...args) =>
    execute(process.execPath, [join(installation, 'dist/spanlight.js'), ...args], { cwd: project });
  await program(first, 'new', 'annotator', 'Codes');
  await program(first, 'analyze', roomsIn(first), draft.reader.settings[0].value, '--out', 'xmi', '--index', 'index');
  expect(source).not.toContain('first');
  renameSync(first, second);

  const saved = await program(second, 'run', file, '--json');
  expect(JSON.parse(saved.stdout)).toMatchObject({ status: 'completed', processed: samples });
  const made = await program(second, 'analyze', 'Codes/Codes.xml', 'Codes/package.json', '--out', 'out', '--json');
  expect(JSON.parse(made.stdout)).toMatchObject({ status: 'completed', processed: 1 });
  const after = await launch(second, project);
  const session = await after.ask('app.session');
  expect(session.saved['try.changes']).toEqual({ [roomsIn(second)]: 1 });
  const { info } = await after.ask('search.open', { index: join(project, 'index') });
  expect(info.originalsDirectory).toBe(join(second, 'assets', 'samples'));
  await after.ask('runs.start', { name: 'Draft', cpe: session.saved['pipeline.draft'] });
  const completed = [{ state: 'completed', progress: { processed: samples } }];
  await vi.waitFor(async () => expect(await after.ask('runs.list')).toMatchObject(completed), 60_000);
});

it("does not take a user's descriptor for the built-in one with the same path", async () => {
  const folder = folderWith({ 'annotators/Rooms.xml': engine('Mine') });
  const host = testHost(folderWith(), { dataPath: [folder] });
  const processors = [{ name: 'Rooms', descriptor: { location: bundled('annotators/Rooms.xml') } }];
  const saved = await host.ask('pipeline.save', { cpe: { kind: 'cpe', processors }, file: join(folder, 'cpe.xml') });
  expect(saved.source).toContain('<import name="spanlight.annotators.Rooms"/>');
  const { components } = await host.ask('pipeline.inspect', saved);
  expect(Object.values(components)).toMatchObject([{ file: bundled('annotators/Rooms.xml') }]);
});

it.each(['examples/MeetingFinder.xml', 'annotators/Default.xml'])('saves a copy of %s with no path', async (name) => {
  const text = movedText(readFileSync(bundled(name), 'utf8'), bundled(name), join(folderWith(), 'copy.xml'));
  expect(text).not.toContain('location=');
  expect(text).toContain('<import name="spanlight.annotators.');
});

it('saves the bundled example elsewhere with its imports by name', async () => {
  const host = testHost();
  const cpe = await host.ask('pipeline.open', { file: bundled('examples/MeetingFinder.xml') });
  const saved = await host.ask('pipeline.save', { cpe, file: join(folderWith(), 'copy.xml') });
  const named = cpe.source.replace(/location="\.\.\/(\w+)\/(\w+)\.xml"/g, 'name="spanlight.$1.$2"');
  expect(saved.source).toBe(named);
});
