import { Button, DialogActions, Typography } from '@mui/material';
import { FolderOpen } from 'lucide-react';
import MiniSearch from 'minisearch';
import { useMemo, useState } from 'react';
import type { Problem } from '../../host/contract/index.ts';
import type { CatalogueEntry, CpeProcessor } from '../../host/contract/pipeline.ts';
import { NewFinderButtons } from '../finders/FinderButtons.tsx';
import { choosePath } from '../shared/choose.ts';
import { baseName, shortTypeName } from '../shared/format.ts';
import { call, problemOf, useAnswer } from '../shared/host.ts';
import { notifyError } from '../shared/notices.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { SearchDialog } from '../shared/SearchDialog.tsx';
import { ComponentPreview, ComponentRow } from './ComponentPreview.tsx';
import { addProcessor, currentPipeline, edit, positionFor } from './draft.ts';
import { lookOf } from './kinds.ts';

export type Slot = 'reader' | 'processor';

const SLOTS = {
  reader: {
    title: 'Choose a collection reader',
    placeholder: 'Find a reader',
    kinds: ['collectionReader', 'casInitializer'],
  },
  processor: {
    title: 'Add an engine or a consumer',
    placeholder: 'Find an engine or a consumer',
    kinds: ['analysisEngine', 'casConsumer', 'service'],
  },
};

function finder(entries: CatalogueEntry[]): (query: string) => CatalogueEntry[] {
  const index = new MiniSearch({
    fields: ['name', 'file', 'types', 'description', 'kind'],
    tokenize: (text) => text.split(/[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})/u),
    searchOptions: { prefix: true, fuzzy: 0.2, combineWith: 'AND', boost: { name: 6, file: 2, types: 2 } },
  });
  index.addAll(
    entries.map((entry, id) => ({
      ...entry,
      id,
      file: baseName(entry.file),
      types: entry.outputs.map(shortTypeName).join(' '),
      kind: lookOf(entry).title,
    })),
  );
  return (query) => (query ? index.search(query).map(({ id }) => entries[id]) : entries);
}

async function place(entry: CatalogueEntry): Promise<void> {
  const { kind, name, file, isDeployment } = entry;
  const component = { descriptor: { location: file } };
  const processor: CpeProcessor = { ...component, name, deployment: isDeployment ? 'local' : undefined };
  if (kind === 'collectionReader') edit({ reader: component }, { step: 'reader' });
  else if (kind === 'casInitializer') edit({ initializer: component }, { step: 'initializer' });
  else if (kind === 'casConsumer') addProcessor(processor, positionFor(true, undefined));
  else await addEngine(processor);
}

/** The pipeline is inspected anew, since the screen's own inspection may be old or still on its way. */
async function addEngine(processor: CpeProcessor): Promise<void> {
  const known = await call('pipeline.inspect', currentPipeline());
  addProcessor(processor, positionFor(false, known));
}

export function Catalogue({ slot, onClose }: { slot: Slot; onClose(): void }) {
  const { title, placeholder, kinds } = SLOTS[slot];
  const catalogue = useAnswer('pipeline.catalogue', undefined);
  const [refusal, setRefusal] = useState<Problem>();
  const find = useMemo(
    () => finder(catalogue.value?.filter(({ kind }) => kinds.includes(kind)) ?? []),
    [catalogue.value, kinds],
  );

  function pick(entry: CatalogueEntry) {
    place(entry).catch(notifyError);
    onClose();
  }

  async function browse() {
    const file = await choosePath({ kind: 'file', title, extensions: ['xml'] });
    if (!file) return;
    const entry = await call('pipeline.describe', { file });
    if (kinds.includes(entry.kind)) return pick(entry);
    const message = `"${entry.name}" cannot stand here: its kind is ${lookOf(entry).title.toLowerCase()}.`;
    setRefusal({ severity: 'error', code: 'wrong-kind', message, hint: `${title}.`, place: { file } });
  }

  const problem = refusal ?? catalogue.problem;
  const footer = (
    <>
      {problem && <ProblemView problem={problem} sx={{ m: 1.5, mt: 0 }} />}
      <DialogActions sx={{ px: 2, py: 1 }}>
        {slot === 'processor' ? (
          <NewFinderButtons onStart={onClose} onAdd={(processor) => addEngine(processor).catch(notifyError)} />
        ) : (
          <Typography variant="caption" color="textSecondary" sx={{ flex: 1 }}>
            These are built in. Your own, and Apache UIMA's, are added by their descriptors.
          </Typography>
        )}
        <Button
          variant="outlined"
          startIcon={<FolderOpen />}
          onClick={() => browse().catch((error) => setRefusal(problemOf(error)))}
        >
          Browse…
        </Button>
      </DialogActions>
    </>
  );
  const empty = catalogue.loading ? 'Reading the catalogue…' : 'No built-in component matches.';
  return (
    <SearchDialog
      rowHeight={32}
      preview={(entry) => <ComponentPreview component={entry} />}
      onPick={pick}
      {...{ title, placeholder, find, onClose, footer, empty }}
    >
      {(entry) => <ComponentRow component={entry} />}
    </SearchDialog>
  );
}
