import { Box } from '@mui/material';

// It moves in a few steps: a smooth animation, drawn without a graphics card, would slow the work that it waits for.
const BAR = {
  position: 'absolute',
  inset: '0 0 auto',
  zIndex: 3,
  height: 2,
  bgcolor: 'primary.main',
  transformOrigin: 'left',
  transform: 'scaleX(0)',
  animation: 'waiting 2s steps(8, jump-start) 0.25s infinite',
  '@keyframes waiting': { to: { transform: 'scaleX(1)' } },
};

/** A thin bar along its parent's top. It appears only once the wait is long enough to be noticed. */
export function Waiting({ label }: { label: string }) {
  return <Box role="progressbar" aria-label={label} sx={BAR} />;
}
