import { Box, Stack, type SxProps, Typography } from '@mui/material';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { ellipsis } from '../theme/text.ts';

const column = {
  display: 'flex',
  flexDirection: 'column',
  flex: 1,
  height: '100%',
  minWidth: 0,
  minHeight: 0,
} as const;
const bar = { alignItems: 'center', flexShrink: 0, gap: 0.5, borderBottom: 1, borderColor: 'divider' } as const;

interface ScreenProps {
  title: string;
  /** What is open, beside the title. */
  subject?: ReactNode;
  /** At the right of the title bar. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A screen's title bar, and under it a column that fills the rest. */
export function Screen({ title, subject, actions, children }: ScreenProps) {
  return (
    <Box sx={{ ...column, bgcolor: 'background.paper' }}>
      <Stack direction="row" sx={{ ...bar, height: 44, pl: 2, pr: 1.5 }}>
        <Typography variant="h1">{title}</Typography>
        <Box sx={{ flex: 1, mx: 1, color: 'text.secondary', ...ellipsis }}>{subject}</Box>
        {actions}
      </Stack>
      <Box sx={column}>{children}</Box>
    </Box>
  );
}

interface PaneProps {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
  /** For the scrolling body. */
  sx?: SxProps;
}

/** A side pane: a small heading over a body that scrolls. */
export function Pane({ title, actions, children, sx }: PaneProps) {
  return (
    <Box component="section" aria-label={title} sx={{ ...column, bgcolor: 'background.default' }}>
      <Stack direction="row" sx={{ ...bar, height: 37, pl: 2, pr: 1 }}>
        <Typography variant="overline" component="h2" color="textSecondary" noWrap sx={{ flex: 1 }}>
          {title}
        </Typography>
        {actions}
      </Stack>
      <Box sx={[{ flex: 1, minHeight: 0, overflow: 'auto' }, ...[sx ?? {}].flat()]}>{children}</Box>
    </Box>
  );
}

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** What this place is for, and how to fill it. */
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps) {
  return (
    <Stack sx={{ flex: 1, height: '100%', alignItems: 'center', justifyContent: 'center', textAlign: 'center', p: 3 }}>
      <Box sx={{ display: 'flex', p: 1.5, mb: 1.5, borderRadius: 2, bgcolor: 'action.hover', color: 'text.secondary' }}>
        <Icon size={22} />
      </Box>
      <Typography variant="h3" component="h2">
        {title}
      </Typography>
      <Typography component="div" color="textSecondary" sx={{ mt: 0.5, maxWidth: 400 }}>
        {children}
      </Typography>
      {actions && (
        <Stack direction="row" sx={{ mt: 2, gap: 1, flexWrap: 'wrap', justifyContent: 'center' }}>
          {actions}
        </Stack>
      )}
    </Stack>
  );
}
