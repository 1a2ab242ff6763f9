import type { HostEvent, Reply } from '../../host/contract/index.ts';
import { decodeMessage, encodeMessage } from '../../host/contract/wire.ts';

const RECONNECT_MS = 1000;
/** Browsers let only this much outlive a closing page. */
const KEEPALIVE_BYTES = 60_000;

/** Moves the token out of the address bar, where screenshots and bookmarks would carry it off. */
function authorization(): Record<string, string> {
  const given = new URLSearchParams(location.search).get('token');
  if (given) {
    localStorage.setItem('token', given);
    history.replaceState(null, '', '/');
  }
  return { authorization: `Bearer ${localStorage.getItem('token')}` };
}

function failure(code: string, message: string, hint?: string): Reply {
  return { problem: { severity: 'error', code, message, hint } };
}

export async function callOverHttp(channel: string, request: unknown): Promise<Reply> {
  const hint = 'Open the address that "spanlight workbench" prints when it starts.';
  const body = encodeMessage(request);
  const keepalive = channel === 'app.save' && body.length < KEEPALIVE_BYTES;
  const options = { method: 'POST', headers: authorization(), body, keepalive };
  const response = await fetch(`/api/${channel}`, options).catch(() => undefined);
  if (!response) return failure('host-unreachable', 'the workbench has ended or cannot be reached.', hint);
  if (!response.ok) return failure('call-refused', await response.text(), response.status === 401 ? hint : undefined);
  return decodeMessage(new Uint8Array(await response.arrayBuffer())) as Reply;
}

async function readEvents(body: NonNullable<Response['body']>, dispatch: (event: HostEvent) => void): Promise<void> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) dispatch(JSON.parse(line));
  }
}

/** Resolves after the first attempt to connect, and connects again whenever the stream ends. */
export async function listenOverHttp(dispatch: (event: HostEvent) => void, onState: (connected: boolean) => void) {
  const again = () => {
    onState(false);
    setTimeout(listenOverHttp, RECONNECT_MS, dispatch, onState);
  };
  const response = await fetch('/api/events', { headers: authorization(), cache: 'no-store' }).catch(() => undefined);
  if (!response?.ok || !response.body) return again();
  onState(true);
  readEvents(response.body, dispatch).then(again, again);
}
