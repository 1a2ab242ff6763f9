import { readdirSync, readFileSync } from 'node:fs';
import { installedFile } from '../core/io/installation.ts';

const FENCE = /^( *)(`{3,}|~{3,})(.*)\n((?:.*\n)*?) *\2 *$/gm;

function pagesIn(folder, recursive) {
  const names = readdirSync(installedFile(folder), { recursive }).filter((name) => name.endsWith('.md'));
  return names.map((name) => `${folder}${name}`.replaceAll('\\', '/'));
}

/** Every Markdown page, by its path in the project. */
export const PAGES = [...pagesIn('', false), ...pagesIn('docs/', true), ...pagesIn('assets/', false)];

/** A page's fenced blocks, and its text without them. After its language, a fence can have a file's name and a mark. */
export function readPage(page) {
  const text = readFileSync(installedFile(page), 'utf8').replaceAll('\r\n', '\n');
  const blocks = [...text.matchAll(FENCE)].map(({ 1: indent, 3: info, 4: body, index }) => {
    const [language, ...words] = info.trim().split(/\s+/);
    return {
      language,
      file: words.find((word) => word.includes('.')),
      mark: words.find((word) => !word.includes('.')),
      code: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
      place: `${page}:${text.slice(0, index).split('\n').length}`,
    };
  });
  return { blocks, prose: text.replace(FENCE, '') };
}

export const pagesMarked = (mark) => PAGES.filter((page) => readPage(page).blocks.some((each) => each.mark === mark));

/** The commands of a shell block, each as its words. */
export function commandsOf(code) {
  const lines = code.replaceAll('\\\n', ' ').split('\n');
  return lines
    .map((line) => line.match(/#.*|(?:'[^']*'|"[^"]*"|[^\s'"])+/g) ?? [])
    .map((words) => words.filter((word) => !word.startsWith('#')))
    .map((words) => words.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2')))
    .filter((words) => words.length > 0);
}
