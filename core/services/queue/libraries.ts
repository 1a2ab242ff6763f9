import { createRequire } from 'node:module';

// Both are CommonJS. An import would scan all their files for the names of exports, which doubles the time to load them.
const require = createRequire(import.meta.url);

export const ioredis = (): typeof import('ioredis') => require('ioredis');
export const bullmq = (): typeof import('bullmq') => require('bullmq');
