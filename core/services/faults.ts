import { messageOf, SpanlightError } from '../errors.ts';

const REASONS: Record<string, string> = {
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this computer has no such address',
  EACCES: 'permission was denied',
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'the connection was closed',
  EPIPE: 'the connection was closed',
  ENOTFOUND: 'the host is not known',
};

export const systemCode = (error: unknown) => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** A socket's error in words. */
export const reasonOf = (error: unknown) => REASONS[systemCode(error)] ?? messageOf(error).replace(/\.$/, '');

/** No call has reached the service, so it is safe to try again. */
export const down = (message: string, hint?: string) => new SpanlightError('service-down', message, { hint });

/** The call may or may not have been carried out. */
export const lost = (service: string, reason: string) =>
  new SpanlightError('service-lost', `${service} was lost in the middle of a call: ${reason}.`);

export const timedOut = (service: string, ms: number) =>
  new SpanlightError('service-timeout', `${service} timed out: no answer came within ${ms} ms.`);

/** What a service has answered. Only our own give a code, and only one of those changes what a client does. */
export function answered(service: string, message: string, code?: string): SpanlightError {
  const text = `${service} answered: ${message.slice(0, 4000)}`;
  return new SpanlightError(code === 'instance-lost' || code === 'service-busy' ? code : 'service-failed', text);
}
