import type { CpeDescriptor } from '../../core/descriptors/model.ts';

export interface EntitiesChannels {
  /** The default pipeline over a folder. Its results go to the data folder, to the same place each time. */
  'entities.pipeline': (request: { folder: string }) => CpeDescriptor;
}
