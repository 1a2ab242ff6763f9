import { Stack, Typography } from '@mui/material';
import { create } from 'zustand';
import { IS_MAC } from '../shared/commands.ts';
import { capitalize } from '../shared/format.ts';
import type { Tab } from './tabs.ts';

export const useCursor = create(() => ({ line: 1, column: 1 }));

export const TAB_HELP = `${IS_MAC ? 'Control+Shift+M' : 'Ctrl+M'} lets Tab leave the editor`;

const LINE_ENDS = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };

function encodingOf({ text, disk: { format } }: Tab): string {
  const { encoding, marked } = format.unicode ?? {};
  if (encoding) return encoding.toUpperCase().replace('UTF', 'UTF-') + (marked ? ' with BOM' : '');
  return /^<\?xml[^>]*?encoding\s*=\s*["'](?!utf)([\w.-]{1,40})["']/i.exec(text)?.[1] ?? 'UTF-8';
}

export function StatusBar({ tab, kind }: { tab: Tab; kind?: string }) {
  const { line, column } = useCursor();
  const bar = { flex: 'none', height: 26, px: 2, gap: 2.5, alignItems: 'center', bgcolor: 'background.default' };
  const caption = { variant: 'caption', color: 'textSecondary', noWrap: true } as const;
  return (
    <Stack direction="row" sx={{ ...bar, borderTop: 1, borderColor: 'divider', fontVariantNumeric: 'tabular-nums' }}>
      <Typography {...caption} sx={{ flex: 1 }}>
        {kind && capitalize(kind.replace(/^an? /, ''))}
      </Typography>
      <Typography {...caption}>{TAB_HELP}</Typography>
      <Typography {...caption}>{`Line ${line}, column ${column}`}</Typography>
      <Typography {...caption}>{encodingOf(tab)}</Typography>
      <Typography {...caption}>{LINE_ENDS[tab.disk.format.lineEnd]}</Typography>
    </Stack>
  );
}
