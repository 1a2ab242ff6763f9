import { Button, CircularProgress, Menu, MenuItem } from '@mui/material';
import { Download } from 'lucide-react';
import { useState } from 'react';
import type { GroupKey, Query } from '../../host/contract/search.ts';
import { choosePath } from '../shared/choose.ts';
import { useCommand } from '../shared/commands.ts';
import { displayPath } from '../shared/format.ts';
import { call, problemOf } from '../shared/host.ts';
import { notify, notifyError } from '../shared/notices.ts';

/** `by` is what the counts on the screen are grouped by. */
export function ExportMenu({ query, by }: { query: Query; by: GroupKey }) {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const [writing, setWriting] = useState(false);

  async function exportAs(what: 'matches' | 'counts', format: 'csv' | 'jsonl') {
    setAnchor(undefined);
    const title = `Export all ${what}`;
    const file = await choosePath({ kind: 'save', title, start: `${what}.${format}`, extensions: [format] });
    if (!file) return;
    setWriting(true);
    try {
      if (what === 'counts') await call('search.exportCounts', { ...query, by, file });
      else await call('search.export', { ...query, format, file });
      notify(`Exported the ${what} to ${displayPath(file)}.`);
    } catch (error) {
      const problem = problemOf(error);
      notify(problem.code === 'cancelled' ? 'The export was stopped, and nothing was written.' : problem);
    } finally {
      setWriting(false);
    }
  }

  useCommand({ id: 'search-csv', title: 'Export the matches as CSV…', enabled: !writing }, () =>
    exportAs('matches', 'csv'),
  );
  useCommand({ id: 'search-jsonl', title: 'Export the matches as JSON Lines…', enabled: !writing }, () =>
    exportAs('matches', 'jsonl'),
  );
  useCommand({ id: 'search-counts', title: 'Export the counts as CSV…', enabled: !writing }, () =>
    exportAs('counts', 'csv'),
  );
  const stop = () => call('search.stopExport', query).catch(notifyError);
  return (
    <>
      <Button
        color="inherit"
        aria-haspopup={writing ? undefined : 'menu'}
        startIcon={writing ? <CircularProgress size={14} aria-hidden /> : <Download size={14} />}
        onClick={(event) => (writing ? stop() : setAnchor(event.currentTarget))}
      >
        {writing ? 'Stop the export' : 'Export'}
      </Button>
      <Menu open={Boolean(anchor)} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        <MenuItem onClick={() => exportAs('matches', 'csv').catch(notifyError)}>All matches as CSV…</MenuItem>
        <MenuItem onClick={() => exportAs('matches', 'jsonl').catch(notifyError)}>All matches as JSON Lines…</MenuItem>
        <MenuItem onClick={() => exportAs('counts', 'csv').catch(notifyError)}>All counts as CSV…</MenuItem>
      </Menu>
    </>
  );
}
