import { Box, Typography } from '@mui/material';
import { useAnswer } from '../shared/host.ts';
import { StarterCard } from '../shared/StarterCard.tsx';
import { QueryText } from './QueryText.tsx';
import { SyntaxGuide } from './SyntaxHelp.tsx';
import type { Asking } from './state.ts';

const CARDS = { display: 'grid', gridTemplateColumns: '1fr 1fr', gridAutoRows: 60, gap: 1, mb: 3.5, maxWidth: 960 };

/** What stands in place of the results before there is a query. */
export function Starters({ asking, onRun }: { asking: Asking; onRun(query: string): void }) {
  const { value: starters, problem } = useAnswer('search.starters', { ...asking, any: false });
  return (
    <Box tabIndex={0} sx={{ flex: 1, overflow: 'auto', px: 2.5, py: 2 }}>
      {starters?.length !== 0 && !problem && (
        <>
          <Typography variant="overline" component="h2" color="textSecondary" sx={{ mb: 1 }}>
            Try in this index
          </Typography>
          <Box sx={{ ...CARDS, minHeight: starters ? 0 : 128 }}>
            {starters?.map(({ query, meaning }) => (
              <StarterCard
                key={query}
                title={<QueryText query={query} />}
                text={meaning}
                onClick={() => onRun(query)}
              />
            ))}
          </Box>
        </>
      )}
      <SyntaxGuide />
    </Box>
  );
}
