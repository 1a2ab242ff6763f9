import { alpha, useTheme } from '@mui/material';
import type { Passage } from '../../host/contract/search.ts';
import { useTypeColors } from '../shared/type-colors.ts';

const HIGHLIGHTER = '#ffc94d';

/** A match: an annotation in its tag's colour, and words as if by a highlighter. */
export function Mark({ text, tag, attributes = {} }: Passage['parts'][number]) {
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
      {text}
    </mark>
  );
}
