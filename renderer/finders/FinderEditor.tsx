import { Box, Button, DialogActions, Stack, TextField, Typography } from '@mui/material';
import { ScanSearch } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useStore } from 'zustand';
import type { Finder, FinderPreview } from '../../host/contract/finders.ts';
import type { Problem } from '../../host/contract/index.ts';
import { ViewerModel } from '../documents/viewer/model.ts';
import { Viewer } from '../documents/viewer/Viewer.tsx';
import { Waiting } from '../documents/Waiting.tsx';
import { plural } from '../shared/format.ts';
import { call } from '../shared/host.ts';
import { EmptyState } from '../shared/layout.tsx';
import { ProblemView } from '../shared/ProblemView.tsx';
import { save, saved } from '../shared/session.ts';
import type { Editing } from './editing.ts';
import { FinderForm, isTypeName } from './FinderForm.tsx';

const TYPING_MS = 120;
const LONGEST_SAVED_TEXT = 100_000;

/** Analyses the text anew whenever it or the form changes. `of` is the form that the preview shows. */
function usePreview(finder: Finder, text: string) {
  const [model] = useState(() => new ViewerModel());
  const [preview, setPreview] = useState<FinderPreview & { of: Finder }>();
  const isBlank = !finder.file && !finder.lines.trim();
  useEffect(() => () => model.close(), [model]);
  useEffect(() => {
    if (isBlank) {
      setPreview(undefined);
      return model.close();
    }
    async function open() {
      const type = isTypeName(finder.type) ? finder.type : 'Match';
      const answer = await call('finders.preview', { finder: { ...finder, type }, text });
      setPreview({ ...answer, of: finder });
      return answer.document;
    }
    const timer = setTimeout(() => model.show({ open, title: 'Preview', place: 'finder' }), TYPING_MS);
    return () => clearTimeout(timer);
  }, [model, finder, text, isBlank]);
  return { model, preview };
}

function warningOf({ warnings: [first] }: FinderPreview): Problem | undefined {
  return first ? { severity: 'warning', code: 'preview', message: first.replace(/^warning: [^:]*: /, '') } : undefined;
}

export default function FinderEditor({
  title,
  editing,
  onClose,
}: {
  title: string;
  editing: Editing;
  onClose(): void;
}) {
  const [finder, setFinder] = useState(editing.finder);
  const [text, setText] = useState(() => saved('finders.text', saved('try.text', '')));
  const { model, preview } = usePreview(finder, text);
  const { shown, problem, isLoading } = useStore(model.store);
  const failure = problem ?? preview?.problem;
  const notice = failure ?? (preview && warningOf(preview));
  const ready = preview?.of === finder && !failure && isTypeName(finder.type) ? preview.descriptor : undefined;

  function changeText(next: string) {
    setText(next);
    save('finders.text', next.length <= LONGEST_SAVED_TEXT ? next : undefined);
  }

  function finish() {
    if (ready) editing.apply({ name: ready.name ?? title, descriptor: ready });
    onClose();
  }

  const banner = notice && <ProblemView problem={notice} sx={{ m: 1, mb: 0, flexShrink: 0 }} />;
  const count =
    shown?.view.types.find(({ name }) => name === preview?.descriptor.typeSystem?.types?.[0].name)?.count ?? 0;
  const heading = (
    <Typography variant="h3" component="h3" aria-live="polite" noWrap sx={{ flexShrink: 0 }}>
      {plural(count, 'match', 'matches')}
    </Typography>
  );
  return (
    <>
      <Stack direction="row" sx={{ flex: 1, minHeight: 0, borderBottom: 1, borderColor: 'divider' }}>
        <Box
          sx={{ width: 380, flexShrink: 0, overflow: 'auto', px: 3, py: 2.5, borderRight: 1, borderColor: 'divider' }}
        >
          <Typography variant="h2" sx={{ mb: 2 }}>
            {title}
          </Typography>
          <FinderForm finder={finder} preview={preview} onChange={(changes) => setFinder({ ...finder, ...changes })} />
        </Box>
        <Stack sx={{ flex: 1, minWidth: 0 }}>
          <Box sx={{ px: 2, py: 2.5, borderBottom: 1, borderColor: 'divider' }}>
            <TextField
              multiline
              fullWidth
              rows={5}
              label="Sample text"
              placeholder="Paste a piece of one of your documents"
              value={text}
              onChange={({ target }) => changeText(target.value)}
            />
          </Box>
          <Stack aria-busy={isLoading} sx={{ position: 'relative', flex: 1, minHeight: 0 }}>
            {isLoading && <Waiting label="Analysing" />}
            {shown && text && !failure ? (
              <Viewer
                screen="finders"
                legendHeight={120}
                frame={(middle) => middle}
                {...{ model, shown, heading, banner }}
              />
            ) : (
              <>
                {banner}
                <EmptyState icon={ScanSearch} title="Preview">
                  The matches in the sample text appear here as you type.
                </EmptyState>
              </>
            )}
          </Stack>
        </Stack>
      </Stack>
      <DialogActions sx={{ px: 2, py: 1.5 }}>
        <Button color="inherit" onClick={onClose}>
          Cancel
        </Button>
        <Button variant="contained" disabled={!ready} onClick={finish}>
          {editing.verb}
        </Button>
      </DialogActions>
    </>
  );
}
