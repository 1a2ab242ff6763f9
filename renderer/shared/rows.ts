import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef } from 'react';

/** Tells which rows of a long list are in view. `scroller` goes on the element that scrolls. */
export function useRows(count: number, rowHeight: number) {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 10,
    paddingStart: 6,
    paddingEnd: 6,
  });
  return { scroller, rows };
}
