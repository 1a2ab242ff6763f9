import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, Socket } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { createEngine } from '../../create.ts';
import { listServices, startNameService } from '../../serve.ts';
import {
  deployed,
  engineOf,
  eventually,
  NAME,
  nameService,
  project,
  rawConnection,
  served,
  startedSpanlight,
  vinciClient,
  vnsEnvironment,
  wordsOf,
} from '../testing/services.ts';
import { askNameService, findService } from '../vns/client.ts';
import { COMMAND, decodeFrame, encodeFrame, leaves, textIn } from '../xtalk/frame.ts';
import { encodeCas } from './cas.ts';
import { SERVICE_READS } from './keys.ts';
import { probeService } from './probe.ts';
import { TABLE } from './table.ts';

const register = (vns, fields) =>
  askNameService(vns, 'addservice', [{ name: 'SERVICE', children: leaves({ HOST: '127.0.0.1', ...fields }) }]);

/** A service of that name which answers each chunk by calling `answer`. */
async function impostor(vns, answer) {
  const server = createServer((socket) => socket.on('error', () => {}).on('data', (chunk) => answer(socket, chunk)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  await register(vns, { NAME, PORT: server.address().port });
}

it('refuses an option that a name service does not have', async () => {
  await expect(nameService({ dir: '.' })).rejects.toMatchObject({ code: 'invalid-option' });
});

describe('the name service', () => {
  it('keeps its entries and its counts over a restart', async () => {
    const directory = folderWith();
    const first = await nameService({ directory });
    await register(first, { NAME: 'a<&>b', PORT: 1234, INSTANCE: 2 });
    await findService(first, 'a<&>b');
    await first.close();
    const second = await nameService({ directory });
    expect(await findService(second, 'a<&>b')).toEqual([{ name: 'a<&>b', host: '127.0.0.1', port: 1234, instance: 2 }]);
    await second.close();
    expect(readFileSync(join(directory, 'vns.counter'), 'utf8')).toBe('TOTAL 3\naddservice 1\nresolve 2\n');
  });

  it('gives the highest level, follows aliases, and narrows by instance', async () => {
    const vns = await nameService();
    for (const [PORT, LEVEL, INSTANCE] of [
      [1, 0, 0],
      [2, 1, 0],
      [3, 1, 1],
    ])
      await register(vns, { NAME: 'a', PORT, LEVEL, INSTANCE });
    await askNameService(vns, 'addalias', [{ name: 'SERVICE', children: leaves({ NAME: 'b', TARGET: 'a' }) }]);
    const ports = async (uri) => (await findService(vns, uri)).map(({ port }) => port);
    expect(await Promise.all(['a', 'b', 'a[0]', 'a[1,127.0.0.1,1]', 'c'].map(ports))).toEqual([
      [2, 3],
      [2, 3],
      [1],
      [3],
      [],
    ]);
  });

  it('names a damaged file and a port that is in use', async () => {
    const directory = folderWith({ 'vns.services': '<CONFIGURATION>\n<SERVICE>' });
    await expect(startNameService({ port: 0, directory })).rejects.toMatchObject({
      code: 'damaged-registry',
      place: { line: 2 },
    });
    await expect(startNameService({ port: (await nameService()).port })).rejects.toMatchObject({
      code: 'port-unavailable',
    });
  });

  it('can go down and come back empty while its services and their clients carry on', async () => {
    const { vns, specifier, service, deployment } = await served('Vinci', { serverSocketTimeout: 30 });
    const engine = await engineOf(specifier);
    await wordsOf(engine, 'a');
    await vns.close();
    await (await rawConnection(service)).received;
    expect(await wordsOf(engine, 'b')).toEqual(['b']);
    const again = await nameService({ port: vns.port });
    await eventually(async () => expect(await listServices(again)).toMatchObject([{ name: NAME, port: service.port }]));
    await deployment.close();
    expect(await listServices(again)).toEqual([]);
  });
});

describe('a Vinci service', () => {
  it('refuses malformed messages, drops half-sent ones, and goes on', async () => {
    const { service, specifier } = await served('Vinci', { serverSocketTimeout: 500 });
    const engine = await engineOf(specifier);
    const errorFor = async (bytes) => {
      const { socket, received } = await rawConnection(service);
      socket.write(bytes);
      const reply = await received;
      return reply.length > 0 ? decodeFrame(reply)[0].text : 'closed';
    };
    const requests = [
      Buffer.from('GET / HTTP/1.1\r\n\r\n'),
      Buffer.from('580000000001457fffffff', 'hex'),
      encodeCas(engine.newCas(), [], 'Annotate').subarray(0, 40),
      encodeFrame(leaves({ [COMMAND]: 'Annotate' })),
      encodeFrame(leaves({ [COMMAND]: 'Dance' })),
    ];
    expect(await Promise.all(requests.map(errorFor))).toEqual([
      'the message is malformed: it is not XTalk.',
      'a message can have 256 MB at most.',
      'closed',
      'the request cannot be read: the message is malformed: it holds no CAS.',
      'a service has no command "Dance".',
    ]);
    expect(await wordsOf(engine, 'a')).toEqual(['a']);
    expect((await probeService(service)).statistics).toMatchObject({ instances: 1, busy: 0, restarts: 0 });
  });

  it('frees its instance when a client leaves in the middle of a call', async () => {
    const { service, specifier } = await served('Vinci');
    const engine = await engineOf(specifier);
    const cas = engine.newCas();
    cas.documentText = 'hang';
    const { socket } = await rawConnection(service);
    socket.write(encodeCas(cas, [], 'Annotate'));
    await eventually(() => expect(service.statistics().busy).toBe(1));
    socket.destroy();
    expect(await wordsOf(engine, 'a')).toEqual(['a']);
  });

  it('stops when it is asked to', async () => {
    const { service, deployment, callsOf } = await served('Vinci');
    const { socket, received } = await rawConnection(service);
    socket.write(encodeFrame(leaves({ 'vinci:SHUTDOWN': 'bye' })));
    expect(textIn(decodeFrame(await received), 'vinci:STATUS')).toBe('ok');
    await deployment.closed;
    expect(callsOf('destroy')).toHaveLength(1);
  });

  it('listens on the host that it is given, and only there', async () => {
    const vns = await nameService();
    const [service] = (await deployed(project().file, { host: '127.0.0.2', vnsHost: vns.host, vnsPort: vns.port }))
      .services;
    expect(await wordsOf(await engineOf(vinciClient(vns)), 'a')).toEqual(['a']);
    expect(await listServices(vns)).toMatchObject([{ host: '127.0.0.2', port: service.port }]);
  });
});

describe('a Vinci client', () => {
  it('goes on with another instance when its service is killed in the middle of a call', async () => {
    const vns = await nameService();
    const { file, calls } = project();
    await Promise.all(
      ['0', '1'].map((instance) => startedSpanlight(['serve', file, vns.host, instance], { env: vnsEnvironment(vns) })),
    );
    const engine = await engineOf({ kind: 'uriSpecifier', protocol: 'Vinci', uri: `${NAME}@${vns.host}:${vns.port}` });
    expect(await wordsOf(engine, 'die once')).toEqual(['die', 'once']);
    expect(
      new Set(
        calls()
          .filter(({ what }) => what === 'die once')
          .map(({ pid }) => pid),
      ).size,
    ).toBe(2);
    const cas = engine.newCas();
    cas.documentText = 'die';
    await expect(engine.process(cas)).rejects.toMatchObject({ code: expect.stringMatching(/^service-(down|lost)$/) });
    expect(cas.documentText).toBe('die');
  });

  it('sends a lost call to another instance, even though the first still takes connections', async () => {
    const { vns, specifier } = await served('Vinci');
    const engines = await Promise.all(Array.from({ length: 12 }, () => engineOf(specifier)));
    const dying = createServer((socket) => socket.on('error', () => {}).on('data', () => socket.destroy()));
    await once(dying.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void dying.close());
    await register(vns, { NAME, PORT: dying.address().port, INSTANCE: 1 });
    for (const engine of engines) expect(await wordsOf(engine, 'a b')).toEqual(['a', 'b']);
  });

  it('says what is missing: the name service, the name, or an answer', async () => {
    const vns = await nameService();
    await impostor(vns, () => {});
    await expect(createEngine(vinciClient(vns, { uri: 'test.Wrods' }))).rejects.toMatchObject({
      hint: expect.stringContaining(`Did you mean ${NAME}?`),
    });
    await expect(createEngine(vinciClient(vns, { parameters: { GetMetaDataTimeout: 50 } }))).rejects.toThrow(
      'no answer came within 50 ms',
    );
    await vns.close();
    await expect(createEngine(vinciClient(vns))).rejects.toThrow(/the name service at .* cannot be reached/);
  });

  it('leaves the CAS as it was when the answer cannot be read', async () => {
    const { vns, specifier } = await served('Vinci');
    const engine = await engineOf(specifier);
    const keys = { name: 'KEYS', children: [{ name: 'test.Word', attributes: { _id: '1', begin: 'x' } }] };
    await impostor(vns, (socket) => socket.write(encodeFrame([{ name: 'DATA', children: [keys] }])));
    const cas = engine.newCas();
    cas.documentText = 'kept';
    await expect(engine.process(cas)).rejects.toThrow(/sent a CAS that cannot be read/);
    expect(cas.documentText).toBe('kept');
  });

  it.each([
    ["sends the request's extras back, as UIMA's does", {}, ['test.Word', 'test.Word']],
    ['says that it reads tables', { [SERVICE_READS]: TABLE }, ['test.Word', TABLE]],
  ])('chooses its encoding for a service that %s', async (_, said, expected) => {
    const { vns, specifier } = await served('Vinci');
    const engine = await engineOf(specifier);
    const sent = [];
    await impostor(vns, (socket, request) => {
      const data = decodeFrame(request).at(-1);
      sent.push(data.children.at(-1).children.at(-1).name);
      const extras = [...data.children.slice(0, -1), ...leaves(said)];
      socket.write(encodeFrame([{ name: 'DATA', children: [...extras, { name: 'KEYS', children: [] }] }]));
    });
    for (const text of ['a', 'b']) {
      const cas = engine.newCas();
      cas.documentText = text;
      cas.annotate('test.Word', 0, 1);
      await engine.process(cas);
    }
    expect(sent).toEqual(expected);
  });

  it.each([true, false])('sets keep-alive on its socket to %s', async (socketKeepAlive) => {
    const { specifier, service } = await served('Vinci');
    const connect = vi.spyOn(Socket.prototype, 'connect');
    onTestFinished(() => connect.mockRestore());
    await wordsOf(await engineOf(specifier, { socketKeepAlive }), 'a');
    const toService = connect.mock.calls.map(([[options]]) => options).filter(({ port }) => port === service.port);
    expect(toService.map(({ keepAlive }) => keepAlive)).toEqual([socketKeepAlive, socketKeepAlive]);
  });

  it('refuses a Sofa mapping, which a service would not see', async () => {
    const { specifier } = await served('Vinci');
    const aggregate = {
      kind: 'analysisEngine',
      name: 'Outer',
      delegates: [{ key: 'a', descriptor: specifier }],
      sofaMappings: [{ component: 'a', aggregateSofa: 'plain' }],
    };
    await expect(createEngine(aggregate)).rejects.toMatchObject({ code: 'sofa-mapping-to-service' });
  });
});
