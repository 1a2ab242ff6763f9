import { ButtonBase, Typography } from '@mui/material';
import type { ReactNode } from 'react';

const CARD = {
  ...{ display: 'block', minWidth: 0, px: 1.5, py: 1.25, font: 'inherit', textAlign: 'left' },
  ...{ border: 1, borderColor: 'divider', borderRadius: '8px', '&:hover': { bgcolor: 'action.hover' } },
};

/** One of a few ways to begin, on a screen that has nothing open. */
export function StarterCard({ title, text, onClick }: { title: ReactNode; text: string; onClick(): void }) {
  return (
    <ButtonBase sx={CARD} onClick={onClick}>
      <Typography component="div" variant="body2" noWrap sx={{ fontWeight: 500 }}>
        {title}
      </Typography>
      <Typography component="div" variant="caption" color="textSecondary" noWrap sx={{ mt: 0.25 }}>
        {text}
      </Typography>
    </ButtonBase>
  );
}
