import { useTheme } from '@mui/material';
import type { QueryProblem } from '../../host/contract/search.ts';
import { useTypeColors } from '../shared/type-colors.ts';
import { MONO } from '../theme/text.ts';
import { type Piece, piecesOf } from './syntax.ts';
import { useTags } from './tags.ts';

export const QUERY_FONT = { fontFamily: MONO, fontKerning: 'none' } as const;

/** A query in colour, with its faults underlined. */
export function QueryText({ query, problems }: { query: string; problems?: QueryProblem[] }) {
  const { palette } = useTheme();
  const colorsOf = useTypeColors();
  const tags = useTags();
  const colors = {
    plain: palette.text.primary,
    punctuation: palette.text.secondary,
    tag: palette.primary.main,
    operator: palette.secondary.main,
    attribute: palette.info.main,
    string: palette.success.main,
  };

  function styleOf({ kind, text, faulty }: Piece) {
    // A half-typed name must not be dealt a colour of its own.
    const own = kind === 'tag' && tags.some(({ name }) => name === text) ? colorsOf(text) : undefined;
    const underline = { textDecoration: `underline wavy ${palette.error.main} 1px`, textUnderlineOffset: 4 };
    return {
      color: own?.text ?? colors[kind],
      ...(faulty && { ...underline, textDecorationSkipInk: 'none' as const }),
    };
  }

  return (
    <span style={QUERY_FONT}>
      {piecesOf(query, problems).map((piece, at) => (
        <span key={at} data-faulty={piece.faulty || undefined} style={styleOf(piece)}>
          {piece.text}
        </span>
      ))}
    </span>
  );
}
