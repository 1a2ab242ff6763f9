// The Pipeline screen's ways to the form of a dictionary or a regular expression.
import { Button, Dialog } from '@mui/material';
import { BookA, Pencil, Regex } from 'lucide-react';
import { lazy, Suspense } from 'react';
import type { Finder } from '../../host/contract/finders.ts';
import type { CpeDescriptor, CpeProcessor } from '../../host/contract/pipeline.ts';
import { editComponent } from '../pipeline/draft.ts';
import { useAnswer } from '../shared/host.ts';
import { blankFinder, editFinder, useEditing } from './editing.ts';

// It brings the viewer with it.
const FinderEditor = lazy(() => import('./FinderEditor.tsx'));

export function NewFinderButtons({ onStart, onAdd }: { onStart(): void; onAdd(processor: CpeProcessor): void }) {
  const start = (kind: Finder['kind']) => () => {
    onStart();
    editFinder({ finder: blankFinder(kind), verb: 'Add to the pipeline', apply: onAdd });
  };
  return (
    <>
      <Button startIcon={<BookA />} onClick={start('dictionary')}>
        New dictionary…
      </Button>
      <Button startIcon={<Regex />} onClick={start('regex')} sx={{ mr: 'auto' }}>
        New regular expression…
      </Button>
    </>
  );
}

export function EditFinderButton({ cpe, step }: { cpe: CpeDescriptor; step: number }) {
  const { value: finder, loading } = useAnswer('finders.read', { cpe, step });
  if (!finder) return null;
  // The form has taken up the values that the pipeline gave to the parameters.
  const apply = ({ descriptor }: CpeProcessor) => editComponent(step, { descriptor, settings: undefined });
  return (
    <Button
      variant="outlined"
      startIcon={<Pencil />}
      disabled={loading}
      sx={{ mr: 1 }}
      onClick={() => editFinder({ finder, verb: 'Apply', apply })}
    >
      Edit with a preview…
    </Button>
  );
}

export function FinderDialog() {
  const { editing } = useEditing();
  if (!editing) return null;
  const title = editing.finder.kind === 'dictionary' ? 'Dictionary' : 'Regular expression';
  return (
    // With no `onClose`, a stray click or Escape cannot throw away what was typed.
    <Dialog
      open
      fullWidth
      maxWidth={false}
      slotProps={{ paper: { 'aria-label': title, sx: { height: 760, maxWidth: 1280 } } }}
    >
      <Suspense>
        <FinderEditor title={title} editing={editing} onClose={() => editFinder(undefined)} />
      </Suspense>
    </Dialog>
  );
}
