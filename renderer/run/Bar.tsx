import { Box } from '@mui/material';

/** `share` runs from 0 to 1. The number always stands beside it, so it says nothing to a screen reader. */
export function Bar({ share, color }: { share: number; color: string }) {
  return (
    <Box sx={{ height: 8, borderRadius: '3px', bgcolor: 'action.hover' }}>
      <div
        style={{
          height: '100%',
          borderRadius: 3,
          width: `${100 * (share || 0)}%`,
          minWidth: share > 0 ? 2 : 0,
          background: color,
        }}
      />
    </Box>
  );
}
