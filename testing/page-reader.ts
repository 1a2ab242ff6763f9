import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, onTestFinished } from 'vitest';
import { formatProblem } from '../core/errors.ts';
import { validateFile } from '../core/index.ts';
import { installedFile } from '../core/io/installation.ts';
import { execute, PROGRAM } from './cli.ts';
import { folderWith } from './files.ts';
import { commandsOf } from './manual.ts';

const TSC = installedFile('node_modules/typescript/bin/tsc');

/** Shell syntax that only a shell can follow, and what would reach a server on a well-known port. */
const NOT_FOR_TESTS = /(^| )(\||&&|>|<|;)( |$)|serve .*(\.wsdd|--list)|rediss?:\/\/|--queue|spanlight workbench/;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function tsc(...args) {
  const { code, stdout, stderr } = await execute(process.execPath, [TSC, ...args]);
  expect(code, stdout + stderr).toBe(0);
}

/** The types that the package publishes, which lack the internal members. */
export const writePublicTypes = (folder) => tsc('-p', installedFile('tsconfig.types.json'), '--outDir', folder);

/** Does what a reader of a page would do, in a folder with the project's descriptors, samples and library. */
export class PageReader {
  #servers = [];

  static async start(given) {
    const reader = new PageReader();
    const folder = folderWith({ 'package.json': '{"type":"module"}', ...given });
    for (const name of ['descriptors', 'assets/samples'])
      cpSync(installedFile(name), join(folder, name), { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(installedFile(), join(folder, 'node_modules/spanlight'), 'junction');
    reader.cwd = folder;
    reader.env = { SPANLIGHT_HOME: join(folder, '.home'), VNS_HOST: '127.0.0.1', VNS_PORT: `${await freePort()}` };
    onTestFinished(() => reader.#stopServers());
    return reader;
  }

  save(name, text) {
    const file = join(this.cwd, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    return file;
  }

  async runShell({ code, place }) {
    for (const words of commandsOf(code)) {
      const [program, ...args] = words[0] === 'npx' ? words.slice(1) : words;
      const about = `${place}: ${words.join(' ')}`;
      if (!['spanlight', 'node', 'cd'].includes(program) || NOT_FOR_TESTS.test(words.join(' ')))
        expect.fail(`${about}\nThis cannot be run here. If it must stay as it is, mark the block "sh unrun".`);
      if (program === 'spanlight') args.unshift(PROGRAM);
      if (program === 'cd') this.cwd = join(this.cwd, args[0]);
      else if (args.at(-1) === '&') await this.#startServer(args.slice(0, -1), about);
      else await this.#node(args, about);
    }
  }

  /** Runs a module, which must print what the `// prints:` comments in its source say, and nothing else. */
  async runProgram(file, source) {
    const promised = [...source.matchAll(/\/\/ prints: (.*)/g)].map(([, line]) => `${line}\n`).join('');
    expect(await this.#node([file], file)).toEqual({ code: 0, stdout: promised, stderr: '' });
  }

  /** Checks TypeScript files strictly, and writes each as JavaScript beside itself. */
  compile(files, types) {
    const compilerOptions = {
      strict: true,
      target: 'es2023',
      module: 'nodenext',
      skipLibCheck: true,
      rewriteRelativeImportExtensions: true,
      paths: { spanlight: [types] },
      typeRoots: [installedFile('node_modules/@types')],
      types: ['node'],
    };
    return tsc('-p', this.save('tsconfig.samples.json', JSON.stringify({ compilerOptions, files })));
  }

  checkXml({ code, file = 'sample.xml', mark, place }) {
    if (mark === 'fragment') new SaxesParser({ fragment: true, fileName: place }).write(code).close();
    else expect(validateFile(join(this.cwd, file), { text: code }).map(formatProblem), place).toEqual([]);
  }

  async #node(args, about) {
    const result = await execute(process.execPath, args, { cwd: this.cwd, env: this.env });
    expect(result.code, `${about}\n${result.stdout}${result.stderr}`).toBe(0);
    return result;
  }

  /** A server's first line on standard output says that it is ready. */
  async #startServer(args, about) {
    const child = spawn(process.execPath, args, { cwd: this.cwd, env: { ...process.env, ...this.env } });
    const ended = once(child, 'close');
    this.#servers.unshift({ child, ended });
    let errors = '';
    child.stderr.on('data', (chunk) => {
      errors += chunk;
    });
    await Promise.race([once(child.stdout, 'data'), ended]);
    expect(child.exitCode, `${about}\n${errors}`).toBeNull();
  }

  async #stopServers() {
    for (const { child, ended } of this.#servers) {
      child.kill();
      await ended;
    }
  }
}
