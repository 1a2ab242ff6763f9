// The colours of types, which the window and an exported page share.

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

/** Lightness and chroma. The eye tells no more hues apart, so each comes in a plain, a deep and a bright tone. */
const TONES = {
  light: [
    { fill: '0.93 0.045', line: '0.62 0.15', text: '0.42 0.11' },
    { fill: '0.86 0.08', line: '0.43 0.12', text: '0.33 0.09' },
    { fill: '0.97 0.025', line: '0.77 0.15', text: '0.47 0.13' },
  ],
  dark: [
    { fill: '0.34 0.055', line: '0.72 0.13', text: '0.86 0.08' },
    { fill: '0.29 0.05', line: '0.55 0.15', text: '0.78 0.12' },
    { fill: '0.42 0.08', line: '0.88 0.09', text: '0.95 0.035' },
  ],
};

export const COLOR_COUNT = HUES.length * TONES.light.length;

function pointOf(color: number): number[] {
  const [lightness, chroma] = TONES.light[Math.floor(color / HUES.length)].line.split(' ').map(Number);
  const angle = (HUES[color % HUES.length] * Math.PI) / 180;
  return [lightness / 5, chroma * Math.cos(angle), chroma * Math.sin(angle)];
}

const POINTS = Array.from({ length: COLOR_COUNT }, (_, color) => pointOf(color));

/** How different two colours look, as their distance in Oklab. On a small label, lightness tells less than hue. */
export const distanceBetween = (one: number, other: number) =>
  Math.hypot(...POINTS[one].map((value, axis) => value - POINTS[other][axis]));

/** `color` runs from 0 up to `COLOR_COUNT`. */
export function typeColor(color: number, mode: keyof typeof TONES): TypeColor {
  const hue = HUES[color % HUES.length];
  const { fill, line, text } = TONES[mode][Math.floor(color / HUES.length)];
  return { fill: `oklch(${fill} ${hue})`, line: `oklch(${line} ${hue})`, text: `oklch(${text} ${hue})` };
}
