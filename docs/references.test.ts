import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { Command } from 'commander';
import { expect, it } from 'vitest';
import { installedFile } from '../core/io/installation.ts';
import { commandsOf, PAGES, readPage } from '../testing/manual.ts';

const CODE_SPAN = /`([^`]+)`/g;
const FLAG = /(?<![\w-])--[a-z][a-z\d-]*/g;

/** Flags of other programs that a page names with no program before them. */
const FOREIGN_FLAGS = ['--inspect'];

const program = new Command('spanlight').version('0');
const registers = import.meta.glob(['../cli/commands/*.ts', '!**/*.{test,interop}.ts'], { eager: true });
for (const { register } of Object.values(registers)) register(program);

function flagsOf({ options, commands }) {
  return ['--help', ...options.flatMap(({ long }) => long ?? []), ...commands.flatMap(flagsOf)];
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page) {
  const anchors = [];
  for (const [, heading] of readPage(page).prose.matchAll(/^#+ (.*)/gm)) {
    const words = heading.replace(/\]\(.*?\)/g, '').replace(/[^\p{L}\p{N} _-]/gu, '');
    const anchor = words.toLowerCase().replaceAll(' ', '-');
    let unique = anchor;
    for (let repeat = 1; anchors.includes(unique); repeat++) unique = `${anchor}-${repeat}`;
    anchors.push(unique);
  }
  return anchors;
}

function linksOf(page) {
  const links = readPage(page)
    .prose.replace(CODE_SPAN, '')
    .matchAll(/(?:\]\(|^\[.*\]: )(?![a-z]+:)([^#)\s]*)#?([^)\s]*)/gm);
  return [...links].map(([, path, anchor]) => ({
    target: path ? posix.join(posix.dirname(page), decodeURI(path)) : page,
    anchor,
  }));
}

/** What is wrong with a command line, or a part of one. Other programs' lines are not judged. */
function faultsIn(words) {
  const start = words.indexOf('spanlight');
  const [first = '', ...rest] = words.slice(start + 1);
  const command = program.commands.find((each) => each.name() === first);
  if (start === 0 && !command && /^[a-z]+$/.test(first)) return [`spanlight ${first}`];
  if (!command && !first.startsWith('-')) return [];
  const known = command ? flagsOf(command) : [...flagsOf(program), ...FOREIGN_FLAGS];
  const named = [first, ...rest].join(' ').match(FLAG) ?? [];
  return named.filter((flag) => !known.includes(flag)).map((flag) => `${flag} in "${words.join(' ')}"`);
}

it.each(PAGES)('the links of %s lead somewhere', (page) => {
  const isBroken = ({ target, anchor }) =>
    !existsSync(installedFile(target)) || (anchor && !anchorsOf(target).includes(anchor));
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

it('every page of the manual can be reached from the README', () => {
  const reached = new Set(['README.md']);
  for (const page of reached) for (const { target } of linksOf(page)) if (PAGES.includes(target)) reached.add(target);
  expect(PAGES.filter((page) => page.startsWith('docs/') && !reached.has(page))).toEqual([]);
});

it.each(PAGES)('the commands and flags that %s names exist', (page) => {
  const { prose, blocks } = readPage(page);
  const spans = [...prose.matchAll(CODE_SPAN)].map(([, span]) => span.split(/\s+/));
  const lines = blocks.flatMap(({ language, code }) => (language === 'sh' ? commandsOf(code) : []));
  const bare =
    prose
      .replace(CODE_SPAN, '')
      .replace(/\]\(.*?\)/g, '')
      .match(FLAG) ?? [];
  expect([...spans, ...lines, ...bare.map((flag) => [flag])].flatMap(faultsIn)).toEqual([]);
});

it.each([
  ['spanlight run a.xml --thread 2', 1],
  ['npx spanlight run a.xml --group text', 1],
  ['analyze ENGINE INPUT --outt DIR', 1],
  ['--no-such-flag N', 1],
  ['spanlight analyse a.xml', 1],
  ['spanlight run a.xml --threads 2', 0],
  ['node --test', 0],
])('finds in "%s" %d faults', (line, count) => {
  expect(faultsIn(line.split(' '))).toHaveLength(count);
});
