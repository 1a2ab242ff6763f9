import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { MessageWriter } from './wire.ts';

/** Resolves with the first caller that proves to be our child. Any program on this computer can reach the port. */
export async function awaitCaller(secret: string) {
  const greeting = new MessageWriter().string(secret).finish();
  const strangers = new Set<Socket>();
  const server = createServer({ noDelay: true });
  const caller = new Promise<Socket>((resolve) => {
    server.on('connection', (socket) => {
      strangers.add(socket.on('error', () => {}));
      socket.on('readable', function check() {
        const given: Buffer | null = socket.read(greeting.length);
        if (!given) return;
        socket.off('readable', check);
        if (!given.equals(greeting)) return void socket.destroy();
        strangers.delete(socket);
        resolve(socket);
      });
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    for (const socket of strangers) socket.destroy();
  };
  return { port: (server.address() as AddressInfo).port, caller, close };
}
