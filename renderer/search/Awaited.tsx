import { Box, type BoxProps, LinearProgress } from '@mui/material';

const LATE = '0.3s';

const BAR = {
  ...{ height: 0, position: 'relative', zIndex: 2 },
  '& > *': { animation: `late ${LATE} step-end` },
  '@keyframes late': { from: { opacity: 0 } },
};

/** An answer that is being replaced. It fades under a progress bar, but only once the next is late. */
export function Awaited({ loading, ...box }: BoxProps & { loading: boolean }) {
  return (
    <>
      <Box sx={BAR}>{loading && <LinearProgress aria-label="Searching" sx={{ height: 2, borderRadius: 0 }} />}</Box>
      <Box
        {...box}
        aria-busy={loading}
        style={loading ? { opacity: 0.4, transition: `opacity 0.15s ${LATE}` } : undefined}
      />
    </>
  );
}
