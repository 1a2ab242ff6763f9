import type { Annotation, Cas, Type } from '../../cas/index.ts';
import type { Context } from '../../engine/index.ts';
import { annotationType, optionalText, parameterError } from '../parameters.ts';
import { firstIndex } from '../ranges.ts';
import { annotationsOf, chosenTypes } from './chosen-types.ts';
import { JoiningWriter, type Layout } from './joining-writer.ts';

interface Token {
  begin: number;
  end: number;
  word: string;
  tag: string;
}

const OUTSIDE = 'O';

/** White space parts the columns, so a word cannot hold any. */
const asColumn = (text: string) => text.trim().replace(/[\s\p{Cc}]+/gu, '_');

/** Those with a word, and of those that overlap, the first. */
function tokensOf(cas: Cas, type: Type): Token[] {
  const tokens: Token[] = [];
  for (const { begin, end, coveredText } of cas.select(type)) {
    const word = asColumn(coveredText);
    if (word !== '' && begin >= (tokens.at(-1)?.end ?? 0)) tokens.push({ begin, end, word, tag: OUTSIDE });
  }
  return tokens;
}

const indexOfFirstEndingAfter = (tokens: Token[], offset: number) => firstIndex(tokens, ({ end }) => end > offset);

/** Tags the tokens that an annotation touches, unless one of them is taken. */
function claim(tokens: Token[], { begin, end }: Annotation, label: string): boolean {
  const first = indexOfFirstEndingAfter(tokens, begin);
  let last = first;
  for (; begin < end && tokens[last]?.begin < end; last++) if (tokens[last].tag !== OUTSIDE) return false;
  for (let at = first; at < last; at++) tokens[at].tag = `${at === first ? 'B' : 'I'}-${label}`;
  return last > first;
}

/** A sentence goes on to the end of an annotation that crosses its boundary, since no sentence may start with I. */
function linesOf(tokens: Token[], sentenceSpans: Iterable<number>): string {
  const starts = new Set([...sentenceSpans].map((offset) => indexOfFirstEndingAfter(tokens, offset)));
  const lines = tokens.map(({ word, tag }, at) => {
    const isStart = at === 0 || (starts.has(at) && !tag.startsWith('I-'));
    return `${isStart ? '\n' : ''}${word}\t${tag}\n`;
  });
  return `-DOCSTART-\t${OUTSIDE}\n${lines.join('')}\n`;
}

function labelFeatureIn(context: Context, types: Set<Type>): string | undefined {
  const name = optionalText(context, 'LabelFeature');
  if (!name || [...types].some((type) => type.findFeature(name)?.range.kind === 'string')) return name;
  throw parameterError('LabelFeature', `is "${name}", but none of the types has a String feature of that name`);
}

export class ConllWriter extends JoiningWriter {
  #hasWarned = false;

  protected layout(context: Context): Layout {
    const token = annotationType(context, 'TokenType');
    const sentence = optionalText(context, 'SentenceType') ? annotationType(context, 'SentenceType') : undefined;
    const types = new Set(
      [...chosenTypes(context)].filter((type) => !token.subsumes(type) && !sentence?.subsumes(type)),
    );
    const feature = labelFeatureIn(context, types);
    const labelOf = (annotation: Annotation) => {
      const value = feature && annotation.type.findFeature(feature) && annotation.get(feature);
      return (typeof value === 'string' && asColumn(value)) || annotation.type.shortName;
    };
    const entryOf = (cas: Cas) => {
      const tokens = tokensOf(cas, token);
      const longestFirst = annotationsOf(cas, types).sort((a, b) => b.end - b.begin - (a.end - a.begin));
      for (const annotation of longestFirst)
        if (!claim(tokens, annotation, labelOf(annotation))) this.#warn(annotation);
      return linesOf(tokens, sentence ? cas.spans(sentence) : []);
    };
    return { head: '', entryOf };
  }

  #warn({ type, begin, end }: Annotation): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    const cause = 'it has no token, or shares one with another annotation';
    this.context.logger.warn(`the ${type.shortName} at ${begin}-${end} is left out: ${cause}. Others may be too.`);
  }
}
