import { Box } from '@mui/material';
import { type KeyboardEvent, type ReactNode, useEffect, useId } from 'react';
import { useRows } from './rows.ts';

/** Where an arrow key takes the selection of a list, or `undefined` for any other key. */
export function stepSelection(event: KeyboardEvent, selected: number, count: number): number | undefined {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
  if (!step || count === 0) return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(selected + step, count - 1));
}

interface Props<Item> {
  label: string;
  items: Item[];
  rowHeight: number;
  /** An index, or -1. */
  selected: number;
  onSelect(index: number): void;
  /** On Enter and on a double click, or on a single one with `pickOnClick`, where the pointer selects. */
  onPick?(item: Item): void;
  pickOnClick?: boolean;
  children(item: Item): ReactNode;
}

const ROW = {
  position: 'absolute',
  insetInline: 6,
  display: 'flex',
  alignItems: 'center',
  gap: 1,
  px: 1.25,
  borderRadius: 1,
  cursor: 'default',
  userSelect: 'none',
  '&:hover': { bgcolor: 'action.hover' },
  '&[aria-selected=true]': { bgcolor: 'action.selected' },
};

/** A list of any length with one selected row. Only the rows in view are drawn. */
export function PickList<Item>({
  label,
  items,
  rowHeight,
  selected,
  onSelect,
  onPick,
  pickOnClick,
  children,
}: Props<Item>) {
  const id = useId();
  const { scroller, rows } = useRows(items.length, rowHeight);
  useEffect(() => {
    if (selected >= 0) rows.scrollToIndex(selected);
  }, [rows, selected]);

  function onKeyDown(event: KeyboardEvent) {
    const next = stepSelection(event, selected, items.length);
    if (next !== undefined) onSelect(next);
    else if (event.key === 'Enter' && selected in items) onPick?.(items[selected]);
  }

  const visible = rows.getVirtualItems();
  return (
    <Box
      ref={scroller}
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={visible.some(({ index }) => index === selected) ? `${id}-${selected}` : undefined}
      onKeyDown={onKeyDown}
      sx={{ flex: 1, height: '100%', minHeight: 0, overflow: 'auto', '& [role=option]': ROW }}
    >
      <div style={{ position: 'relative', height: rows.getTotalSize() }}>
        {visible.map(({ index, start }) => (
          <Box
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === selected}
            style={{ top: start, height: rowHeight }}
            onClick={() => (pickOnClick ? onPick?.(items[index]) : onSelect(index))}
            onMouseMove={() => pickOnClick && index !== selected && onSelect(index)}
            onDoubleClick={() => pickOnClick || onPick?.(items[index])}
          >
            {children(items[index])}
          </Box>
        ))}
      </div>
    </Box>
  );
}
