import { Box, Button, Chip, LinearProgress, Stack, Typography } from '@mui/material';
import {
  Download,
  Files,
  FileText,
  FlaskConical,
  FolderOpen,
  FolderSearch,
  GitCompareArrows,
  RotateCw,
  Shapes,
  X,
} from 'lucide-react';
import { useState } from 'react';
import { useStore } from 'zustand';
import type { Problem } from '../../host/contract/index.ts';
import { choosePath } from '../shared/choose.ts';
import { useCommand } from '../shared/commands.ts';
import { baseName, displayPath } from '../shared/format.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { EmptyState, Screen } from '../shared/layout.tsx';
import { navigate } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { Split } from '../shared/Split.tsx';
import { type ComparedDocument, DocumentList } from './DocumentList.tsx';
import { Scores } from './Scores.tsx';
import { useDocuments } from './useDocuments.ts';
import { exportPage } from './viewer/export.ts';
import { Viewer } from './viewer/Viewer.tsx';

type Documents = ReturnType<typeof useDocuments>;

const MOST_WARNINGS = 2;
const ABOUT_TYPES = /type|kept-aside/;

const caught = (action: () => Promise<unknown>) => () => void action().catch(notifyError);

async function browse(kind: 'file' | 'folder'): Promise<void> {
  const path = await choosePath({ kind, title: kind === 'folder' ? 'Open a folder of documents' : 'Open a document' });
  if (path) navigate('documents', { path });
}

async function chooseTypeSystem({ change }: Documents): Promise<void> {
  const typeSystem = await choosePath({
    kind: 'file',
    title: 'Type system, or any descriptor with types',
    extensions: ['xml'],
  });
  if (typeSystem) change({ typeSystem });
}

async function chooseGold({ change, listed, place }: Documents): Promise<void> {
  const path = await choosePath({
    kind: listed.value?.isFolder ? 'folder' : 'file',
    title: 'Gold files, or an earlier run',
  });
  if (path) change({ gold: { features: false, ignored: [], ...place?.gold, path } });
}

function OpenButtons() {
  return (
    <>
      <Button variant="contained" startIcon={<FolderOpen />} onClick={caught(() => browse('folder'))}>
        Open a folder…
      </Button>
      <Button variant="outlined" startIcon={<FileText />} onClick={caught(() => browse('file'))}>
        Open a file…
      </Button>
    </>
  );
}

function Actions({ documents }: { documents: Documents }) {
  const { place, model, change, reload, close } = documents;
  const shown = useStore(model.store, (state) => state.shown);
  const isCas = !place?.plain;
  const exportShown = async () => shown && exportPage(shown);
  useCommand({ id: 'compare', title: 'Compare with gold files or another run…', enabled: isCas }, () =>
    chooseGold(documents),
  );
  useCommand({ id: 'export', title: 'Export as HTML…', keys: 'Mod+E', enabled: shown !== undefined }, exportShown);
  useCommand({ id: 'close-documents', title: 'Close the documents' }, close);
  return (
    <>
      {place?.typeSystem ? (
        <Chip
          variant="outlined"
          title={place.typeSystem}
          label={`Types: ${baseName(place.typeSystem)}`}
          onClick={caught(() => chooseTypeSystem(documents))}
          onDelete={() => change({ typeSystem: undefined })}
          sx={{ maxWidth: 240, mr: 0.5 }}
        />
      ) : (
        <IconAction
          icon={Shapes}
          label="Choose a type system…"
          disabled={!isCas}
          onClick={caught(() => chooseTypeSystem(documents))}
        />
      )}
      <IconAction
        icon={FlaskConical}
        label="Try an engine on this text"
        disabled={!shown?.view.text}
        onClick={() => navigate('try', { text: shown?.view.text })}
      />
      <IconAction icon={RotateCw} label="Read again from disk" onClick={reload} />
      <IconAction icon={FolderOpen} label="Open another folder…" onClick={caught(() => browse('folder'))} />
      <Button
        variant="outlined"
        startIcon={<GitCompareArrows />}
        disabled={!isCas}
        sx={{ ml: 0.5 }}
        onClick={caught(() => chooseGold(documents))}
      >
        Compare…
      </Button>
      <Button
        variant="outlined"
        startIcon={<Download />}
        disabled={!shown}
        sx={{ mx: 0.5 }}
        onClick={caught(exportShown)}
      >
        Export…
      </Button>
      <IconAction icon={X} label="Close" onClick={close} />
    </>
  );
}

