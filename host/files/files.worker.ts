import { serveThread } from '../thread.ts';
import { listFolder } from './folders.ts';
import { identify } from './identify.ts';

const functions = { listFolder, identify };

export type FilesThread = typeof functions;

serveThread(functions);
