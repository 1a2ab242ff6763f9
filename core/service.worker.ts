import { parentPort, workerData } from 'node:worker_threads';
import { builtIns } from './registry.ts';
import { serveInstance } from './services/hosting/instance-thread.ts';

if (parentPort) void serveInstance(parentPort, workerData, builtIns);
