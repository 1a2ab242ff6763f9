import { Box } from '@mui/material';
import { type ReactNode, useEffect, useRef } from 'react';
import { useRows } from '../shared/rows.ts';

interface Props<Item> {
  label: string;
  items: Item[];
  /** A first guess; each row is measured when it is drawn. */
  rowHeight: number;
  /** Keeps the last row in view, unless the user has scrolled away from it. */
  follow?: boolean;
  children(item: Item): ReactNode;
}

/** A long list of selectable text. */
export function Lines<Item>({ label, items, rowHeight, follow = false, children }: Props<Item>) {
  const atEnd = useRef(true);
  const { scroller, rows } = useRows(items.length, rowHeight);
  useEffect(() => {
    if (follow && atEnd.current && items.length > 0) rows.scrollToIndex(items.length - 1);
  }, [rows, items, follow]);
  return (
    <Box
      ref={scroller}
      role="region"
      aria-label={label}
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        atEnd.current = scrollHeight - scrollTop - clientHeight < 2 * rowHeight;
      }}
      sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}
    >
      <ul style={{ position: 'relative', height: rows.getTotalSize(), margin: 0, listStyle: 'none' }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <li
            key={index}
            ref={rows.measureElement}
            data-index={index}
            style={{
              position: 'absolute',
              insetInline: 24,
              top: start,
              overflowWrap: 'anywhere',
              whiteSpace: 'pre-wrap',
            }}
          >
            {children(items[index])}
          </li>
        ))}
      </ul>
    </Box>
  );
}
