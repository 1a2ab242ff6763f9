import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { own } from '../../components/testing/harness.ts';
import { createEngine } from '../../create.ts';
import { validateDescriptor, validateFile } from '../../descriptors/validate.ts';
import { failure } from '../../engine/testing/engines.ts';
import { Peer } from './peer.ts';
import { MessageWriter, splitMessages } from './wire.ts';

const tagger = { kind: 'analysisEngine', name: 'T', framework: 'org.apache.uima.java', implementation: 'acme.Tagger' };

beforeEach(() => void vi.stubEnv('SPANLIGHT_HOME', folderWith()));
afterEach(() => void vi.unstubAllEnvs());

it('passes messages whole, in whatever pieces they arrive', () => {
  const text = fc.array(fc.nat(0xffff), { maxLength: 20 }).map((units) => String.fromCharCode(...units));
  const message = fc.tuple(fc.option(text), fc.int32Array());
  const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 50 }), (messages, size) => {
    const bytes = Buffer.concat(messages.map(([words, ints]) => new MessageWriter().string(words).ints(ints).finish()));
    const received: unknown[] = [];
    const take = splitMessages((reader) => received.push([reader.string(), reader.ints()]));
    for (let at = 0; at < bytes.length; at += size) take(bytes.subarray(at, at + size));
    expect(received).toEqual(messages);
  });
  fc.assert(property, { seed: 1 });
});

it('takes no caller for its child that lacks the secret', async () => {
  const impostor = `require('node:net').connect(process.env.SPANLIGHT_BRIDGE_PORT, '127.0.0.1')
    .on('error', () => {}).on('close', () => console.log('turned away')).resume().write(Buffer.alloc(80));`;
  await expect(Peer.start('it', { executable: process.execPath, args: ['-e', impostor] }, () => {})).rejects.toEqual(
    failure('bridge-not-started', { hint: expect.stringContaining('turned away') }),
  );
});

describe('what is missing is explained:', () => {
  it('a class path', async () => {
    vi.stubEnv('UIMA_CLASSPATH', '');
    await expect(createEngine(tagger)).rejects.toEqual(
      failure('java-class', { hint: expect.stringContaining('--classpath') }),
    );
  });

  it('Java', async () => {
    const home = folderWith();
    vi.stubEnv('JAVA_HOME', home);
    await expect(createEngine(tagger, { classPath: [home] })).rejects.toEqual(
      failure('java-not-found', { message: expect.stringContaining(home) }),
    );
  });

  it.skipIf(process.platform === 'win32')('a JDK', async () => {
    const home = folderWith();
    mkdirSync(join(home, 'bin'));
    writeFileSync(join(home, 'bin/java'), '#!/bin/sh\necho "Module jdk.compiler not found"; exit 1', { mode: 0o755 });
    vi.stubEnv('JAVA_HOME', home);
    await expect(createEngine(tagger, { classPath: [home] })).rejects.toEqual(failure('jdk-not-found'));
  });

  it('Python', async () => {
    await expect(createEngine(own('python/Spacy'), { python: join(folderWith(), 'python') })).rejects.toEqual(
      failure('python-not-found', { hint: expect.stringContaining('--python') }),
    );
  });
});

it('needs neither Java nor Python to validate, or to run what is built in', async () => {
  const nowhere = folderWith();
  for (const name of ['JAVA_HOME', 'UIMA_CLASSPATH', 'SPANLIGHT_PYTHON']) vi.stubEnv(name, nowhere);
  expect([...validateDescriptor(tagger), ...validateFile(own('python/Spacy'))]).toEqual([]);
  const implementation = 'org.apache.uima.examples.xmi.XmiWriterCasConsumer';
  const parameters = [{ name: 'OutputDirectory', type: 'String' }];
  const settings = [{ name: 'OutputDirectory', value: nowhere }];
  const engine = await createEngine({ ...tagger, kind: 'casConsumer', implementation, parameters, settings });
  await engine.destroy();
});
