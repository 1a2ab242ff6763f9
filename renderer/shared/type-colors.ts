import { useTheme } from '@mui/material';
import type { Mode } from '../theme/theme.ts';
import { shortTypeName } from './format.ts';
import { save, saved } from './session.ts';

export interface TypeColor {
  /** Behind ordinary text, which stays legible on it. */
  fill: string;
  /** Underlines, arcs, bars and swatches. */
  line: string;
  /** A label, on the page or on `fill`. */
  text: string;
}

/** In OKLCH, ordered so that neighbours in the list are far apart. */
const HUES = [255, 55, 150, 330, 195, 20, 295, 100, 225, 355, 125, 75];
const MOST_REMEMBERED = 1000;

// Hashing names would give two of any eight types the same colour more often than not.
// Colours are dealt in turn instead, and the deal is kept. A search tag goes by its type's short name.
const dealt = new Map(saved<string[]>('app.typeColors', []).map((name, turn) => [name, turn]));

export function hueOf(type: string): number {
  const name = shortTypeName(type);
  const turn = dealt.get(name) ?? dealt.size;
  if (!dealt.has(name)) {
    dealt.set(name, turn);
    if (turn < MOST_REMEMBERED)
      queueMicrotask(() => save('app.typeColors', [...dealt.keys()].slice(0, MOST_REMEMBERED)));
  }
  return HUES[turn % HUES.length];
}

function lightColor(type: string): TypeColor {
  const hue = hueOf(type);
  return { fill: `oklch(0.93 0.045 ${hue})`, line: `oklch(0.62 0.15 ${hue})`, text: `oklch(0.42 0.11 ${hue})` };
}

function darkColor(type: string): TypeColor {
  const hue = hueOf(type);
  return { fill: `oklch(0.34 0.055 ${hue})`, line: `oklch(0.72 0.13 ${hue})`, text: `oklch(0.86 0.08 ${hue})` };
}

/** A type's colours by its full or short name, the same on every screen and after a restart. */
export const TYPE_COLORS: Record<Mode, (type: string) => TypeColor> = { light: lightColor, dark: darkColor };

export const useTypeColors = () => TYPE_COLORS[useTheme().palette.mode];
