import { SpanlightError } from '../../errors.ts';

export const PASSWORD_VARIABLE = 'SPANLIGHT_QUEUE_PASSWORD';

/** The password runs to the last `@`, so that it may hold any character as it is. */
const PARTS = /^(?<scheme>[a-z][a-z\d+.-]*:\/\/)?(?:(?<login>.*)@)?(?<server>[^?#]*)(?<rest>.*)$/is;
const SERVER = /^(?<host>[\p{L}\p{N}_.-]+|\[[\da-f:.]+\])(?::(?<port>\d{1,5}))?(?:\/(?<db>\d{0,9}))?$/iu;

/** A Redis server, and how to log in to it. */
export interface QueueAddress {
  /** The URL without its password. */
  shown: string;
  host: string;
  port: number;
  db: number;
  tls: boolean;
  username?: string;
  password?: string;
}

function partsOf(url: string) {
  const { scheme = '', login = '', server = '', rest = '' } = PARTS.exec(url.trim())?.groups ?? {};
  // As in redis-cli, a login without a colon is a password.
  const colon = login.indexOf(':');
  return { scheme, username: login.slice(0, Math.max(0, colon)), password: login.slice(colon + 1), server, rest };
}

/** A queue's URL as it may be shown and saved. It does not have to be a valid one. */
export function withoutPassword(url: string): string {
  const { scheme, username, server } = partsOf(url);
  // Where the `@` is missing, what stands in the place of the port may be the password.
  return `${scheme}${username && `${username}:@`}${SERVER.test(server) ? server : server.replace(/[:/].*/s, '')}`;
}

/** People also write a `%` and mean it. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function parseAddress(url: string): QueueAddress {
  const { scheme, username, password, server, rest } = partsOf(url);
  const { host, port = '6379', db } = SERVER.exec(server)?.groups ?? {};
  if (!/^rediss?:\/\/$/i.test(scheme) || !host || rest !== '' || Number(port) < 1 || Number(port) > 65_535) {
    throw new SpanlightError('invalid-queue-url', "the queue's address is not the URL of a Redis server.", {
      hint: 'Write redis://[user:password@]host[:port][/database], or rediss:// for TLS. It takes no options after a "?".',
    });
  }
  return {
    shown: withoutPassword(url),
    host: host.replace(/^\[|\]$/g, ''),
    port: Number(port),
    db: Number(db || 0),
    tls: /^rediss/i.test(scheme),
    username: decoded(username) || undefined,
    password: decoded(password) || process.env[PASSWORD_VARIABLE] || undefined,
  };
}
