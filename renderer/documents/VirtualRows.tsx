import { Box, type BoxProps } from '@mui/material';
import {
  type KeyboardEvent,
  type ReactNode,
  type Ref,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { flushSync } from 'react-dom';

/** Browsers cut off elements at about twice this height on a dense display. */
const TALLEST = 6_000_000;
const MARGIN = 200;

export interface RowsHandle {
  /** Brings a row into view. With `at`, it goes to that share of the view's height even if it can be seen. */
  reveal(row: number, at?: number): void;
  /** The first row in view. */
  top(): number;
  focus(): void;
}

interface Props extends Omit<BoxProps, 'children' | 'ref'> {
  count: number;
  /** A guess at a row's height. */
  estimate: number;
  /** A row's true height, if it is not the guess. Only rows near the view are asked for. */
  heightOf?(row: number): number;
  handle: Ref<RowsHandle>;
  /** Stays at the top while the rows scroll under it. */
  header?: ReactNode;
  /** Told of the first row that is drawn. */
  onStart?(row: number): void;
  /** Gives a row's element, under that key. */
  children(row: number, key: number): ReactNode;
}

interface Drawn {
  start: number;
  end: number;
  /** The first row's key. The others count on from it. */
  key: number;
}

/** After the next render, `row` is to lie at a share of the view's height, or else `y` pixels below its top. */
type Anchor = { row: number; at: number } | { row: number; y: number };

const spacer = (height: number) => <div style={{ height, overflowAnchor: 'none' }} />;

/**
 * Millions of rows of different heights. Near the view they have their true heights, so that scrolling is exact; the rest
 * share what a browser allows. (A virtualiser that keeps every row's position has neither that reach nor that speed.)
 */
export function VirtualRows(props: Props) {
  const {
    count,
    estimate,
    heightOf = () => estimate,
    handle,
    header,
    onStart,
    children,
    onKeyDown,
    sx,
    ...box
  } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const anchor = useRef<Anchor>(undefined);
  // While the scroll bar is dragged, each frame is a jump, and rows around the view would be drawn in vain.
  const margin = useRef(MARGIN);
  const settledAt = useRef(0);
  const [wanted, setWanted] = useState<Drawn>({ start: 0, end: 1, key: 0 });
  const start = Math.max(0, Math.min(wanted.start, count - 1));
  const end = Math.min(Math.max(wanted.end, start + 1), count);
  const unit = Math.min(estimate, TALLEST / Math.max(count, 1));

  /** The rows that are drawn, measured from the top of the view. */
  function survey() {
    const view = scroller.current;
    if (!view || !body.current) return undefined;
    const covered = header ? (view.firstElementChild?.clientHeight ?? 0) : 0;
    const origin = view.getBoundingClientRect().top + covered;
    const rows = Array.from(body.current.children, (row) => {
      const { top, bottom } = row.getBoundingClientRect();
      return { top: top - origin, bottom: bottom - origin };
    });
    return { view, rows, height: view.clientHeight - covered };
  }

  /** Adds rows to a range until they cover so many more pixels above and below. */
  function widened(from: number, to: number, above: number, below: number): [start: number, end: number] {
    let [first, stop] = [from, to];
    for (let gap = above; gap > 0 && first > 0; ) gap -= heightOf(--first);
    for (let gap = below; gap > 0 && stop < count; ) gap -= heightOf(stop++);
    return [first, stop];
  }

  /** After a jump the old rows' elements are changed, at half the cost of new ones, unless they hold a selection. */
  function draw([first, stop]: [start: number, end: number]): void {
    const recycles = (first >= end || stop <= start) && getSelection()?.isCollapsed;
    setWanted({ start: first, end: stop, key: wanted.key + (recycles ? 0 : first - start) });
  }

  function jump(row: number, at: number): void {
    anchor.current = { row, at };
    const room = Math.max(0, (survey()?.height ?? 0) - heightOf(row));
    draw(row >= start && row < end ? [start, end] : widened(row, row + 1, at * room, (1 - at) * room));
  }

  function fill(): void {
    const { view, rows = [], height = 0 } = survey() ?? {};
    if (!view || rows.length === 0 || height <= 0 || anchor.current) return;
    const [top, bottom] = [rows[0].top, rows[rows.length - 1].bottom];
    if (bottom <= 0 || top >= height) {
      const share = Math.min(1, view.scrollTop / (view.scrollHeight - view.clientHeight));
      margin.current = 0;
      jump(Math.round(share * (count - 1)), share);
      return;
    }
    const from = start + rows.filter((row) => row.bottom < -4 * MARGIN).length;
    const to = end - rows.filter((row) => row.top > height + 4 * MARGIN).length;
    const next = widened(from, to, top + margin.current, height + margin.current - bottom);
    if (next[0] === start && next[1] === end) return;
    const first = rows.findIndex((row) => row.bottom > 0);
    if (view.scrollTop > 0) anchor.current = { row: start + first, y: rows[first].top };
    draw(next);
  }

  function settle(): void {
    const target = anchor.current;
    anchor.current = undefined;
    const { view, rows = [], height = 0 } = (target && survey()) ?? {};
    const row = target && rows[target.row - start];
    if (!view || !row) return;
    const y = 'y' in target ? target.y : target.at * Math.max(0, height - (row.bottom - row.top));
    // A browser that anchors scrolling has already done this, and has not interrupted a smooth scroll for it.
    if (Math.abs(row.top - y) > 1) view.scrollTop += row.top - y;
    settledAt.current = view.scrollTop;
  }

  useLayoutEffect(() => {
    settle();
    fill();
  });

  const tellStart = useEffectEvent((row: number) => onStart?.(row));
  useEffect(() => tellStart(start), [start]);

  const onResize = useEffectEvent(fill);
  useEffect(() => {
    const observer = new ResizeObserver(() => onResize());
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);

  useImperativeHandle(handle, () => ({
    reveal(row, at) {
      const { rows = [], height = 0 } = survey() ?? {};
      const drawn = rows[row - start];
      if (at !== undefined || !drawn) jump(row, at ?? 0.35);
      else if (drawn.top < 0) jump(row, 0);
      else if (drawn.bottom > height) jump(row, 1);
    },
    top: () => start + Math.max(0, survey()?.rows.findIndex(({ bottom }) => bottom > 1) ?? 0),
    focus: () => scroller.current?.focus(),
  }));

  function onScroll(): void {
    // A jump sets the scroll position itself, which is no move of the user's.
    if (scroller.current?.scrollTop !== settledAt.current) margin.current = MARGIN;
    flushSync(fill);
  }

  function onKey(event: KeyboardEvent<HTMLDivElement>): void {
    onKeyDown?.(event);
    // The browser would glide towards an end that moves as rows are drawn.
    if (event.defaultPrevented || (event.key !== 'Home' && event.key !== 'End') || count === 0) return;
    event.preventDefault();
    if (event.key === 'Home') jump(0, 1);
    else jump(count - 1, 0);
  }

  return (
    <Box
      ref={scroller}
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={onKey}
      sx={[
        { flex: 1, minHeight: 0, overflow: 'auto', contain: 'strict', bgcolor: 'background.paper' },
        ...[sx ?? {}].flat(),
      ]}
      {...box}
    >
      {header}
      {spacer(start * unit)}
      <div ref={body}>{Array.from({ length: end - start }, (_, i) => children(start + i, wanted.key + i))}</div>
      {spacer((count - end) * unit)}
    </Box>
  );
}
