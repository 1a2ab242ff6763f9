import type { ComponentRegistry } from '../engine/contract.ts';

/** The ways to reach a component in another process, as entries of a component registry. */
export const connectors: ComponentRegistry = {
  'connector:vinci': async () => (await import('./vinci/client.ts')).VinciConnector,
  'connector:soap': async () => (await import('./http/client.ts')).SoapConnector,
  'connector:managed': async () => (await import('./process/managed.ts')).ManagedConnector,
  'connector:java': async () => (await import('./bridges/java.ts')).JavaConnector,
  'connector:python': async () => (await import('./bridges/python.ts')).PythonConnector,
};
