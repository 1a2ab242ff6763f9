import { execFileSync, spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { PROGRAM } from '../../testing/cli.ts';
import { names, pipeline, plain } from '../cpe/testing/pipelines.ts';
import { saveDescriptor } from '../descriptors/save.ts';
import {
  deployed,
  eventually,
  NAME,
  named,
  nameService,
  project,
  served,
  startedSpanlight,
  vinciClient,
  vnsEnvironment,
} from './testing/services.ts';

const FAST = { waitBetweenRetries: 20 };

function runWith(texts, processor, settings = {}) {
  const made = pipeline(texts, [], settings);
  made.cpe.processors.push({ name: 'Service', ...processor });
  return made;
}

const managed = ({ file }, rest = {}) => ({ deployment: 'local', descriptor: { location: file }, ...rest });

/** One that has ended and has not been waited for yet does not count. */
function isRunning(pid) {
  try {
    if (process.platform === 'win32') return process.kill(pid, 0);
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).includes('Z');
  } catch {
    return false;
  }
}

const pidsOf = (calls) => [...new Set(calls.map(({ pid }) => pid))];

describe('a managed processor', () => {
  it('is restarted when it dies or hangs, loses no document, and ends with the run', async () => {
    const files = project();
    const { run } = runWith(
      ['a b', 'die once', 'hang once', 'c'],
      managed(files, { errorHandling: { timeout: 1500 } }),
    );
    expect(await run()).toMatchObject({
      status: 'completed',
      processed: 4,
      failed: 0,
      annotations: { 'test.Word': 7 },
    });
    expect(pidsOf(files.calls())).toHaveLength(3);
    expect(
      files
        .calls()
        .slice(-2)
        .map(({ what }) => what),
    ).toEqual(['collection', 'destroy']);
    expect(pidsOf(files.calls()).filter(isRunning)).toEqual([]);
  });

  it('ends the run after maxConsecutiveRestarts', async () => {
    const result = await runWith(['die', 'a'], managed(project(), { errorHandling: { maxRestarts: 0 } })).run();
    expect(result).toMatchObject({ status: 'terminated', failures: [{ document: 'd0', component: 'Service' }] });
    expect(result.error.message).toContain('maxConsecutiveRestarts of 0');
  });

  it('says why its program did not start', async () => {
    const failing = {
      executable: process.execPath,
      args: ['-e', 'console.error(process.env.WHY); process.exit(4)'],
      env: [{ key: 'WHY', value: 'no licence' }],
    };
    const errorOf = async (command) => (await runWith(['a'], managed(project(), { command })).run()).error;
    expect(await errorOf(failing)).toMatchObject({
      message: expect.stringContaining('exit code 4'),
      hint: expect.stringContaining('no licence'),
    });
    expect((await errorOf({ executable: 'no-such-program' })).message).toContain(
      '"no-such-program" could not be started: it was not found',
    );
    expect((await errorOf({ executable: dirname(process.execPath) })).message).toContain(
      process.platform === 'win32' ? 'could not be started' : 'could not be started: it is a folder',
    );
  });

  it('leaves no process behind when the run is killed', async () => {
    const files = project();
    const { cpe, folder } = runWith(['hang'], managed(files));
    await saveDescriptor(cpe, `${folder}/cpe.xml`);
    const child = spawn(process.execPath, [PROGRAM, 'run', 'cpe.xml'], { cwd: folder, stdio: 'ignore' });
    onTestFinished(() => void child.kill('SIGKILL'));
    await eventually(() => expect(files.callsOf('d0')).toHaveLength(1));
    child.kill('SIGKILL');
    await eventually(() => expect(pidsOf(files.calls()).filter(isRunning)).toEqual([]));
  });
});

describe('a non-managed processor', () => {
  it('waits for a service that is killed and comes back, and loses no document', async () => {
    const vns = await nameService();
    const { file, calls } = project();
    const service = await startedSpanlight(['serve', file], { env: vnsEnvironment(vns) });
    const { run } = runWith(['a', 'die once', 'b'], {
      deployment: 'remote',
      descriptor: { kind: 'uriSpecifier', protocol: 'Vinci', uri: NAME },
      deploymentParameters: named({ vnsHost: vns.host, vnsPort: vns.port }),
      errorHandling: { waitBetweenRetries: 100, maxRestarts: 200 },
    });
    const result = run();
    await service.exited;
    await deployed(file, { vnsHost: vns.host, vnsPort: vns.port });
    expect(await result).toMatchObject({
      status: 'completed',
      processed: 3,
      failed: 0,
      annotations: { 'test.Word': 4 },
    });
    expect(
      calls()
        .map(({ what }) => what)
        .filter((what) => /^d\d/.test(what)),
    ).toEqual(['d0', 'd1', 'd1', 'd2']);
  });

  it.each([
    ['terminate', { status: 'terminated' }],
    ['kill-pipeline', { status: 'terminated', error: { message: expect.stringContaining('no thread left') } }],
    ['disable', { status: 'completed', processed: 3, failed: 1, disabled: ['Service'] }],
    ['continue', { status: 'completed', processed: 1, failed: 3 }],
  ])('takes the action %s once its service stays away', async (onMaxRestarts, expected) => {
    const vns = await nameService();
    await startedSpanlight(['serve', project().file], { env: vnsEnvironment(vns) });
    const errorHandling = { ...FAST, maxRestarts: 2, onMaxRestarts };
    expect(
      await runWith(['a', 'die', 'b', 'c'], {
        deployment: 'remote',
        descriptor: vinciClient(vns),
        errorHandling,
      }).run(),
    ).toMatchObject(expected);
  });

  it("fails a document after errorHandling's timeout, and goes on", async () => {
    const { specifier } = await served('Vinci');
    const result = await runWith(['hang', 'a'], {
      deployment: 'remote',
      descriptor: specifier,
      errorHandling: { timeout: 2000 },
    }).run();
    expect(result).toMatchObject({
      status: 'completed',
      processed: 1,
      failures: [{ document: 'd0', code: 'service-timeout' }],
    });
  });

  it('gives each thread an instance to itself under exclusive access, and drops the threads that get none', async () => {
    const vns = await nameService();
    const { file, calls, touch } = project({ numInstances: 2 });
    const services = [];
    for (const instance of [0, 1])
      services.push(...(await deployed(file, { vnsHost: vns.host, vnsPort: vns.port, instance })).services);
    const processor = {
      deployment: 'remote',
      descriptor: vinciClient(vns),
      deploymentParameters: named({ 'service-access': 'exclusive' }),
    };
    const { run, log } = runWith(plain(6, 'wait'), processor, { threads: 3 });
    const result = run();
    await eventually(() => expect(services.map((service) => service.statistics().busy)).toEqual([1, 1]));
    touch('go');
    expect(await result).toMatchObject({ status: 'completed', processed: 6 });
    expect(calls().map(({ what }) => what)).toEqual(expect.arrayContaining(names(6)));
    expect(log).toMatchObject([{ message: expect.stringContaining('only 2 of the 3 threads') }]);
  });
});

it('calls a SOAP service from an integrated processor on every thread', async () => {
  const { specifier } = await served('SOAP');
  const { components, ...result } = await runWith(plain(8, 'a b'), { descriptor: specifier }, { threads: 2 }).run();
  expect(result).toMatchObject({ status: 'completed', annotations: { 'test.Word': 16 } });
  expect(components[1].serviceCallMs).toBeGreaterThan(components[1].ms);
});
