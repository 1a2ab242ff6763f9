import { statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { spanlight } from '../../../testing/cli.ts';
import { createEngine } from '../../create.ts';
import { parseCas } from '../../formats/load.ts';
import { deploy } from '../../serve.ts';
import { listen } from '../listen.ts';
import {
  deployed,
  engineOf,
  named,
  project,
  rawConnection,
  served,
  startedSpanlight,
  WORD,
  wordsOf,
} from '../testing/services.ts';
import { SoapConnector } from './client.ts';
import { exchange } from './request.ts';
import { readSoap, soapMessage } from './soap.ts';

function ask({ host, port }, path, { body = undefined, ...headers } = {}) {
  return exchange(new URL(`http://${host}:${port}${path}`), { peer: 'it', body, headers, timeoutMs: 20_000 });
}

const PROCESS = '/services/Words/process';
const SOAP = '/axis/services/urn:Words';

describe('plain HTTP', () => {
  it('takes text or a CAS, and answers with XMI or JSON', async () => {
    const { service, specifier } = await served('SOAP');
    const { typeSystem } = await engineOf(specifier);
    const xmi = await ask(service, `${PROCESS}?language=de`, {
      body: Buffer.from('gr\u00fcn ist', 'latin1'),
      'content-type': 'text/plain; charset=ISO-8859-1',
    });
    const first = parseCas(xmi.body, { typeSystem });
    expect([first.documentLanguage, ...first.select(WORD.name).map((word) => word.coveredText)]).toEqual([
      'de',
      'gr\u00fcn',
      'ist',
    ]);
    const json = await ask(service, PROCESS, {
      body: xmi.body,
      'content-type': 'application/xml',
      accept: 'application/json',
    });
    expect(JSON.parse(json.body)).toHaveProperty('%TYPES');
    expect(parseCas(json.body).select(WORD.name)).toHaveLength(4);
    expect(String((await ask(service, '/metrics')).body)).toContain(
      'spanlight_service_processed_total{service="urn:Words"} 2',
    );
    expect(JSON.parse((await ask(service, '/health')).body)).toEqual({ status: 'ok', services: 1 });
    expect(JSON.parse((await ask(service, '/services')).body).services).toMatchObject([
      { uri: service.uri, processed: 2 },
    ]);
    expect(String((await ask(service, '/axis/services')).body)).toContain(`<a href="${SOAP}?wsdl">`);
    expect(String((await ask(service, '/services/Words/typesystem.xml')).body)).toContain('<name>test.Word</name>');
  });

  it.each([
    ['xmi', 'text/x-xmi'],
    ['xcas', 'application/x-uima-xcas'],
  ])('reads %s as a CAS under the content type %s, which the desktop packages give it', async (format, type) => {
    const { service, specifier } = await served('SOAP');
    const { typeSystem } = await engineOf(specifier);
    const first = await ask(service, `${PROCESS}?format=${format}`, { body: 'a b' });
    const second = await ask(service, PROCESS, { body: first.body, 'content-type': type });
    expect(parseCas(second.body, { typeSystem }).documentText).toBe('a b');
  });

  it('says how to send a text when JSON is no CAS', async () => {
    const { service } = await served('SOAP');
    const { body } = await ask(service, PROCESS, { body: '{"text":"a"}', 'content-type': 'application/json' });
    expect(JSON.parse(String(body)).error.hint).toContain('text/plain');
  });

  it('answers each kind of bad request with its own status', async () => {
    const { service } = await served('SOAP');
    const requests = [
      [400, PROCESS, { body: '<xmi:XMI', 'content-type': 'application/xml' }],
      [400, `${PROCESS}?format=pdf`, { body: 'a' }],
      [400, `${PROCESS}?lang=de`, { body: 'a' }],
      [404, '/services/%zz/process', { body: 'a' }],
      [404, '/nothing', {}],
      [405, PROCESS, {}],
      [413, PROCESS, { body: 'a', 'content-length': 2 ** 30 }],
      [500, PROCESS, { body: 'throw' }],
      [403, PROCESS, { body: 'a', origin: 'https://example.org' }],
      [403, PROCESS, { body: 'a', origin: 'null' }],
      [403, '/services', { host: `example.org:${service.port}` }],
      [403, '/admin', { body: '{}' }],
      [403, '/admin', { body: '{}', 'x-spanlight-admin': 'guess' }],
      [200, PROCESS, { body: 'a', origin: `http://${service.host}:${service.port}` }],
    ];
    for (const [status, path, options] of requests)
      expect([path, options, (await ask(service, path, options)).status]).toEqual([path, options, status]);
  });

  it('goes on after a half-sent request', async () => {
    const { service } = await served('SOAP');
    const { socket, received } = await rawConnection(service);
    socket.end(`POST ${PROCESS} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf`);
    await received;
    expect((await ask(service, PROCESS, { body: 'a' })).status).toBe(200);
    expect(service.statistics()).toMatchObject({ processed: 1, failed: 0 });
  });
});

describe('SOAP', () => {
  it('answers with a fault that says whose mistake it was', async () => {
    const { service } = await served('SOAP', { allowedMethods: 'process' });
    const faultOf = async (body) => readSoap((await ask(service, SOAP, { body })).body).fields.faultcode;
    const text = soapMessage('process', { text: 'throw' });
    expect(await faultOf(text)).toBe('soap:Server');
    expect(await faultOf(text.replace('xmlsoap.org', 'example.org'))).toBe('soap:VersionMismatch');
    expect(
      await faultOf(text.replace('<soap:Body>', '<soap:Header><a soap:mustUnderstand="1"/></soap:Header>$&')),
    ).toBe('soap:MustUnderstand');
    const entity = text.replace('\n', '<!DOCTYPE a [<!ENTITY e "word">]>').replace('throw', '&e;');
    for (const body of ['', '<a>'.repeat(500), entity, soapMessage('process', {}), soapMessage('getMetaData', {})])
      expect(await faultOf(body)).toBe('soap:Client');
  });

  it('warns of an allowed method that does not exist, even with its log off', async () => {
    const log = vi.fn();
    const { file } = project({ soap: true, allowedMethods: 'getMetadata process', enableLogging: false });
    await deployed(file, { port: 0, log });
    expect(log.mock.calls.flat()).toMatchObject([
      { level: 'warning', message: expect.stringContaining('getMetaData') },
    ]);
  });

  it('loses no call to a connection that was closed while the client was busy', async () => {
    const server = createServer((request, response) =>
      request.resume().on('end', () => response.end(soapMessage('batchProcessCompleteResponse', {}))),
    );
    const uri = `http://127.0.0.1:${await listen(server, { host: '127.0.0.1', port: 0 })}/`;
    const log = vi.fn();
    const settings = { uri, timeoutMs: 0, keepAlive: true, patience: { attempts: 1, waitMs: 1 } };
    const connection = await new SoapConnector().connect(settings, {
      component: { capabilities: [] },
      environment: { log },
    });
    onTestFinished(() => connection.close().then(() => void server.close()));
    await connection.complete('batchProcessComplete');
    server.closeAllConnections();
    const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 6000);
    await connection.complete('batchProcessComplete').finally(() => clock.mockRestore());
    expect(log).not.toHaveBeenCalled();
  });

  it('refuses roles, which it could not enforce, and another host without a token', async () => {
    await expect(deploy(project({ soap: true, allowedRoles: 'admin' }).file, { port: 0 })).rejects.toThrow(
      /allowedRoles/,
    );
    await expect(deploy(project({ soap: true }).file, { port: 0, host: '127.0.0.2' })).rejects.toThrow(/needs a token/);
  });
});

