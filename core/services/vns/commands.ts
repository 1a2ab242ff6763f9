import { randomInt } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { isInUse } from '../listen.ts';
import { type Frame, framesIn, leaves, textIn } from '../xtalk/frame.ts';
import { type Directory, type Entry, entryIn, fieldsOf, nameIn, numberIn, refusal } from './directory.ts';
import { type Hits, totalOf } from './files.ts';

/** The range that Apache UIMA's name service hands out, and that firewalls are set up for. */
const PORTS = [10_000, 11_000] as const;
const MOST_PORT_TRIES = 200;
const OK = leaves({ STATUS: 'OK' });

export interface State {
  directory: Directory;
  hits: Hits;
  started: Date;
  changed(news: string, entry?: Entry): void;
}

async function ipOf(host: string): Promise<string> {
  if (isIP(host)) return host;
  const found = await lookup(host, { family: 4 }).catch(() => undefined);
  if (found) return found.address;
  throw refusal(`the host "${host}" is not known.`);
}

async function freePort({ directory }: State, ip: string): Promise<number> {
  for (let tries = 0; tries < MOST_PORT_TRIES; tries++) {
    const port = randomInt(...PORTS);
    if (await isInUse({ host: ip, port })) continue;
    if (!directory.entries.some((entry) => entry.ip === ip && entry.port === port)) return port;
  }
  throw refusal(`no port from ${PORTS[0]} to ${PORTS[1] - 1} is free on ${ip}.`);
}

async function serviceIn(request: Frame): Promise<Entry> {
  const entry = entryIn(framesIn(request, 'SERVICE')[0] ?? []);
  return { ...entry, ip: await ipOf(entry.ip) };
}

function put(state: State, entry: Entry): Frame {
  state.directory.put(entry);
  state.changed('registered', entry);
  return OK;
}

async function addService(state: State, request: Frame): Promise<Frame> {
  const entry = await serviceIn(request);
  return put(state, { ...entry, port: entry.port > 0 ? entry.port : await freePort(state, entry.ip) });
}

function listed({ directory }: State, request: Frame): Entry[] {
  const prefix = textIn(request, 'PREFIX') ?? '';
  const level = numberIn(request, 'LEVEL', -1) ?? -1;
  return directory.entries.filter((entry) => entry.name.startsWith(prefix) && (level < 0 || entry.level <= level));
}

type Command = (state: State, request: Frame, callerAddress: string) => Frame | Promise<Frame>;

export const COMMANDS: Record<string, Command> = {
  async serveon(state, request, callerAddress) {
    const given = leaves({ NAME: nameIn(request, 'SERVICE'), HOST: textIn(request, 'HOST')?.trim() || callerAddress });
    const asked = entryIn([...given, ...request]);
    const ip = await ipOf(asked.ip);
    const entry = { ...asked, ip, port: await freePort(state, ip) };
    put(state, entry);
    return fieldsOf(entry);
  },

  async resolve({ directory }, request) {
    const name = nameIn(request, 'SERVICE');
    const ip = textIn(request, 'HOST')?.trim() && (await ipOf(nameIn(request, 'HOST')));
    const instance = numberIn(request, 'INSTANCE', -1) ?? -1;
    const found = directory
      .find(name, numberIn(request, 'LEVEL', -1))
      .filter((entry) => (!ip || entry.ip === ip) && (instance < 0 || entry.instance === instance));
    // Word for word, since clients know this answer by its text.
    if (found.length === 0) throw refusal(`Service ${name} not found`);
    const servers = found.map(({ host, port, instance }) => leaves({ HOST: host, PORT: port, INSTANCE: instance }));
    return [...servers.map((children) => ({ name: 'SERVER', children })), ...leaves({ LEVEL: found[0].level })];
  },

  addservice: addService,
  updateservice: addService,

  async delservice(state, request) {
    const entry = await serviceIn(request);
    if (!state.directory.remove(entry)) throw refusal(`"${entry.name}" is not registered there.`);
    state.changed('removed', entry);
    return OK;
  },

  addalias(state, request) {
    const [name, target] = ['NAME', 'TARGET'].map((key) => nameIn(framesIn(request, 'SERVICE')[0] ?? [], key));
    if (state.directory.find(name).length > 0) throw refusal(`the name "${name}" is taken.`);
    if (state.directory.find(target).length === 0) throw refusal(`"${target}" is not registered.`);
    state.directory.alias(name, target);
    state.changed(`"${name}" now stands for "${target}".`);
    return OK;
  },

  delalias(state, request) {
    const name = nameIn(framesIn(request, 'SERVICE')[0] ?? [], 'NAME');
    if (!state.directory.aliases.delete(name)) throw refusal(`"${name}" is no alias.`);
    state.changed(`the alias "${name}" was removed.`);
    return OK;
  },

  getlist: (state, request) => listed(state, request).map((entry) => ({ name: 'SERVICE', children: fieldsOf(entry) })),

  getnames(state, request) {
    return [...new Set(listed(state, request).map(({ name }) => name))].map((text) => ({ name: 'SERVICE', text }));
  },

  gethits({ hits, started }, request) {
    const type = textIn(request, 'TYPE');
    const since = leaves({ STARTED: started.toISOString() });
    if (type !== 'all') return [...leaves({ HITS: type ? (hits.get(type) ?? 0) : totalOf(hits) }), ...since];
    const each = [...hits].map(([TYPE, COUNT]) => ({ name: 'HITS', children: leaves({ TYPE, COUNT }) }));
    return [...each, ...leaves({ TOTAL: totalOf(hits) }), ...since];
  },
};
