import { parentPort } from 'node:worker_threads';
import { type Problem, toProblem } from '../../../../errors.ts';
import type { PdfOutcome, PdfRequest } from './protocol.ts';
import { readPdf } from './read.ts';

async function outcomeOf({ bytes, file }: PdfRequest): Promise<PdfOutcome> {
  const warnings: Problem[] = [];
  try {
    return { content: await readPdf(bytes, { file, onWarning: (warning) => warnings.push(warning) }), warnings };
  } catch (error) {
    return { problem: toProblem(error) };
  }
}

// In a damaged file, the library drops promises that then fail. Those that matter are awaited.
process.on('unhandledRejection', () => {});
parentPort?.on('message', async (request: PdfRequest) => parentPort?.postMessage(await outcomeOf(request)));