it.each([
  [false, { token: 'secret', vnsPort: 0 }, 'token is for SOAP only'],
  [true, { instance: 1 }, 'instance is for Vinci only'],
])("deploy refuses the other protocol's option (SOAP: %s)", async (soap, options, message) => {
  await expect(deploy(project({ soap }).file, { port: 0, ...options })).rejects.toThrow(message);
});

describe('spanlight serve with WSDD files', () => {
  it('deploys into the running server, lists and undeploys, for the user who started it only', async () => {
    const { file, folder, write } = project({ soap: true });
    const server = await startedSpanlight(['serve', file, '--port', '0']);
    const port = server.match[1];
    const serve = (argument, env = {}) => spanlight(['serve', argument, '--port', port], { env });
    const services = [{ name: 'urn:More', parameters: named({ resourceSpecifierPath: 'Words.xml' }) }];
    const more = write('more.wsdd', { kind: 'soapDeployment', services });
    const undeploy = write('less.wsdd', { kind: 'soapUndeployment', services: [{ name: 'urn:Words' }] });
    const uri = `http://127.0.0.1:${port}/axis/services/urn:More`;
    expect(await serve(more)).toMatchObject({ code: 0, stdout: `Deployed urn:More at ${uri}\n` });
    expect(await serve(undeploy, { SPANLIGHT_HOME: join(folder, 'another user') })).toMatchObject({ code: 1 });
    expect(await serve(undeploy)).toMatchObject({ code: 0, stdout: 'Undeployed urn:Words\n' });
    expect((await serve(undeploy)).stderr).toContain('no service "urn:Words" is deployed.');
    expect((await serve('--list')).stdout).toBe(`urn:More\tSOAP\t${uri}\n`);
    expect(await wordsOf(await engineOf({ kind: 'uriSpecifier', protocol: 'SOAP', uri }), 'a b')).toEqual(['a', 'b']);
    if (process.platform === 'win32') return;
    expect(statSync(join(folder, 'servers', `${port}.json`)).mode & 0o077).toBe(0);
    server.child.kill('SIGINT');
    expect(await server.exited).toEqual([0, null]);
  });

  it('asks for a token on another host, which does not allow deploying', async () => {
    const server = await startedSpanlight([
      'serve',
      project({ soap: true }).file,
      '--port',
      '0',
      '--host',
      '127.0.0.2',
    ]);
    const [, token] = /Token: (\S+)/.exec(server.output());
    const address = { host: '127.0.0.2', port: server.match[1] };
    const specifier = { kind: 'uriSpecifier', protocol: 'SOAP', uri: `http://127.0.0.2:${address.port}${SOAP}` };
    expect((await ask(address, '/health', { authorization: 'Bearer wrong' })).status).toBe(401);
    expect((await ask(address, '/health', { authorization: `Basic ${btoa(`me:${token}`)}` })).status).toBe(200);
    expect((await ask(address, '/admin', { body: '{}', authorization: `Bearer ${token}` })).status).toBe(403);
    await expect(createEngine(specifier)).rejects.toMatchObject({ code: 'token-needed' });
    vi.stubEnv('SPANLIGHT_TOKEN', token);
    expect(await wordsOf(await engineOf(specifier), 'a')).toEqual(['a']);
  });
});
