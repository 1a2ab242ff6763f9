import { realpathSync } from 'node:fs';
import { validateFile } from '../../core/descriptors/validate.ts';
import type { Place } from '../../core/errors.ts';
import type { Checked, Range } from '../contract/descriptors.ts';
import { whatIsAt } from '../files/folders.ts';
import { leniently } from '../leniently.ts';
import type { Element, Outline } from './outline.ts';
import { type Project, referenceOf } from './project.ts';
import { kindOf, ruleOf } from './rules.ts';
import { readFile } from './storage.ts';

const USERS: Record<string, Checked['usedBy']> = { analysisEngine: 'try', cpe: 'pipeline' };

/** The part of an element that a problem at its start is most likely about. */
function telltaleOf(element: Element): Range {
  const isLeaf = element.children.length === 0 && element.value?.text && ruleOf(element)?.text;
  const { begin, end } = referenceOf(element)?.value ?? ((isLeaf && element.value) || { begin: 0, end: 0 });
  return end > begin ? { begin, end } : { begin: element.begin, end: element.tagEnd };
}

function rangeFinder({ text, elements }: Outline): (place: Place) => Range {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const byStart = new Map(elements.map((element) => [element.begin, element]));
  return ({ line = 1, column = 1 }) => {
    const begin = Math.min((lineStarts[line - 1] ?? text.length) + column - 1, text.length);
    const element = byStart.get(begin);
    const [markup = ' '] = /^<[^<>\n]*>/.exec(text.slice(begin, begin + 200)) ?? [];
    return element ? telltaleOf(element) : { begin, end: begin + markup.length };
  };
}

/** For each file that is imported, directly or not, the first import here that leads to it. */
function importsByFile(project: Project): Map<string, Range> {
  const pairs = project.own.elements.flatMap((element) =>
    project.closure(project.follow(element)).map(({ file }) => [file, telltaleOf(element)] as const),
  );
  return new Map(pairs.reverse());
}

/** The findings of `spanlight validate`, each with the text to underline. */
export function check(project: Project): Checked {
  const { file, text, elements } = project.own;
  // Only the file itself shows a fault of its encoding.
  const isSaved = leniently(() => readFile(file))?.text === text;
  const problems = validateFile(file, { dataPath: project.dataPath, text: isSaved ? undefined : text });
  const rule = ruleOf(elements.at(0));
  const rangeAt = rangeFinder(project.own);
  let imports: Map<string, Range> | undefined;
  function rangeOf({ file: other = file, ...position }: Place = {}): Range | undefined {
    if (other === file) return rangeAt(position);
    imports ??= importsByFile(project);
    return whatIsAt(other) === 'file' ? imports.get(realpathSync.native(other)) : undefined;
  }
  return {
    file,
    kind: kindOf(rule),
    usedBy: USERS[String(rule?.implies?.kind)],
    problems: problems.map((problem) => ({ ...problem, range: rangeOf(problem.place) })),
    imports: elements.filter(referenceOf).map(telltaleOf),
  };
}
