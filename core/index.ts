export * from './cas/index.ts';
export { type Place, type Problem, SpanlightError } from './errors.ts';
export { version } from './io/installation.ts';
