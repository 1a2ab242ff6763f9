import { alpha, useTheme } from '@mui/material';
import type { ReactNode } from 'react';
import type { Passage } from '../../host/contract/search.ts';
import { useTypeColors } from '../shared/type-colors.ts';

const HIGHLIGHTER = '#ffc94d';

const LABEL = { fontSize: 10, fontWeight: 600, marginInline: 1, userSelect: 'none' } as const;

export interface Marking {
  words?: string[];
  /** Names the tag, where colour alone would have to tell it from others. */
  labelled?: boolean;
}

export const hasSeveralTags = (matches: { tag?: string }[]) =>
  new Set(matches.flatMap(({ tag }) => tag ?? [])).size > 1;

/** The text with the query's words in bold, so that one sees why a long annotation matches. */
function stressed(text: string, words: string[]): ReactNode {
  if (words.length === 0) return text;
  const patterns = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', '\\s+'));
  const pieces = text.split(new RegExp(`(?<![\\p{L}\\p{N}])(${patterns.join('|')})(?![\\p{L}\\p{N}])`, 'iu'));
  return pieces.map((piece, at) =>
    at % 2 === 1 ? (
      <b key={at} style={{ fontWeight: 650 }}>
        {piece}
      </b>
    ) : (
      piece
    ),
  );
}

/** A match: an annotation in its tag's colour, and words as if by a highlighter. */
export function Mark({ text, tag, attributes = {}, words = [], labelled }: Passage['parts'][number] & Marking) {
  const { palette } = useTheme();
  const colorsOf = useTypeColors();
  const own = tag === undefined ? undefined : colorsOf(tag);
  const style = {
    color: palette.text.primary,
    background: own?.fill ?? alpha(HIGHLIGHTER, palette.mode === 'dark' ? 0.28 : 0.45),
    boxShadow: own && `inset 0 -2px ${own.line}`,
    fontWeight: own ? undefined : 500,
    padding: '1px 2px 2px',
    borderRadius: 3,
  };
  const details = Object.entries(attributes).map(([name, value]) => `${name}: ${value}`);
  return (
    <mark style={style} title={tag && [tag, ...details].join('\n')}>
      {labelled && own && <small style={{ ...LABEL, color: own.text }}>{tag} </small>}
      {own ? stressed(text, words) : text}
    </mark>
  );
}
