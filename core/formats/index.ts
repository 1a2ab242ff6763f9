export { listCasFiles } from './list.ts';
export { type LoadOptions, loadCas, parseCas } from './load.ts';
export type { CasFormat } from './records.ts';
export { type SaveOptions, saveCas, serializeCas } from './save.ts';
export { findTypeSystem, saveTypeSystem } from './type-system-file.ts';
