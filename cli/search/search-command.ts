import { SpanlightError, toProblem } from '../../core/errors.ts';
import { decodeText } from '../../core/io/decode.ts';
import type { SearchIndex } from '../../core/search/index.ts';
import { openIndex } from '../../core/search/searching/open.ts';
import { counted } from '../format.ts';
import { answer, type SearchFlags, writeLines } from './answer.ts';
import { describeQueryProblem, tagLines } from './print.ts';

const NEWLINE = 0x0a;
const MOST_PENDING_BYTES = 16 << 20;

/** Gives each line as soon as it has come, so that another program can wait for its answer. */
async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let pending = Buffer.alloc(0);
  for await (const chunk of input) {
    pending = Buffer.concat([pending, chunk]);
    // UTF-16 cannot be cut at a newline's byte, so it is decoded when all has come.
    const end = pending.includes(0) ? 0 : pending.lastIndexOf(NEWLINE) + 1;
    if (end > 0) yield* decodeText(pending.subarray(0, end)).split(/[\r\n]+/);
    pending = pending.subarray(end);
    if (pending.length > MOST_PENDING_BYTES)
      throw new SpanlightError('limit-exceeded', 'standard input has a line, or text in UTF-16, of more than 16 MB.');
  }
  yield* decodeText(pending).split(/[\r\n]+/);
}

/** An index that is opened again whenever it has a new commit. */
function follow(directory: string): () => SearchIndex {
  let index = openIndex(directory);
  return () => {
    if (index.isCurrent()) return index;
    const earlier = index;
    index = openIndex(directory);
    earlier.close();
    return index;
  };
}

async function answerOrReport(latest: () => SearchIndex, query: string, flags: SearchFlags, inPipe: boolean) {
  try {
    await answer(latest(), query, flags);
  } catch (error) {
    const problem = toProblem(error);
    process.stderr.write(`${describeQueryProblem(problem, query)}\n`);
    process.exitCode = 1;
    // Whoever reads the answers counts on one line for each query.
    if (inPipe && flags.json) await writeLines([JSON.stringify({ error: problem })]);
  }
}

function describeIndex(index: SearchIndex, { verify, json }: SearchFlags): string[] {
  if (!verify) return json ? [JSON.stringify({ ...index.info, tags: index.tags() })] : tagLines(index.tags());
  index.verify();
  const { documents, segments } = index.info;
  const summary = `The index is whole: ${counted(documents, 'document')} in ${counted(segments, 'segment')}.`;
  return [json ? JSON.stringify(index.info) : summary];
}

export async function searchCommand(directory: string, query: string | undefined, flags: SearchFlags): Promise<void> {
  const latest = follow(directory);
  if (flags.tags || flags.verify) return writeLines(describeIndex(latest(), flags));
  if (query !== undefined) return answerOrReport(latest, query, flags, false);
  if (process.stdin.isTTY) return (await import('./interactive.ts')).converse(latest, flags);
  for await (const line of linesOf(process.stdin)) {
    if (line.trim() !== '') await answerOrReport(latest, line, flags, true);
  }
}
