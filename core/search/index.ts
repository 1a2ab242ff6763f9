export type { AddOptions } from './indexing/feeder.ts';
export { IndexWriter, type IndexWriterOptions } from './indexing/writer.ts';
export { openIndex } from './searching/checked.ts';
export type * from './types.ts';
