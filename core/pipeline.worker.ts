import { parentPort } from 'node:worker_threads';
import { serve } from './cpe/worker/serve.ts';
import { builtIns } from './registry.ts';

if (parentPort) void serve(parentPort, builtIns);
