export { listCasFiles } from './list.ts';
export { type LoadCasOptions, loadCas, parseCas } from './load.ts';
export type { CasFormat } from './records.ts';
export { type SaveCasOptions, saveCas, serializeCas } from './save.ts';
export { saveTypeSystem } from './save-type-system.ts';
export { findTypeSystem } from './type-system-file.ts';
