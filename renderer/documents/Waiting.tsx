import { LinearProgress } from '@mui/material';

const LATE = { animation: 'appear 0s 0.25s backwards', '@keyframes appear': { from: { opacity: 0 } } };

/** A thin bar along its parent's top. It appears only once the wait is long enough to be noticed. */
export function Waiting({ label }: { label: string }) {
  return (
    <LinearProgress
      aria-label={label}
      sx={{ position: 'absolute', inset: '0 0 auto', zIndex: 3, height: 2, borderRadius: 0, ...LATE }}
    />
  );
}
