import { serveThread } from '../thread.ts';
import { listFolder } from './folders.ts';

const functions = { listFolder };

export type FilesThread = typeof functions;

serveThread(functions);
