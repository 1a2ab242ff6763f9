import { Box } from '@mui/material';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import { useSaved } from './session.ts';

const KEY_STEP = 16;
const LEAST_FOR_THE_REST = 200;

interface Props {
  /** The key under which the size is saved, such as `documents.listWidth`. */
  id: string;
  /** The side of the pane that has a size. The children take the rest. */
  side: 'left' | 'right' | 'top' | 'bottom';
  /** With none, the children take all and stay mounted. */
  pane: ReactNode;
  /** Names the divider: "Resize the document list". */
  label: string;
  initial: number;
  least?: number;
  children: ReactNode;
}

const cell = { display: 'flex', flexDirection: 'column', minWidth: 0, minHeight: 0, overflow: 'hidden' } as const;

/** Two panes with a divider that follows the pointer and the arrow keys. A double click puts it back. */
export function Split({ id, side, pane, label, initial, least = 140, children }: Props) {
  const [size, setSize] = useSaved(id, initial);
  const frame = useRef<HTMLDivElement>(null);
  const across = side === 'left' || side === 'right';
  const leads = side === 'left' || side === 'top';

  function resize(wanted: number) {
    const room = (across ? frame.current?.clientWidth : frame.current?.clientHeight) ?? 0;
    setSize(Math.round(Math.max(least, Math.min(wanted, room - LEAST_FOR_THE_REST))));
  }

  function follow(event: PointerEvent) {
    if (!frame.current || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const offset = (across ? event.clientX : event.clientY) - frame.current.getBoundingClientRect()[side];
    resize(leads ? offset : -offset);
  }

  function step(event: KeyboardEvent) {
    const direction = (across ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown']).indexOf(event.key);
    if (direction >= 0) resize(size + (Boolean(direction) === leads ? KEY_STEP : -KEY_STEP));
  }

  const sized = pane && (
    <Box
      sx={{ ...cell, flex: 'none' }}
      style={across ? { width: size, maxWidth: '70%' } : { height: size, maxHeight: '75%' }}
    >
      {pane}
    </Box>
  );
  return (
    <Box ref={frame} sx={{ ...cell, flex: 1, height: '100%', flexDirection: across ? 'row' : 'column' }}>
      {leads && sized}
      {!leads && <Box sx={{ ...cell, flex: 1 }}>{children}</Box>}
      {pane && (
        <Box
          role="separator"
          tabIndex={0}
          aria-label={label}
          aria-orientation={across ? 'vertical' : 'horizontal'}
          aria-valuenow={size}
          aria-valuemin={least}
          aria-valuemax={across ? innerWidth : innerHeight}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={follow}
          onKeyDown={step}
          onDoubleClick={() => setSize(initial)}
          sx={{
            flex: '0 0 1px',
            position: 'relative',
            zIndex: 2,
            bgcolor: 'divider',
            cursor: across ? 'col-resize' : 'row-resize',
            touchAction: 'none',
            userSelect: 'none',
            '&::after': { content: '""', position: 'absolute', inset: across ? '0 -3px' : '-3px 0' },
            '&:hover, &:focus-visible': {
              outline: '1px solid',
              outlineOffset: 0,
              color: 'primary.main',
              bgcolor: 'primary.main',
            },
          }}
        />
      )}
      {leads && <Box sx={{ ...cell, flex: 1 }}>{children}</Box>}
      {!leads && sized}
    </Box>
  );
}
