import { Button, Link, Pagination, Stack, Tab, Tabs, Typography } from '@mui/material';
import { SearchX } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { ConcordanceOrder } from '../../host/contract/search.ts';
import { useCommand } from '../shared/commands.ts';
import { formatDuration, plural } from '../shared/format.ts';
import { useAnswer } from '../shared/host.ts';
import { EmptyState } from '../shared/layout.tsx';
import { notifyError } from '../shared/notices.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { useSaved } from '../shared/session.ts';
import { Awaited } from './Awaited.tsx';
import { ConcordanceTable } from './ConcordanceTable.tsx';
import { HitList, type OnView } from './HitList.tsx';
import { QueryText } from './QueryText.tsx';
import { type Asking, viewHit } from './state.ts';

const PAGE_SIZES = { hits: 20, concordance: 100 };

type View = keyof typeof PAGE_SIZES;

interface Props {
  asking: Asking;
  onRun(query: string): void;
  onAny(): void;
  /** Buttons at the end of the bar. */
  actions: ReactNode;
}

function Suggestion({ query, onRun }: Pick<Props, 'onRun'> & { query: string }) {
  return (
    <>
      Did you mean{' '}
      <Link component="button" underline="always" sx={{ verticalAlign: 'baseline' }} onClick={() => onRun(query)}>
        <QueryText query={query} />
      </Link>
      ?
    </>
  );
}

function NothingFound({ asking, onRun, onAny, didYouMean }: Omit<Props, 'actions'> & { didYouMean?: string }) {
  const canWiden = !asking.any && /\S\s+[^\s-]/.test(asking.query.replace(/"[^"]*"|<[^>]*>/g, 'x'));
  const widen = (
    <Button variant="outlined" onClick={onAny}>
      Match any of the items
    </Button>
  );
  return (
    <EmptyState icon={SearchX} title="No document matches" actions={canWiden && widen}>
      {didYouMean ? (
        <Suggestion query={didYouMean} onRun={onRun} />
      ) : (
        'Try fewer items, a prefix such as recog*, or a near spelling such as recognise~.'
      )}
    </EmptyState>
  );
}

/** The page of a listing, which goes back to the first when the listing becomes another. */
function usePage(listing: unknown[]): [number, (page: number) => void] {
  const key = JSON.stringify(listing);
  const [state, setState] = useState({ key, page: 1 });
  if (state.key !== key) setState({ key, page: 1 });
  return [state.key === key ? state.page : 1, (page) => setState({ key, page })];
}

export function Results({ actions, ...props }: Props) {
  const { asking } = props;
  const [view, setView] = useSaved<View>('search.view', 'hits');
  const [order, setOrder] = useSaved<ConcordanceOrder>('search.order', { sort: 'document', descending: false });
  const [page, setPage] = usePage([asking, view, order]);
  const limit = PAGE_SIZES[view];
  const paged = { ...asking, offset: (page - 1) * limit, limit };
  const concordance = useAnswer('search.concordance', view === 'concordance' ? { ...paged, ...order } : null);
  const hits = useAnswer('search.hits', view === 'hits' || concordance.value?.total === 0 ? paged : null);
  const { value, problem, loading } = view === 'hits' ? hits : concordance;
  const pages = Math.ceil((value?.total ?? 0) / limit);
  const onView: OnView = (hit) => viewHit(asking, hit).catch(notifyError);

  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (value) scroller.current?.scrollTo(0, 0);
  }, [value]);
  useCommand({ id: 'search-view', title: 'Switch between hits and concordance' }, () =>
    setView(view === 'hits' ? 'concordance' : 'hits'),
  );
  useCommand({ id: 'search-next', title: 'Next page', keys: 'Alt+PageDown', enabled: page < pages }, () =>
    setPage(page + 1),
  );
  useCommand({ id: 'search-back', title: 'Previous page', keys: 'Alt+PageUp', enabled: page > 1 }, () =>
    setPage(page - 1),
  );

  const found =
    value &&
    ('lines' in value
      ? `${plural(value.total, 'match', 'matches')} in ${plural(value.documents, 'document')}`
      : plural(value.total, 'document'));
  return (
    <>
      <Stack
        direction="row"
        sx={{ alignItems: 'center', flexWrap: 'wrap', gap: 0.5, px: 1, borderBottom: 1, borderColor: 'divider' }}
      >
        <Tabs value={view} onChange={(_, next) => setView(next)} aria-label="Results">
          <Tab value="hits" label="Hits" />
          <Tab value="concordance" label="Concordance" />
        </Tabs>
        <Typography
          role="status"
          variant="body2"
          color="textSecondary"
          noWrap
          sx={{ flex: 1, mx: 1, textAlign: 'right' }}
        >
          {value && `${found} · ${formatDuration(value.tookMs)}`}
        </Typography>
        {actions}
      </Stack>
      {value?.didYouMean && value.total > 0 && (
        <Typography variant="body2" sx={{ px: 2, py: 1, borderBottom: 1, borderColor: 'divider' }}>
          <Suggestion query={value.didYouMean} onRun={props.onRun} />
        </Typography>
      )}
      <Awaited ref={scroller} loading={loading} sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
        {problem && <ProblemView problem={problem} sx={{ m: 2 }} />}
        {value?.total === 0 && <NothingFound {...props} didYouMean={hits.value?.didYouMean} />}
        {value && 'hits' in value && value.total > 0 && <HitList {...value} onView={onView} />}
        {value && 'lines' in value && value.total > 0 && (
          <ConcordanceTable lines={value.lines} order={order} onOrder={setOrder} onView={onView} />
        )}
      </Awaited>
      {pages > 1 && (
        <Pagination
          size="small"
          shape="rounded"
          count={pages}
          page={page}
          onChange={(_, next) => setPage(next)}
          sx={{ display: 'flex', justifyContent: 'center', py: 0.75, borderTop: 1, borderColor: 'divider' }}
        />
      )}
    </>
  );
}
