import { TypeSystem } from '../../cas/type-system.ts';
import { casDefinitionOf } from '../../descriptors/cas-definition.ts';
import { typeSystemToXml } from '../../descriptors/write.ts';
import { SpanlightError } from '../../errors.ts';
import type { CasFormat } from '../../formats/records.ts';
import { suggest } from '../../suggest.ts';
import type { HostedService } from '../hosting/hosted-service.ts';
import type { Analysis } from '../hosting/protocol.ts';
import type { Exchange } from './exchange.ts';
import type { Operation } from './soap.ts';
import { operationsOf } from './soap-route.ts';

export const XML_TYPE = 'application/xml; charset=utf-8';

const TYPES: Record<CasFormat, string> = { xmi: XML_TYPE, xcas: XML_TYPE, json: 'application/json' };

const QUERY = ['format', 'language', 'document'];

function checkQuery(query: URLSearchParams): void {
  const unknown = [...query.keys()].find((name) => !QUERY.includes(name));
  if (unknown === undefined) return;
  const hint = suggest(unknown, QUERY, 'parameters');
  throw new SpanlightError('bad-request', `process has no parameter "${unknown.slice(0, 60)}".`, { hint });
}

function formatFor(exchange: Exchange, sentType: string): CasFormat {
  const formats = Object.keys(TYPES) as CasFormat[];
  const asked = exchange.url.searchParams.get('format');
  if (asked === null)
    return exchange.accepts('json') || (sentType.includes('json') && !exchange.accepts('xml')) ? 'json' : 'xmi';
  const format = formats.find((each) => each === asked.toLowerCase());
  if (format) return format;
  throw new SpanlightError('bad-request', `"${asked}" is not a CAS format.`, {
    hint: suggest(asked, formats, 'formats'),
  });
}

async function analysisIn(exchange: Exchange): Promise<Analysis & { format: CasFormat }> {
  const { searchParams } = exchange.url;
  checkQuery(searchParams);
  const { 'content-type': contentType = '', 'content-encoding': packing = 'identity' } = exchange.request.headers;
  const [type] = contentType.toLowerCase().split(';');
  const isCas = /(xml|xmi|xcas|json|zip)\s*$/.test(type);
  if (type.startsWith('multipart/') || (packing !== 'identity' && !(isCas && packing === 'gzip')))
    throw new SpanlightError('bad-request', 'send the text or the CAS itself as the body.');
  const name = searchParams.get('document');
  const common = { format: formatFor(exchange, type), origin: name ? { name } : undefined };
  const bytes = await exchange.body();
  if (isCas) return { call: 'cas', bytes, ...common };
  const encoding = /charset="?([^\s";]+)/i.exec(contentType)?.[1];
  return { call: 'text', bytes, encoding, language: searchParams.get('language') ?? 'en', ...common };
}

/** What follows /services/NAME/, each with the operation that must be allowed for it. */
const ROUTES: Record<string, [Operation, (exchange: Exchange, hosted: HostedService) => void | Promise<void>]> = {
  process: [
    'process',
    async (exchange, hosted) => {
      const job = await analysisIn(exchange);
      exchange.send(TYPES[job.format], (await hosted.analyse(job, exchange.left)).bytes ?? '');
    },
  ],
  metadata: ['getMetaData', (exchange, hosted) => exchange.send(XML_TYPE, hosted.metadata)],
  'typesystem.xml': [
    'getMetaData',
    (exchange, { plan }) =>
      exchange.send(XML_TYPE, typeSystemToXml(new TypeSystem(casDefinitionOf(plan.component)).definition)),
  ],
  'batch-complete': [
    'batchProcessComplete',
    (exchange, hosted) => hosted.complete('batchProcessComplete').then(() => exchange.json({})),
  ],
  'collection-complete': [
    'collectionProcessComplete',
    (exchange, hosted) => hosted.complete('collectionProcessComplete').then(() => exchange.json({})),
  ],
};

export async function answerPlain(exchange: Exchange, hosted: HostedService, route: string): Promise<void> {
  if (!Object.hasOwn(ROUTES, route))
    throw new SpanlightError('not-found', 'a service has no such address.', {
      hint: suggest(route, Object.keys(ROUTES), 'addresses'),
    });
  const [operation, answer] = ROUTES[route];
  if (!operationsOf(hosted).includes(operation))
    throw new SpanlightError('forbidden', `${operation} is not among the service's allowedMethods.`);
  exchange.expect(operation === 'getMetaData' ? 'GET' : 'POST');
  await answer(exchange, hosted);
}
