import { SpanlightError } from '../errors.ts';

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
