// The workbench's one API. An area has a file here, a line in each list below, and a line in host/areas.ts.
import type { Problem } from '../../core/errors.ts';
import type { AppChannels, AppEvents } from './app.ts';
import type { DescriptorsChannels } from './descriptors.ts';
import type { DocumentsChannels } from './documents.ts';
import type { EntitiesChannels } from './entities.ts';
import type { FilesChannels } from './files.ts';
import type { FindersChannels } from './finders.ts';
import type { PipelineChannels } from './pipeline.ts';
import type { RunsChannels, RunsEvents } from './runs.ts';
import type { SearchChannels } from './search.ts';
import type { ServicesChannels } from './services.ts';
import type { TryChannels } from './try.ts';

export type { Place, Problem } from '../../core/errors.ts';

/** What the window may ask. A channel is named `area.verb` and takes at most one argument. */
// biome-ignore format: a line for each area
export interface Channels extends
  AppChannels,
  SearchChannels,
  ServicesChannels,
  DocumentsChannels,
  TryChannels,
  EntitiesChannels,
  FindersChannels,
  DescriptorsChannels,
  PipelineChannels,
  RunsChannels,
  FilesChannels {}

/** What the host tells the window unasked. */
// biome-ignore format: a line for each area
export interface Events extends
  AppEvents,
  RunsEvents {}

export type Channel = keyof Channels;

export type HostEvent = { [Name in keyof Events]: { name: Name; data: Events[Name] } }[keyof Events];

/** The answer to a call. An error crosses as plain data. */
export type Reply = { value: unknown } | { problem: Problem };