function DocumentPane({ documents }: { documents: Documents }) {
  const { model, listed, partner, place } = documents;
  const { shown, problem, isLoading } = useStore(model.store);
  const [dismissed, setDismissed] = useState<string[]>([]);
  const remedy = ({ code }: Problem) =>
    ABOUT_TYPES.test(code) && <Button onClick={caught(() => chooseTypeSystem(documents))}>Choose types…</Button>;

  if (!shown) {
    const failure = problem ?? listed.problem;
    if (isLoading || listed.loading) return null;
    if (failure) return <ProblemView problem={failure} action={remedy(failure)} sx={{ m: 2, maxWidth: 760 }} />;
    return (
      <EmptyState icon={FolderSearch} title="No analysed documents here" actions={<OpenButtons />}>
        Neither this folder nor those in it hold XMI, XCAS or JSON CAS files. A pipeline with an XMI Writer makes them.
      </EmptyState>
    );
  }
  const keyOf = ({ code }: Problem) => `${code} ${place?.path}`;
  const warnings = shown.document.warnings.filter((warning) => !dismissed.includes(keyOf(warning)));
  const banner = (
    <>
      {partner?.problem && <ProblemView problem={partner.problem} sx={{ m: 1, mb: 0 }} />}
      {[...new Map(warnings.map((warning) => [warning.code, warning])).values()]
        .slice(0, MOST_WARNINGS)
        .map((warning) => (
          <ProblemView
            key={warning.code}
            problem={{ ...warning, place: warning.place?.line ? warning.place : undefined }}
            sx={{ m: 1, mb: 0 }}
            action={
              <Stack direction="row" sx={{ mt: -0.5, mr: -1 }}>
                {remedy(warning)}
                <IconAction icon={X} label="Dismiss" onClick={() => setDismissed([...dismissed, keyOf(warning)])} />
              </Stack>
            }
          />
        ))}
    </>
  );
  const heading = (
    <Typography variant="h3" component="h2" noWrap title={shown.place}>
      {shown.title}
    </Typography>
  );
  return <Viewer screen="documents" {...{ model, shown, heading, banner }} />;
}

/** Appears only once the wait is long enough to be noticed. */
export function Waiting({ label }: { label: string }) {
  const sx = {
    position: 'absolute',
    inset: '0 0 auto',
    zIndex: 3,
    height: 2,
    borderRadius: 0,
    animation: 'appear 0s 0.25s backwards',
  };
  return <LinearProgress aria-label={label} sx={{ ...sx, '@keyframes appear': { from: { opacity: 0 } } }} />;
}

export default function DocumentsScreen() {
  const documents = useDocuments();
  const { place, listed, comparison, compared: byName, name, model, change, openName } = documents;
  const isLoading = useStore(model.store, (state) => state.isLoading);
  if (!place) {
    return (
      <Screen title="Documents">
        <EmptyState icon={Files} title="Read analysed documents" actions={<OpenButtons />}>
          Open XMI, XCAS or JSON CAS files, with or without their type system, to see the annotations in the text and to
          compare them with gold files.
        </EmptyState>
      </Screen>
    );
  }

  const { gold } = place;
  const count = ({ differences }: ComparedDocument) =>
    Object.entries(differences).reduce((sum, [type, number]) => (gold?.ignored.includes(type) ? sum : sum + number), 0);
  const { names = [], isFolder } = listed.value ?? {};
  const list = isFolder && names.length > 0 && (
    <DocumentList
      key={place.path}
      names={names}
      current={name}
      onOpen={openName}
      compared={byName.size > 0 ? { byName, count } : undefined}
    />
  );
  const scores = gold && (
    <Scores
      gold={gold}
      comparison={comparison}
      onChange={(gold) => change({ gold })}
      onChoose={caught(() => chooseGold(documents))}
    />
  );
  return (
    <Screen title="Documents" subject={displayPath(place.path)} actions={<Actions documents={documents} />}>
      <Box
        aria-busy={isLoading || listed.loading}
        sx={{ position: 'relative', display: 'flex', flex: 1, minHeight: 0 }}
      >
        {(isLoading || listed.loading) && <Waiting label="Opening" />}
        <Split id="documents.listWidth" side="left" label="Resize the document list" initial={240} pane={list}>
          <Split id="documents.scoresHeight" side="bottom" label="Resize the scores" initial={230} pane={scores}>
            <DocumentPane documents={documents} />
          </Split>
        </Split>
      </Box>
    </Screen>
  );
}
