import { SpanlightError } from '../../errors.ts';
import type { Registration } from '../types.ts';
import { wholeNumberIn } from '../whole-number.ts';
import { type Frame, leaves, textIn } from '../xtalk/frame.ts';

const MOST_ENTRIES = 10_000;
const MOST_ALIAS_STEPS = 25;

export interface Entry extends Registration {
  ip: string;
  /** Of the services with one name, clients get those with the highest level. */
  level: number;
}

export const refusal = (message: string) => new SpanlightError('bad-request', message);

/** A text that is fit to be a name or a host. */
export function nameIn(frame: Frame, key: string): string {
  const text = textIn(frame, key)?.trim() ?? '';
  if (/^[^\p{C}]{1,255}$/u.test(text)) return text;
  throw refusal(`${key} must be 1 to 255 printable characters.`);
}

export function numberIn(frame: Frame, name: string, least: number, most?: number): number | undefined {
  const value = textIn(frame, name)?.trim();
  return value && !/^(none|all)$/i.test(value) ? wholeNumberIn({ name, value }, least, most) : undefined;
}

/** From the fields that both the protocol and the file vns.services give a service. */
export function entryIn(frame: Frame): Entry {
  const host = nameIn(frame, 'HOST');
  return {
    name: nameIn(frame, 'NAME'),
    host,
    ip: textIn(frame, 'IP') ? nameIn(frame, 'IP') : host,
    port: numberIn(frame, 'PORT', -1, 65_535) ?? numberIn(frame, 'MINPORT', 0, 65_535) ?? 0,
    instance: numberIn(frame, 'INSTANCE', -1) ?? 0,
    level: numberIn(frame, 'LEVEL', -1) ?? 0,
  };
}

export function fieldsOf({ name, host, ip, port, instance, level }: Omit<Entry, 'ip'> & { ip?: string }): Frame {
  const ports = { PORT: port, MINPORT: port, MAXPORT: port };
  return leaves({ NAME: name, HOST: host, IP: ip, ...ports, INSTANCE: instance, LEVEL: level });
}

const keyOf = ({ name, ip, level, instance }: Entry) => JSON.stringify([name, ip, level, instance]);

/** What a name service knows. */
export class Directory {
  /** Other names for services. */
  readonly aliases = new Map<string, string>();
  readonly #entries = new Map<string, Entry>();

  get entries(): Entry[] {
    return [...this.#entries.values()];
  }

  /** Takes the place of the entry with the same name, address, level and instance number. */
  put(entry: Entry): void {
    if (!this.#entries.has(keyOf(entry))) this.#checkRoom();
    this.#entries.set(keyOf(entry), entry);
  }

  remove(entry: Entry): boolean {
    return this.#entries.delete(keyOf(entry));
  }

  alias(name: string, target: string): void {
    this.#checkRoom();
    this.aliases.set(name, target);
  }

  /** The services of that name on the highest level up to `level`. */
  find(name: string, level = -1): Entry[] {
    let target = name;
    for (let step = 0; step < MOST_ALIAS_STEPS; step++) target = this.aliases.get(target) ?? target;
    const named = this.entries.filter((entry) => entry.name === target && (level < 0 || entry.level <= level));
    const highest = Math.max(...named.map((entry) => entry.level));
    return named.filter((entry) => entry.level === highest);
  }

  #checkRoom(): void {
    if (this.#entries.size + this.aliases.size < MOST_ENTRIES) return;
    throw new SpanlightError('limit-exceeded', `a name service holds ${MOST_ENTRIES} entries at most.`);
  }
}
