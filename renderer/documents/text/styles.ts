import { alpha, type Theme } from '@mui/material';
import { DIFFERENCES } from '../statuses.ts';
import { LABEL_FONT, TEXT_STYLE } from './measure.ts';

export const TEXT_HEIGHT = 24;
export const LANE_HEIGHT = 18;
export const LEVEL_HEIGHT = 15;
export const GUTTER = 56;
export const END_MARGIN = 36;

function statusStyles({ palette }: Theme) {
  const entries = Object.entries(DIFFERENCES).map(([status, { color }]) => {
    const { main } = palette[color];
    const colors = { '--line': main, '--fill': main, '--tint': alpha(main, 0.16), '--ink': palette.background.paper };
    return [`& .row [data-status=${status}]`, colors];
  });
  return Object.fromEntries(entries);
}

/** Labels and numbers are drawn by the style sheet, so that selecting and copying meet only the document's text. */
export function textStyles(theme: Theme) {
  const { palette } = theme;
  const labelled = { content: 'attr(data-label)', font: LABEL_FONT, whiteSpace: 'pre', textAlign: 'center' };
  const ring = `0 0 0 1px ${palette.background.paper}, 0 0 0 2.5px ${palette.text.primary}`;
  return {
    overflowX: 'hidden',
    overflowY: 'scroll',
    '& .row': {
      position: 'relative',
      marginLeft: `${GUTTER}px`,
      boxSizing: 'content-box',
      contain: 'layout size style',
    },
    '& .row[data-first]': { borderTop: '14px solid transparent' },
    '& .row[data-last]': { borderBottom: '24px solid transparent' },
    '& .row::before': {
      ...labelled,
      position: 'absolute',
      right: 'calc(100% + 16px)',
      top: 6,
      fontWeight: 400,
      fontVariantNumeric: 'tabular-nums',
      color: palette.text.disabled,
    },
    '& .words': { ...TEXT_STYLE, position: 'relative', height: TEXT_HEIGHT },
    '& mark': {
      color: 'inherit',
      background: alpha('#ffc400', palette.mode === 'dark' ? 0.22 : 0.3),
      borderRadius: '2px',
    },
    '& mark[aria-current=true]': { color: '#1c2029', background: '#ffdf6e', boxShadow: '0 0 0 1px #b8860b' },
    '& .tint, & .bar, & .label, & .outline, & .arcs, & .more': { position: 'absolute', userSelect: 'none' },
    '& .tint': { top: 2, height: TEXT_HEIGHT - 2, borderRadius: '3px 3px 0 0', background: 'var(--tint)' },
    '& .outline': {
      top: 2,
      height: TEXT_HEIGHT - 2,
      borderRadius: '2px',
      outline: '1.5px solid',
      outlineOffset: 1,
      pointerEvents: 'none',
    },
    '& .bar': { height: 8, borderTop: '2px solid var(--line)', cursor: 'pointer' },
    '& .bar[data-status=missing]': { borderTopStyle: 'dashed' },
    '& .caret': { borderLeft: '2px solid var(--line)', borderRadius: 0 },
    '& .label': {
      height: 14,
      borderRadius: '0 0 4px 4px',
      overflow: 'hidden',
      background: 'var(--fill)',
      color: 'var(--ink)',
      cursor: 'pointer',
      '&::after': { ...labelled, display: 'block', unicodeBidi: 'plaintext' },
      '&:hover': { boxShadow: '0 0 0 1px var(--line)' },
    },
    '& .on-arc': { borderRadius: '4px', '&:not([data-status])': { background: palette.background.paper } },
    '& .label[data-selected]': { zIndex: 1, borderRadius: '3px', boxShadow: ring },
    '& .arcs': { top: 0, left: 0, overflow: 'visible', pointerEvents: 'none', fill: 'none' },
    '& .row[dir=rtl] .arcs': { transform: 'scaleX(-1)' },
    '& path': { stroke: 'var(--line)', strokeLinejoin: 'round', '&[data-selected]': { strokeWidth: 2 } },
    '& path[data-status=missing]': { strokeDasharray: '4 2' },
    '& .more': { bottom: 4, color: palette.text.secondary, '&::after': labelled },
    ...statusStyles(theme),
  };
}
