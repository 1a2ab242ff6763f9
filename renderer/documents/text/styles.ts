import { alpha, type Theme } from '@mui/material';
import { DIFFERENCES } from '../statuses.ts';
import { LABEL_FONT, TEXT_STYLE } from './measure.ts';

export const TEXT_HEIGHT = 24;
export const LANE_HEIGHT = 18;
export const LEVEL_HEIGHT = 15;
export const ABOVE_FIRST = 14;
export const BELOW_LAST = 24;
export const GUTTER = 56;
export const END_MARGIN = 36;

interface Colors {
  fill: string;
  line: string;
  text: string;
  tint?: string;
}

/** Each part has a rule of its own: custom properties would be resolved anew for every element. */
function colorRules(selector: string, { fill, line, text, tint = fill }: Colors): string {
  return `${selector} { color: ${line} }
${selector}.tint { background: ${tint} }
${selector}.label { background: ${fill}; color: ${text} }
${selector}.label:hover { outline: 1px solid ${line} }`;
}

/** The colours of the types, by their class names, and of the differences, within the element that has this id. */
export function colorSheet(id: string, { palette }: Theme, types: [className: string, colors: Colors][]): string {
  const differences = Object.entries(DIFFERENCES).map(([status, { color }]) => {
    const { main } = palette[color];
    const colors = { line: main, fill: main, tint: alpha(main, 0.16), text: palette.background.paper };
    return colorRules(`#${id} [data-status=${status}]`, colors);
  });
  return [...types.map(([name, colors]) => colorRules(`:where(#${id}) .${name}`, colors)), ...differences].join('\n');
}

/** Labels and numbers are drawn by the style sheet, so that selecting and copying meet only the document's text. */
export function textStyles({ palette }: Theme) {
  const labelled = { content: 'attr(data-label)', whiteSpace: 'pre', textAlign: 'center' };
  const ring = `0 0 0 1px ${palette.background.paper}, 0 0 0 2.5px ${palette.text.primary}`;
  return {
    overflowX: 'hidden',
    overflowY: 'scroll',
    '& .row': {
      position: 'relative',
      marginLeft: `${GUTTER}px`,
      contain: 'layout size style',
      font: LABEL_FONT,
    },
    '& .row[data-first]': { borderTop: `${ABOVE_FIRST}px solid transparent` },
    '& .row[data-last]': { borderBottom: `${BELOW_LAST}px solid transparent` },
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
    '& .tint, & .bar, & .strip, & .label, & .outline, & .arcs, & .more': { position: 'absolute', userSelect: 'none' },
    '& .tint': { top: 2, height: TEXT_HEIGHT - 2, borderRadius: '3px 3px 0 0' },
    '& .outline': {
      top: 2,
      height: TEXT_HEIGHT - 2,
      borderRadius: '2px',
      outline: '1.5px solid',
      outlineOffset: 1,
      pointerEvents: 'none',
    },
    '& .bar': { height: 8, borderTop: '2px solid', cursor: 'pointer' },
    '& .strip': { height: 8, backgroundSize: '100% 2px', backgroundRepeat: 'no-repeat', cursor: 'pointer' },
    '& .bar[data-status=missing]': { borderTopStyle: 'dashed' },
    '& .caret': { borderLeft: '2px solid', borderRadius: 0 },
    '& .label': {
      height: 14,
      borderRadius: '0 0 4px 4px',
      overflow: 'clip',
      cursor: 'pointer',
      '&::after': { ...labelled, display: 'block', unicodeBidi: 'plaintext' },
    },
    '& .on-arc': { borderRadius: '4px', '&:not([data-status])': { background: palette.background.paper } },
    '& .label[data-selected]': { zIndex: 1, borderRadius: '3px', boxShadow: ring },
    '& .arcs': { top: 0, left: 0, overflow: 'visible', pointerEvents: 'none', fill: 'none' },
    '& .row[dir=rtl] .arcs': { transform: 'scaleX(-1)' },
    '& path': { stroke: 'currentColor', strokeLinejoin: 'round', '&[data-selected]': { strokeWidth: 2 } },
    '& path[data-status=missing]': { strokeDasharray: '4 2' },
    '& .more': { bottom: 4, color: palette.text.secondary, '&::after': labelled },
  };
}
