import { createTheme, type Theme } from '@mui/material';
import { componentStyles } from './components.ts';

export type Mode = 'light' | 'dark';

const PALETTES = {
  light: {
    primary: { main: '#4150c8' },
    secondary: { main: '#8a5a00' },
    error: { main: '#bb2a32' },
    warning: { main: '#8f5600' },
    success: { main: '#1a7345' },
    info: { main: '#1d65ad' },
    background: { default: '#f6f7f9', paper: '#ffffff' },
    text: { primary: '#1c2029', secondary: '#575f6e', disabled: '#8b92a0' },
    divider: '#e1e4ea',
    action: { active: '#575f6e', hover: 'rgba(28, 32, 41, 0.05)', selected: 'rgba(65, 80, 200, 0.1)' },
  },
  dark: {
    primary: { main: '#9aa7ff', dark: '#b3bdff', contrastText: '#14162b' },
    secondary: { main: '#ffc94d' },
    error: { main: '#ff8f8f' },
    warning: { main: '#edb552' },
    success: { main: '#62cd96' },
    info: { main: '#7ab8f5' },
    background: { default: '#16181d', paper: '#1d2027' },
    text: { primary: '#e4e7ed', secondary: '#a3abb9', disabled: '#6d7583' },
    divider: '#30343e',
    action: { active: '#a3abb9', hover: 'rgba(228, 231, 237, 0.06)', selected: 'rgba(154, 167, 255, 0.14)' },
  },
};

/** `background.paper` is for content, `background.default` for the panes around it. */
export function workbenchTheme(mode: Mode): Theme {
  const base = createTheme({
    palette: { mode, ...PALETTES[mode] },
    shape: { borderRadius: 6 },
    typography: {
      fontFamily: '"Inter Variable", system-ui, sans-serif',
      h1: { fontSize: 14, fontWeight: 600, lineHeight: 1.4, letterSpacing: '-0.005em' },
      h2: { fontSize: 15, fontWeight: 600, lineHeight: 1.4, letterSpacing: '-0.01em' },
      h3: { fontSize: 13, fontWeight: 600, lineHeight: 1.4 },
      h6: { fontSize: 15, fontWeight: 600 },
      body1: { fontSize: 13, lineHeight: 1.5 },
      body2: { fontSize: 12.5, lineHeight: 1.45 },
      caption: { fontSize: 11.5, lineHeight: 1.4 },
      overline: { fontSize: 10.5, fontWeight: 600, lineHeight: 1.6, letterSpacing: '0.06em' },
      button: { fontSize: 12.5, fontWeight: 500, textTransform: 'none' },
    },
  });
  return createTheme(base, { components: componentStyles(base) });
}
