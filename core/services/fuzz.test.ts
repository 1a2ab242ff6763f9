import { describe, expect, it, vi } from 'vitest';
import { fuzz } from '../../testing/fuzz.ts';
import { createCas } from '../cas/cas.ts';
import { readDescriptor } from '../descriptors/load.ts';
import { resolveComponent } from '../descriptors/resolve.ts';
import { printDocument } from '../descriptors/xml/print.ts';
import { parseCas } from '../formats/load.ts';
import { serializeCas } from '../formats/save.ts';
import { randomCases } from '../formats/testing/random.ts';
import { exchange } from './http/request.ts';
import { readSoap, soapFault, soapMessage } from './http/soap.ts';
import { metadataXml, readMetadata, xmlAsNode } from './metadata.ts';
import { engineOf, project, served } from './testing/services.ts';
import { decodeCas, encodeCas, isBinary, leadingLeaves } from './vinci/cas.ts';
import { COMMANDS } from './vns/commands.ts';
import { Directory } from './vns/directory.ts';
import { decodeFrame, encodeFrame, leaves } from './xtalk/frame.ts';
import { Splitter } from './xtalk/splitter.ts';

// A mutated host must reach neither a resolver nor a socket.
vi.mock('node:dns/promises', () => ({ lookup: async () => ({ address: '127.0.0.1' }) }));
vi.mock('./listen.ts', async (original) => ({ ...(await original<object>()), isInUse: async () => false }));

const cases = randomCases(30);

/** The messages in some bytes, which arrive in two pieces. */
function messagesIn(bytes, cut = 0) {
  const splitter = new Splitter(1 << 20);
  return [bytes.subarray(0, cut), bytes.subarray(cut)].flatMap((piece) => [...splitter.push(piece)]);
}

/** Mutating a frame as XML keeps its structure whole, and so reaches the code behind the splitter. */
const asXml = (message) => printDocument({ name: 'frame', children: decodeFrame(message) });
const asMessage = (xml) => encodeFrame(xmlAsNode(xml).children ?? []);

describe('a mutated Vinci message', () => {
  const messages = cases.map((cas, index) =>
    encodeCas(cas, leaves({ a: 1 }), index % 2 ? 'Annotate' : undefined, { withTables: index % 3 === 0 }),
  );

  function read(message, index) {
    const [copy, again] = [createCas(cases[index].typeSystem), createCas(cases[index].typeSystem)];
    leadingLeaves(message);
    isBinary(message);
    decodeFrame(message);
    decodeCas(message, copy);
    decodeCas(messagesIn(encodeCas(copy, []))[0], again);
    return 'read';
  }

  it('gives a CAS that can be sent on, or is refused, whatever happens to its bytes', async () => {
    const attempt = (bytes, { index, random }) =>
      messagesIn(bytes, random(bytes.length + 1)).map((message) => read(message, index))[0] ?? 'unfinished';
    const outcomes = await fuzz(messages, attempt, { runs: 1500 });
    for (const outcome of ['read', 'unfinished', 'malformed-message', 'limit-exceeded'])
      expect(outcomes[outcome], outcome).toBeGreaterThan(10);
  });

  it('gives the CAS that the same XCAS gives from a file, whatever happens to its names and values', async () => {
    // XML cannot hold all that a frame can.
    const plain = (_, value) => (typeof value === 'string' ? value.replace(/[^ -~]/g, 'x') : value);
    const replies = cases.map((cas) => decodeFrame(encodeCas(cas, []))[0].children[0]);
    const samples = replies.map((keys) => printDocument(JSON.parse(JSON.stringify(keys), plain)));
    const attempt = (xml, { index }) => {
      const { typeSystem } = cases[index];
      const root = xmlAsNode(xml);
      const message = encodeFrame([{ name: 'DATA', children: [{ ...root, name: 'KEYS' }] }]);
      const cas = createCas(typeSystem);
      decodeCas(message, cas);
      const file = parseCas(Buffer.from(printDocument({ ...root, name: 'CAS' })), { typeSystem, lenient: true });
      const [ours, theirs] = [cas, file].map((each) => Buffer.from(serializeCas(each, { format: 'xcas' })).toString());
      expect(ours).toBe(theirs);
      return read(message, index);
    };
    const words = ['_id', '_indexed', '_ref_sofa', 'sofa', 'uima.cas.Sofa', 'uima.cas.FSArray', 'Detag:DetagContent'];
    expect((await fuzz(samples, attempt, { runs: 800, words })).read).toBeGreaterThan(100);
  });

  it("is read or refused as a service's metadata", async () => {
    const metadata = metadataXml(resolveComponent(readDescriptor(project().engineFile)));
    const attempt = (bytes) =>
      messagesIn(bytes).map((message) => {
        for (const node of decodeFrame(message)) readMetadata(printDocument(node), 'it');
        return 'read';
      })[0];
    expect((await fuzz([encodeFrame([xmlAsNode(metadata)])], attempt)).read).toBeGreaterThan(5);
  });

  it('is answered or refused by the name service', async () => {
    const state = { directory: new Directory(), hits: new Map(), started: new Date(), changed() {} };
    const service = leaves({ NAME: 'a', TARGET: 'a', HOST: 'localhost', PORT: 10, LEVEL: 1, INSTANCE: 0 });
    const samples = [
      [{ name: 'SERVICE', children: service }],
      leaves({ SERVICE: 'a', HOST: '127.0.0.1', LEVEL: 'all', INSTANCE: 0, PREFIX: 'a', TYPE: 'all' }),
    ].map((frame) => asXml(encodeFrame(frame)));
    const commands = Object.values(COMMANDS);
    const attempt = async (xml, { random }) => {
      encodeFrame(await commands[random(commands.length)](state, decodeFrame(asMessage(xml)), '127.0.0.1'));
    };
    const outcomes = await fuzz(samples, attempt, { runs: 1000 });
    expect(Math.min(outcomes.ok, outcomes['bad-request'])).toBeGreaterThan(50);
  });
});

