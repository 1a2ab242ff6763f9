import { Box, useTheme } from '@mui/material';
import {
  type ClipboardEvent,
  type KeyboardEvent,
  type MouseEvent,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { useStore } from 'zustand';
import { shortTypeName } from '../../shared/format.ts';
import { useTypeColors } from '../../shared/type-colors.ts';
import { type RowsHandle, VirtualRows } from '../VirtualRows.tsx';
import type { ViewerModel } from '../viewer/model.ts';
import { useShowsReferences } from '../viewer/preferences.ts';
import type { Shown } from '../viewer/shown.ts';
import { annotationsAt } from '../viewer/stepping.ts';
import { depthOf, type Scene } from './lanes.ts';
import { layoutOf } from './layout.ts';
import { useFonts } from './measure.ts';
import { offsetAt, selectedSpan } from './selection.ts';
import { colorSheet, END_MARGIN, GUTTER, LANE_HEIGHT, TEXT_HEIGHT, textStyles } from './styles.ts';
import { idInStrip, TextRow } from './TextRow.tsx';
import { Rows } from './wrap.ts';

const WIDEST = 1100;
const NARROWEST = 120;
/** Widths go in steps, so that dragging a divider does not wrap the text anew for every pixel. */
const WIDTH_STEP = 20;

interface Props {
  model: ViewerModel;
  shown: Shown;
  /** Enter moves on to the details of what is selected. */
  onEnter(): void;
}

function useScene({ view, layers }: Shown, width: number): Scene {
  const fonts = useFonts();
  const [showsReferences] = useShowsReferences();
  const rows = useMemo(() => new Rows(view.text, width, fonts.text), [view.text, width, fonts]);
  const sorted = useMemo(() => {
    const named = layers.map((layer) => {
      const position = view.types.findIndex(({ name }) => name === layer.type);
      const { drawn, isNoisy } = view.types[position];
      return {
        ...layer,
        className: `type-${position}`,
        shortName: shortTypeName(layer.type),
        isNoisy,
        isRelation: drawn === 'relation',
      };
    });
    return named.sort((a, b) => depthOf(a) - depthOf(b) || a.type.localeCompare(b.type));
  }, [view, layers]);
  return useMemo(
    () => ({ rows, layers: sorted, showsReferences, labelWidthOf: fonts.label }),
    [rows, sorted, showsReferences, fonts],
  );
}

function useStyles({ layers }: Scene) {
  const theme = useTheme();
  const colorsOf = useTypeColors();
  const sx = useMemo(() => textStyles(theme), [theme]);
  // Not through `sx`, which would keep a style sheet for every set of types that was ever shown.
  const id = `text${useId().replace(/\W/g, '')}`;
  const rules = colorSheet(
    id,
    theme,
    layers.map(({ className, type }) => [className, colorsOf(type)]),
  );
  return { sx, id, sheet: <style>{rules}</style> };
}

function WrappedText({ model, shown, onEnter, width }: Props & { width: number }) {
  const scene = useScene(shown, width);
  const { sx, id, sheet } = useStyles(scene);
  const { rows } = scene;
  const list = useRef<RowsHandle>(null);
  const { selection, matches, match, wanted } = useStore(model.store);
  const marks = useMemo(() => {
    const sorted = matches.toSorted((a, b) => a.begin - b.begin);
    return { begins: Int32Array.from(sorted, ({ begin }) => begin), ends: Int32Array.from(sorted, ({ end }) => end) };
  }, [matches]);

  // When the text is wrapped anew, the reader keeps their place in it.
  useLayoutEffect(() => {
    if (model.readingAt > 0) list.current?.reveal(rows.rowAt(model.readingAt), 0);
  }, [model, rows]);
  function rememberTop() {
    const top = list.current?.top() ?? 0;
    if (top !== rows.rowAt(model.readingAt)) model.readingAt = rows.at(top).begin;
  }

  const reveal = useEffectEvent((offset: number) => list.current?.reveal(rows.rowAt(offset)));
  useLayoutEffect(() => wanted && reveal(wanted.offset), [wanted]);

  function onClick({ target, currentTarget, clientX }: MouseEvent) {
    if (!(target instanceof HTMLElement)) return;
    const words = target.closest<HTMLElement>('.words');
    const id = Number(target.dataset.id) || idInStrip(scene, target, clientX);
    if (id) model.select(id, { reveal: false });
    else if (words && !selectedSpan(currentTarget)) {
      // Each click on the same place goes one annotation further out.
      const ids = annotationsAt(shown, offsetAt(words, clientX) ?? -1);
      model.select(ids[(ids.indexOf(selection?.id ?? 0) + 1) % ids.length], { reveal: false });
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    const hasModifier = event.ctrlKey || event.metaKey;
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (hasModifier && event.key === 'a') getSelection()?.selectAllChildren(event.currentTarget);
    else if (hasModifier || event.altKey || event.shiftKey) return;
    else if (step) model.step(step);
    else if (event.key === 'Escape') model.select(undefined);
    else if (event.key === 'Enter') onEnter();
    else return;
    event.preventDefault();
  }

  /** The page holds only some rows, and none of the line ends, so the text is taken from the document. */
  function onCopy(event: ClipboardEvent) {
    const isAll = getSelection()?.anchorNode === event.currentTarget;
    const span = isAll ? { begin: 0, end: rows.text.length } : selectedSpan(event.currentTarget);
    if (!span) return;
    event.clipboardData.setData('text/plain', rows.text.slice(span.begin, span.end));
    event.preventDefault();
  }

  const row = (index: number, key: number) => (
    <TextRow key={key} {...{ scene, index, selection, matches: marks, currentMatch: matches[match] }} />
  );
  return (
    <>
      {sheet}
      <VirtualRows
        role="region"
        aria-label="Document text"
        lang={shown.view.language}
        count={rows.count}
        estimate={TEXT_HEIGHT + Math.min(scene.layers.length, 1) * LANE_HEIGHT}
        heightOf={(index) => layoutOf(scene, index).height}
        handle={list}
        onScrollCapture={rememberTop}
        {...{ id, sx, onClick, onKeyDown, onCopy }}
      >
        {row}
      </VirtualRows>
    </>
  );
}

/** The text of a view with its annotations. Only the rows near the view are laid out. */
export function TextView(props: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = () => {
      const room = (frame.current?.clientWidth ?? 0) - GUTTER - END_MARGIN;
      if (room > 0) setWidth(Math.max(NARROWEST, Math.min(room - (room % WIDTH_STEP), WIDEST)));
    };
    const observer = new ResizeObserver(measure);
    if (frame.current) observer.observe(frame.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return (
    <Box ref={frame} sx={{ display: 'flex', flex: 1, minHeight: 0 }}>
      {width > 0 && <WrappedText key={`${props.shown.place} ${props.shown.view.name}`} {...props} width={width} />}
    </Box>
  );
}
