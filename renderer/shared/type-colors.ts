import { useTheme } from '@mui/material';
import { useMemo } from 'react';
import { create } from 'zustand';
import { type TypeColor, typeColor } from '../../host/contract/palette.ts';
import { ColorDeal } from './color-deal.ts';
import { save, saved } from './session.ts';

const KEY = 'app.colorOfType';
const MOST_REMEMBERED = 1000;

let isUnsaved = false;

/** Colours are dealt while a screen is drawn, when no store may change. */
function saveSoon(): void {
  if (isUnsaved) return;
  isUnsaved = true;
  queueMicrotask(() => {
    isUnsaved = false;
    save(KEY, deal.entries().slice(0, MOST_REMEMBERED));
  });
}

const deal = new ColorDeal(saved(KEY, []), saveSoon);

/** A new function whenever a type has changed its colour, so that every screen follows. */
const useDeal = create(() => ({ colorOf: (type: string) => deal.colorOf(type) }));

/** A type's place in the palette. */
export const colorNumberOf = (type: string) => deal.colorOf(type);

/** For a list of types that is being drawn, and that documents are likely to have together. */
export const introduceTypes = (types: string[]) => deal.introduce(types);

/** For a document's types, the most important first, before it is drawn. */
export function distinguishTypes(shown: string[], hidden: string[]): void {
  const changes = [deal.distinguish([...shown, ...hidden]), deal.spread(shown, hidden)];
  if (changes.includes(true)) useDeal.setState({ colorOf: (type) => deal.colorOf(type) });
}

/** A type's colours by its full or short name, the same on every screen and after a restart. */
export function useTypeColors(): (type: string) => TypeColor {
  const { mode } = useTheme().palette;
  const { colorOf } = useDeal();
  return useMemo(() => (type) => typeColor(colorOf(type), mode), [colorOf, mode]);
}
