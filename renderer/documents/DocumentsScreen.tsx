import { Box, Button, Chip, Stack, Typography } from '@mui/material';
import {
  ArrowLeft,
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
import { type ReactNode, useState } from 'react';
import { useStore } from 'zustand';
import type { Problem } from '../../host/contract/index.ts';
import { analyse } from '../entities/analyse.ts';
import { useResultsName } from '../run/runs.ts';
import { CommandButton } from '../shared/CommandButton.tsx';
import { choosePath } from '../shared/choose.ts';
import { runCommand } from '../shared/commands.ts';
import { baseName } from '../shared/format.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { EmptyState, Screen } from '../shared/layout.tsx';
import { navigate } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { Split } from '../shared/Split.tsx';
import { CompareDialog } from './CompareDialog.tsx';
import { type ComparedDocument, DocumentList } from './DocumentList.tsx';
import { Leftovers } from './Leftovers.tsx';
import { Scores } from './Scores.tsx';
import { useDocuments } from './useDocuments.ts';
import { ExportButton } from './viewer/ExportButton.tsx';
import { NOT_YET } from './viewer/shown.ts';
import { Viewer } from './viewer/Viewer.tsx';
import { Waiting } from './Waiting.tsx';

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
  const { place, listed, model, change, reload, close } = documents;
  const shown = useStore(model.store, (state) => state.shown);
  const text = shown?.isPartial ? undefined : shown?.view.text;
  const isCas = !place?.plain;
  const [isChoosingGold, setChoosingGold] = useState(false);
  return (
    <>
      {documents.isHit && (
        <Button startIcon={<ArrowLeft size={14} />} sx={{ flex: 'none', mr: 0.5 }} onClick={() => navigate('search')}>
          Back to the hits
        </Button>
      )}
      {place?.typeSystem && (
        <Chip
          variant="outlined"
          title={place.typeSystem}
          label={`Types: ${baseName(place.typeSystem)}`}
          onDelete={() => change({ typeSystem: undefined })}
          sx={{ maxWidth: 240, mr: 0.5 }}
        />
      )}
      <CommandButton
        id="type-system"
        title="Choose a type system…"
        icon={Shapes}
        enabled={isCas}
        action={() => chooseTypeSystem(documents)}
      />
      <CommandButton
        id="try-text"
        title="Try an engine on this text"
        icon={FlaskConical}
        enabled={!!text}
        action={() => navigate('try', { text })}
      />
      <CommandButton id="reload" title="Read again from disk" icon={RotateCw} action={reload} />
      <IconAction icon={FolderOpen} label="Open another folder…" onClick={caught(() => browse('folder'))} />
      <CommandButton
        id="compare"
        title="Compare…"
        variant="outlined"
        icon={GitCompareArrows}
        enabled={isCas && !listed.loading && Boolean(listed.value?.names.length)}
        action={() => setChoosingGold(true)}
      />
      {isChoosingGold && place && (
        <CompareDialog
          found={place.path}
          kind={listed.value?.isFolder ? 'folder' : 'file'}
          onPick={(path) => change({ gold: { features: false, ignored: [], ...place.gold, path } })}
          onClose={() => setChoosingGold(false)}
        />
      )}
      <ExportButton shown={shown} />
      <CommandButton id="close-documents" title="Close the documents" icon={X} action={close} />
    </>
  );
}

function Remedy({ problem, documents }: { problem: Problem; documents: Documents }) {
  return (
    ABOUT_TYPES.test(problem.code) && <Button onClick={caught(() => chooseTypeSystem(documents))}>Choose types…</Button>
  );
}

/** Each kind of warning is shown once for a document, and can be dismissed for the whole folder. */
function Warnings({ warnings, documents }: { warnings: Problem[]; documents: Documents }) {
  const [dismissed, setDismissed] = useState<string[]>([]);
  const kinds = new Map(warnings.filter(({ code }) => !dismissed.includes(code)).map((each) => [each.code, each]));
  return [...kinds.values()].slice(0, MOST_WARNINGS).map((warning) => (
    <ProblemView
      key={warning.code}
      problem={{ ...warning, place: warning.place?.line ? warning.place : undefined }}
      sx={{ m: 1, mb: 0 }}
      action={
        <Stack direction="row" sx={{ mt: -0.5, mr: -1 }}>
          <Remedy problem={warning} documents={documents} />
          <IconAction icon={X} label="Dismiss" onClick={() => setDismissed([...dismissed, warning.code])} />
        </Stack>
      }
    />
  ));
}