describe('a mutated body', () => {
  async function server() {
    const { service, specifier } = await served('SOAP');
    const engine = await engineOf(specifier);
    const cas = engine.newCas();
    cas.documentText = 'Größe <7> 😀';
    await engine.process(cas);
    const post = (path, body, headers = {}) =>
      exchange(new URL(`http://127.0.0.1:${service.port}${path}`), { peer: 'it', body, headers, timeoutMs: 15_000 });
    return { service, post, saved: (format) => Buffer.from(serializeCas(cas, { format })) };
  }

  it('is read or refused as SOAP', async () => {
    const samples = [soapMessage('process', { text: 'a & b', language: 'en' }), soapFault('Client', 'no.', 'code')];
    const words = ['soap:Header', 'soap:mustUnderstand', 'xsi:nil', '<![CDATA[', '<!DOCTYPE a>'];
    const attempt = (bytes) => void readSoap(bytes);
    const bodies = samples.map((text) => Buffer.from(text));
    expect((await fuzz(bodies, attempt, { runs: 1000, words })).ok).toBeGreaterThan(50);
  });

  it("gets a CAS or a fault of the client's from a SOAP service", async () => {
    const { service, post, saved } = await server();
    const fields = [
      { cas: saved('xmi').toString(), document: 'a', part: '1' },
      { text: 'a b', language: 'en' },
    ];
    const attempt = async (body) => {
      const { name, fields: answer } = readSoap((await post('/axis/services/urn:Words', body)).body);
      return answer.faultcode ?? name;
    };
    const samples = fields.map((each) => soapMessage('process', each));
    const outcomes = await fuzz(samples, attempt, { runs: 200 });
    const { processResponse, 'soap:Client': refused, 'soap:VersionMismatch': _, ...others } = outcomes;
    expect(Math.min(processResponse, refused)).toBeGreaterThan(10);
    expect([others, service.statistics().restarts]).toEqual([{}, 0]);
  });

  it('gets a CAS or the status 400 over plain HTTP', async () => {
    const { service, post, saved } = await server();
    const formats = ['xmi', 'xcas', 'json'];
    const types = ['application/xml', 'application/xml', 'application/json', 'text/plain; charset=utf-16le'];
    const attempt = async (body, { index, random }) => {
      const path = `/services/Words/process?format=${formats[random(formats.length)]}`;
      const reply = await post(path, body, { 'content-type': types[index] });
      return reply.status === 200 ? 'ok' : `${reply.status} ${JSON.parse(reply.body.toString()).error.code}`;
    };
    const samples = [...formats.map(saved), Buffer.from('a b', 'utf16le')];
    const { ok, '400 bad-request': refused, ...others } = await fuzz(samples, attempt, { runs: 300 });
    expect(Math.min(ok, refused)).toBeGreaterThan(30);
    expect([others, service.statistics().restarts]).toEqual([{}, 0]);
  });
});
