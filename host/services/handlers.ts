import { z } from 'zod';
import type { UriSpecifier } from '../../core/descriptors/model.ts';
import { resolveComponent } from '../../core/descriptors/resolve.ts';
import { SpanlightError, toProblem } from '../../core/errors.ts';
import { listServices } from '../../core/serve.ts';
import { DEFAULT_HTTP_PORT } from '../../core/services/deploy.ts';
import { formatAddress } from '../../core/services/listen.ts';
import { placeComponent } from '../../core/services/place.ts';
import type { Address, Service } from '../../core/services/types.ts';
import { probeService } from '../../core/services/vinci/probe.ts';
import { nameServiceAt } from '../../core/services/vns/client.ts';
import type { ServiceRow, ServicesChannels, ServicesView } from '../contract/services.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import { OwnServices } from './own-services.ts';

const port = z.number().int().min(0).max(65_535);
const address = z.object({ host: z.string().min(1), port });

function identify({ name, protocol, uri, ...at }: Omit<Service, 'statistics'>) {
  const where = protocol === 'SOAP' ? uri : formatAddress(at);
  return { id: `${protocol} ${where} ${name}`, name, protocol, address: where };
}

async function registeredWith(vns: Address, known: ServiceRow[]): Promise<ServiceRow[]> {
  const rows = (await listServices(vns)).map(async (entry): Promise<ServiceRow[]> => {
    const row = identify({ ...entry, protocol: 'Vinci', uri: entry.name });
    if (known.some(({ id }) => id === row.id)) return [];
    const { alive, statistics } = await probeService(entry);
    return [{ ...row, state: alive ? 'answering' : 'silent', statistics }];
  });
  return (await Promise.all(rows)).flat();
}

async function viewOf(own: OwnServices, vns: Address | undefined): Promise<ServicesView> {
  const { nameService, services, lines } = own;
  const rows = services.map((each): ServiceRow => ({ ...identify(each), state: 'own', statistics: each.statistics() }));
  const view = { ownNameService: nameService && { host: nameService.host, port: nameService.port }, log: [...lines] };
  try {
    const all = [...rows, ...(vns ? await registeredWith(vns, rows) : [])];
    return { ...view, services: all.sort((a, b) => a.name.localeCompare(b.name)) };
  } catch (error) {
    return { ...view, services: rows, problem: { ...toProblem(error), severity: 'warning', hint: undefined } };
  }
}

async function clientOf({ protocol, name, address: url }: ServiceRow, vns = nameServiceAt()): Promise<UriSpecifier> {
  const parameters = [
    { name: 'VNS_HOST', value: vns.host },
    { name: 'VNS_PORT', value: String(vns.port) },
  ];
  const where = protocol === 'SOAP' ? { uri: url } : { uri: name, parameters };
  const specifier: UriSpecifier = { kind: 'uriSpecifier', protocol, ...where };
  const { modifiesCas } = await placeComponent(resolveComponent(specifier), {});
  return { ...specifier, resourceType: modifiesCas ? 'AnalysisEngine' : 'CasConsumer' };
}

function found<Item>(item: Item | undefined): Item {
  if (item) return item;
  throw new SpanlightError('unknown-service', 'that service is no longer running.');
}

export function createHandlers(host: HostContext): Handlers<ServicesChannels> {
  const own = new OwnServices(host);
  host.onClose(() => own.inTurn(() => own.close()));
  return {
    'services.defaults': {
      accepts: z.undefined(),
      handle: () => ({ vns: nameServiceAt(), httpPort: DEFAULT_HTTP_PORT }),
    },
    'services.view': { accepts: z.object({ vns: address.optional() }), handle: ({ vns }) => viewOf(own, vns) },
    'services.startNameService': {
      accepts: z.object({ port }),
      handle: (request) => own.inTurn(() => own.startNameService(request.port)),
    },
    'services.stopNameService': { accepts: z.undefined(), handle: () => own.inTurn(() => own.stopNameService()) },
    'services.start': {
      accepts: z.object({ file: z.string(), vns: address, httpPort: port }),
      handle: ({ file, vns, httpPort }) => own.inTurn(async () => ({ vns: await own.start(file, vns, httpPort) })),
    },
    'services.stop': {
      accepts: z.object({ id: z.string() }),
      handle: ({ id }) => own.inTurn(() => own.stop(found(own.services.find((each) => identify(each).id === id)))),
    },
    'services.client': {
      accepts: z.object({ id: z.string(), vns: address.optional() }),
      handle: async ({ id, vns }) =>
        clientOf(found((await viewOf(own, vns)).services.find((row) => row.id === id)), vns),
    },
  };
}
