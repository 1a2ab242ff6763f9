import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { configureBuildCommand, createYargs, normalizeOptions } from 'electron-builder/out/builder.js';
import { expect, it } from 'vitest';
import { parseCLI } from 'vitest/node';
import { installedFile } from '../core/io/installation.ts';
import { commandsOf, PAGES, readPage } from '../testing/manual.ts';
import { UNRUN } from './testing/unrun.ts';

const read = (name) => readFileSync(installedFile(name), 'utf8');

const TEST_CODE = ['testing', 'docs']
  .flatMap((folder) => readdirSync(installedFile(folder), { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((name) => name.endsWith('.ts'))
  .map(read)
  .join();

const COMMANDS = PAGES.flatMap((page) => readPage(page).blocks)
  .filter(({ language }) => language === 'sh')
  .flatMap(({ code }) => commandsOf(code));

const commandsLike = (pattern) => COMMANDS.filter((words) => pattern.test(words.join(' '))).map((words) => [words]);

it.each(Object.entries(UNRUN))('the manual still has a command for %s', (_, pattern) => {
  expect(commandsLike(pattern)).not.toEqual([]);
});

it.each(commandsLike(/^npm (test|run)/))('%j names a script', ([, command, script]) => {
  expect(JSON.parse(read('package.json')).scripts).toHaveProperty([command === 'run' ? script : command]);
});

it.each(commandsLike(UNRUN.benchmarks))('%j names no benchmark that is missing', (words) => {
  expect(words.slice(4).filter((name) => !existsSync(installedFile(`bench/${name}.bench.mjs`)))).toEqual([]);
});

it.each(commandsLike(/npx vitest/))('%j names a project, and variables that the tests read', (words) => {
  const start = words.indexOf('npx');
  for (const setting of words.slice(0, start)) expect(TEST_CODE).toMatch(new RegExp(`env.${setting.split('=')[0]}\\b`));
  const [project] = parseCLI(words.slice(start + 1)).options.project;
  expect(read('vitest.config.mjs')).toContain(`name: '${project}'`);
});

it.each(commandsLike(UNRUN.packaging))("%j passes electron-builder's own parser and schema", (words) => {
  const parser = configureBuildCommand(createYargs()).strict().fail(false);
  const { config = {}, targets } = normalizeOptions(parser.parse(words.slice(2)));
  const schema = JSON.parse(read('node_modules/app-builder-lib/scheme.json'));
  expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(Object.keys(config)));
  const formats = [...targets.values()].flatMap((byProcessor) => [...byProcessor.values()].flat());
  for (const format of formats) expect(read('electron-builder.yml')).toContain(format);
});
