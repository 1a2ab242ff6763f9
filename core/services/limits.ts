const MEGABYTE = 2 ** 20;

/** What a server or a client takes. Past a limit it refuses at once. */
export const LIMITS = {
  messageBytes: 256 * MEGABYTE,
  /** For the name service, and for replies that hold no CAS. */
  smallMessageBytes: 16 * MEGABYTE,
  nesting: 64,
  connections: 1024,
  /** Calls that wait for an instance of one service. */
  waitingCalls: 256,
  /** All that one server holds of requests that it has not answered. */
  heldBytes: 1024 * MEGABYTE,
  /** How long a message that has begun may pause. */
  stallMs: 30_000,
};

export const inMegabytes = (bytes: number) => `${bytes / MEGABYTE} MB`;