function NoDocument({ documents }: { documents: Documents }) {
  const { model, listed } = documents;
  const { problem = listed.problem, isLoading } = useStore(model.store);
  if (isLoading || listed.loading) return null;
  if (problem)
    return (
      <ProblemView problem={problem} action={<Remedy {...{ problem, documents }} />} sx={{ m: 2, maxWidth: 760 }} />
    );
  if (listed.value?.names.length !== 0 || listed.value.leftovers > 0) return null;
  const { path } = listed.value;
  const actions = (
    <>
      <Button variant="contained" onClick={caught(() => analyse(path))}>
        Analyse this folder
      </Button>
      <Button variant="outlined" onClick={caught(() => browse('folder'))}>
        Open another…
      </Button>
    </>
  );
  return (
    <EmptyState icon={FolderSearch} title="No analysed documents here" actions={actions}>
      Neither this folder nor those in it hold XMI, XCAS or JSON CAS files. Analysing it leaves its files as they are.
    </EmptyState>
  );
}

function DocumentPane({ documents }: { documents: Documents }) {
  const { model, partner, place, comparison, change } = documents;
  const shown = useStore(
    model.store,
    (state) => state.shown ?? (state.isLoading && !state.problem ? NOT_YET : undefined),
  );
  const scores = place?.gold && (
    <Scores
      gold={place.gold}
      comparison={comparison}
      onChange={(gold) => change({ gold })}
      onChoose={() => runCommand('compare')}
    />
  );
  const frame = (middle: ReactNode) => (
    <Split id="documents.scoresHeight" side="bottom" label="Resize the scores" initial={230} pane={scores}>
      {middle}
    </Split>
  );
  if (!shown) return frame(<NoDocument documents={documents} />);
  const banner = (
    <>
      {partner?.problem && <ProblemView problem={partner.problem} sx={{ m: 1, mb: 0 }} />}
      <Warnings key={place?.path} warnings={shown.document.warnings} documents={documents} />
    </>
  );
  const heading = (
    <Typography variant="h3" component="h2" noWrap title={shown.place}>
      {shown.title || baseName(documents.name ?? '')}
    </Typography>
  );
  return (
    <Viewer screen="documents" {...{ model, shown, heading, banner, frame }} isPlain={place?.plain !== undefined} />
  );
}

export default function DocumentsScreen() {
  const documents = useDocuments();
  const { place, listed, compared: byName, name, model, openName } = documents;
  const isLoading = useStore(model.store, (state) => state.isLoading || state.shown?.isPartial === true);
  const subject = useResultsName(place?.path ?? '');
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
  const { names = [], isFolder, leftovers } = listed.value ?? {};
  const list = isFolder && (names.length > 0 || !!leftovers) && (
    <DocumentList
      key={place.path}
      names={names}
      current={name}
      onOpen={openName}
      compared={byName.size > 0 ? { byName, count } : undefined}
    >
      {!!leftovers && (
        <Leftovers
          count={leftovers}
          areShown={place.withLeftovers === true}
          onChange={(withLeftovers) => documents.change({ withLeftovers, document: undefined })}
        />
      )}
    </DocumentList>
  );
  return (
    <Screen title="Documents" subject={subject} actions={<Actions documents={documents} />}>
      <Box
        aria-busy={isLoading || listed.loading}
        sx={{ position: 'relative', display: 'flex', flex: 1, minHeight: 0 }}
      >
        {(isLoading || listed.loading) && <Waiting label="Opening" />}
        <Split id="documents.listWidth" side="left" label="Resize the document list" initial={240} pane={list}>
          <DocumentPane documents={documents} />
        </Split>
      </Box>
    </Screen>
  );
}
