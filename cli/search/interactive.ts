import { type CompleterResult, createInterface } from 'node:readline';
import { SpanlightError, toProblem } from '../../core/errors.ts';
import type { SearchIndex } from '../../core/search/index.ts';
import { suggest } from '../../core/suggest.ts';
import { counted } from '../format.ts';
import { printable } from '../report.ts';
import { answer, type Request, type SearchFlags, writeLines } from './answer.ts';
import { describeQueryProblem, tagLines } from './print.ts';

const COMMANDS = new Map([
  [':hits', 'show ranked documents'],
  [':concordance', 'show a line for each match, sorted by document, left, match or right if one follows'],
  [':group', 'count by text, or by the document, tag or @attribute that follows'],
  [':any', 'require only the items marked +'],
  [':all', 'require all items'],
  [':export', 'write all matches to the .csv or .jsonl file that follows'],
  [':tags', 'list the tags and their attributes'],
  [':help', 'show this'],
  [':quit', 'leave'],
]);

const HELP = [
  'Type a query, such as  word  "a phrase"  -not  prefix*  fuzzy~  <Tag>word</Tag>  <Tag attribute="word"/>',
  'Tab completes, Enter on an empty line shows more, and Ctrl+C cancels. These apply to the last query and the next:',
  ...[...COMMANDS].map(([name, help]) => `  ${name.padEnd(13)} ${help}`),
];

class Conversation {
  query = '';
  readonly #latest: () => SearchIndex;
  #flags: SearchFlags;
  #nextOffset: number | undefined;

  constructor(latest: () => SearchIndex, flags: SearchFlags) {
    this.#latest = latest;
    this.#flags = flags;
  }

  async respond(line: string, signal: AbortSignal): Promise<void> {
    if (/^:[a-z]/.test(line)) return this.#command(line.split(/\s/)[0], line.replace(/^\S+\s*/, ''), signal);
    if (line !== '') this.query = line;
    if (line !== '' || this.#nextOffset !== undefined)
      await this.#ask({ signal, ...(!line && { offset: this.#nextOffset }) });
  }

  complete(line: string): CompleterResult {
    if (/^:\w*$/.test(line)) return [[...COMMANDS.keys()].filter((name) => name.startsWith(line)), line];
    try {
      const { begin, items } = this.#latest().complete(line);
      return [items.map(({ insert }) => printable(insert)), line.slice(begin)];
    } catch {
      // The query itself will say what is wrong with the index.
      return [[], line];
    }
  }

  async #ask(request: Request): Promise<void> {
    this.#nextOffset = undefined;
    this.#nextOffset = await answer(this.#latest(), this.query, { ...this.#flags, ...request });
  }

  async #command(name: string, argument: string, signal: AbortSignal): Promise<void> {
    if (name === ':help') return writeLines(HELP);
    if (name === ':tags') return writeLines(tagLines(this.#latest().tags()));
    if (name === ':export') {
      const format = (['csv', 'jsonl'] as const).find((each) => argument.toLowerCase().endsWith(`.${each}`));
      if (!format) throw new SpanlightError('unknown-format', 'name a file that ends in .csv or .jsonl.');
      await this.#ask({ signal, export: format, out: argument });
      return writeLines([`Written to ${printable(argument)}.`]);
    }
    const earlier = this.#flags;
    this.#flags = { ...earlier, ...settingOf(name, argument) };
    try {
      if (this.query) await this.#ask({ signal });
    } catch (error) {
      this.#flags = earlier;
      throw error;
    }
  }
}

function settingOf(name: string, argument: string): SearchFlags {
  if (name === ':any' || name === ':all') return { any: name === ':any' };
  if (name === ':hits') return { concordance: false, group: undefined };
  if (name === ':group') return { group: argument || 'text' };
  if (name === ':concordance')
    return { concordance: true, group: undefined, sort: (argument || 'document') as SearchFlags['sort'] };
  const hint = `${suggest(name, COMMANDS.keys(), 'commands')} To search for this text, put it in quotes.`;
  throw new SpanlightError('unknown-command', `there is no command "${name}".`, { hint });
}

/** The searcher for a person at a terminal. */
export async function converse(latest: () => SearchIndex, flags: SearchFlags): Promise<void> {
  const conversation = new Conversation(latest, flags);
  const terminal = createInterface({
    input: process.stdin,
    output: process.stderr,
    prompt: 'search> ',
    historySize: 1000,
    removeHistoryDuplicates: true,
    completer: (line: string) => conversation.complete(line),
  });
  let running: AbortController | undefined;
  let isOpen = true;
  terminal.on('SIGINT', () => {
    if (running) running.abort();
    else if (terminal.line === '') terminal.close();
    else for (const name of ['e', 'u']) terminal.write('', { ctrl: true, name });
  });
  terminal.on('close', () => {
    isOpen = false;
  });
  process.stderr.write(`${counted(latest().info.documents, 'document')}. Type a query, or :help. Tab completes.\n`);
  terminal.prompt();
  for await (const line of terminal) {
    if (line.trim() === ':quit') break;
    running = new AbortController();
    const { signal } = running;
    await conversation.respond(line.trim(), signal).catch((error: unknown) => {
      process.stderr.write(
        `${signal.aborted ? 'Cancelled.' : describeQueryProblem(toProblem(error), conversation.query)}\n`,
      );
    });
    running = undefined;
    if (isOpen) terminal.prompt();
  }
  terminal.close();
}
