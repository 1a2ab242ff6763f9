import { useEffect, useEffectEvent, useState } from 'react';
import { create } from 'zustand';
import type { Desktop } from '../../host/contract/desktop.ts';
import type { Channel, Channels, Events, HostEvent, Problem, Reply } from '../../host/contract/index.ts';
import { decodeMessage, encodeMessage } from '../../host/contract/wire.ts';
import { callOverHttp, listenOverHttp } from './http.ts';

/** Electron's bridge. In a browser there is none. */
export const desktop = (window as { spanlight?: Desktop }).spanlight;

export type Request<Name extends Channel> = Parameters<Channels[Name]>;
export type Answer<Name extends Channel> = ReturnType<Channels[Name]>;

class HostError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

/** What to show for anything that was thrown. */
export function problemOf(error: unknown): Problem {
  if (error instanceof HostError) return error.problem;
  return { severity: 'error', code: 'unexpected', message: error instanceof Error ? error.message : String(error) };
}

async function send(channel: Channel, request: unknown): Promise<unknown> {
  const reply = desktop
    ? (decodeMessage(await desktop.call(channel, encodeMessage(request))) as Reply)
    : await callOverHttp(channel, request);
  if ('problem' in reply) throw new HostError(reply.problem);
  return reply.value;
}

/** Asks the host. Requests and answers are JSON, in which typed arrays may stand anywhere. */
export function call<Name extends Channel>(channel: Name, ...[request]: Request<Name>): Promise<Answer<Name>> {
  return send(channel, request) as Promise<Answer<Name>>;
}

const listeners = new Set<(event: HostEvent) => void>();

/** Events are missed while this is false, so state that follows them is asked for again when it turns true. */
export const useConnected = create(() => true);

export async function connect(): Promise<void> {
  const dispatch = (event: HostEvent) => {
    for (const listener of listeners) listener(event);
  };
  if (desktop) desktop.listen(dispatch);
  else await listenOverHttp(dispatch, (connected) => useConnected.setState(connected, true));
}

export function onHostEvent<Name extends keyof Events>(name: Name, handle: (data: Events[Name]) => void): () => void {
  const listener = (event: HostEvent) => event.name === name && handle(event.data as Events[Name]);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useHostEvent<Name extends keyof Events>(name: Name, handle: (data: Events[Name]) => void): void {
  const latest = useEffectEvent(handle);
  useEffect(() => onHostEvent(name, (data) => latest(data)), [name]);
}

export interface Asked<Value> {
  /** The latest answer. It stays while the next is awaited, so that the screen does not flicker. */
  value?: Value;
  problem?: Problem;
  loading: boolean;
  reload(): void;
}

/** Calls a channel whenever the request's content changes, `delay` ms later. A `null` request asks nothing. */
export function useAnswer<Name extends Channel>(
  channel: Name,
  request: Request<Name>[0] | null,
  delay = 0,
): Asked<Answer<Name>> {
  const [round, setRound] = useState(0);
  const [last, setLast] = useState<{ key?: string; value?: Answer<Name>; problem?: Problem }>({});
  const key = request === null ? undefined : JSON.stringify([channel, request, round]);
  const ask = useEffectEvent(() => send(channel, request) as Promise<Answer<Name>>);
  useEffect(() => {
    if (key === undefined) return setLast({});
    let wanted = true;
    const timer = setTimeout(() => {
      ask().then(
        (value) => wanted && setLast({ key, value }),
        (error: unknown) => wanted && setLast({ key, problem: problemOf(error) }),
      );
    }, delay);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key, delay]);
  const { value, problem } = key === undefined ? ({} as typeof last) : last;
  return { value, problem, loading: key !== last.key, reload: () => setRound((earlier) => earlier + 1) };
}
