import type { Channel, Channels } from './contract/index.ts';
import type { Handlers, HostContext } from './handlers.ts';

type AreaOf<Name> = Name extends `${infer Prefix}.${string}` ? Prefix : never;

export type Area = AreaOf<Channel>;

type AreaModule<Name extends Area> = {
  createHandlers(host: HostContext): Handlers<Pick<Channels, Extract<Channel, `${Name}.${string}`>>>;
};

/** An area is loaded when the first of its channels is called. */
export const AREAS: { [Name in Area]: () => Promise<AreaModule<Name>> } = {
  app: () => import('./app/handlers.ts'),
  pipeline: () => import('./pipeline/handlers.ts'),
  runs: () => import('./runs/handlers.ts'),
  files: () => import('./files/handlers.ts'),
  descriptors: () => import('./descriptors/handlers.ts'),
  documents: () => import('./documents/handlers.ts'),
  entities: () => import('./entities/handlers.ts'),
  finders: () => import('./finders/handlers.ts'),
  try: () => import('./try/handlers.ts'),
  services: () => import('./services/handlers.ts'),
  search: () => import('./search/handlers.ts'),
};
