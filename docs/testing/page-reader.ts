import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { installedFile } from '../../core/io/installation.ts';
import { execute, PROGRAM } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { commandsOf } from '../../testing/manual.ts';
import { freePort } from '../../testing/redis.mjs';
import { isUnrun } from './unrun.ts';

const WINDOWS = process.platform === 'win32';

/** Shell syntax that only a shell can follow, and what would reach a server on a well-known port. */
const NOT_FOR_UNIT_TESTS = /(^| )(\||&&|>|<|;)( |$)|serve .*(\.wsdd|--list)|rediss?:\/\/|--queue|spanlight workbench/;

export const LETTER = 'Mr. Bush asks about INV-2024. The UIMA seminar is in GN-K35 on August 26, 2003, 9:00AM-5:00PM.';

/** A bundled annotator's descriptor, for the reader's own folder. */
export const copyOf = (name) =>
  readFileSync(installedFile(`descriptors/annotators/${name}.xml`), 'utf8').replaceAll(
    'location="../',
    'location="descriptors/',
  );

/** Does what a reader of a page would do, in a folder with the project's descriptors, samples and library. */
export class PageReader {
  static async start(given, env = {}) {
    const reader = new PageReader();
    const folder = folderWith({ 'package.json': '{"type":"module"}', ...given });
    for (const name of ['descriptors', 'assets/samples'])
      cpSync(installedFile(name), join(folder, name), { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(installedFile(), join(folder, 'node_modules/spanlight'), 'junction');
    const vns = { VNS_HOST: '127.0.0.1', VNS_PORT: `${await freePort()}` };
    reader.cwd = folder;
    reader.env = { SPANLIGHT_HOME: join(folder, '.home'), ...vns, ...env };
    return reader;
  }

  save(name, text, mode = 0o644) {
    const file = join(this.cwd, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { mode });
    return file;
  }

  /** Follows a shell block without a shell, and so on any system. Gives what the last command printed. */
  async runShell({ code, place }) {
    let printed = '';
    for (const words of commandsOf(code).filter((each) => !isUnrun(each))) {
      const [program, ...args] = words[0] === 'npx' ? words.slice(1) : words;
      const about = `${place}: ${words.join(' ')}`;
      if (!['spanlight', 'node', 'cd'].includes(program) || NOT_FOR_UNIT_TESTS.test(words.join(' ')))
        expect.fail(`${about}\nMark the block "sh interop", and give it a test in docs/samples.interop.ts.`);
      if (program === 'spanlight') args.unshift(PROGRAM);
      if (program === 'cd') this.cwd = join(this.cwd, args[0]);
      else if (args.at(-1) === '&') await this.serve(process.execPath, args.slice(0, -1), about);
      else printed = (await this.run(process.execPath, args, about)).stdout;
    }
    return printed;
  }

  /** Runs a module, which must print what the `// prints:` comments in its source say, and nothing else. */
  async runProgram(file, source) {
    const promised = [...source.matchAll(/\/\/ prints: (.*)/g)].map(([, line]) => `${line}\n`).join('');
    expect(await this.run(process.execPath, [file])).toEqual({ code: 0, stdout: promised, stderr: '' });
  }

  /** Runs a program that must succeed. */
  async run(program, args, about = args.join(' ')) {
    const result = await execute(program, args, { cwd: this.cwd, env: this.env });
    expect(result.code, `${about}\n${result.stdout}${result.stderr}`).toBe(0);
    return result;
  }

  /** Starts a program that runs until the test ends. Gives its first output, which says that it is ready. */
  async serve(program, args, about) {
    const child = spawn(program, args, { cwd: this.cwd, env: { ...process.env, ...this.env }, detached: !WINDOWS });
    const ended = once(child, 'close');
    onTestFinished(async () => {
      // A shell does not pass a signal on, so its whole group gets it.
      if (child.exitCode === null) process.kill(WINDOWS ? child.pid : -child.pid);
      await ended;
    });
    let errors = '';
    child.stderr.on('data', (chunk) => {
      errors += chunk;
    });
    const [first] = await Promise.race([once(child.stdout, 'data'), ended]);
    expect(child.exitCode, `${about}\n${errors}`).toBeNull();
    return String(first);
  }
}
