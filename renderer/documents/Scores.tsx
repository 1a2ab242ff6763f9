import {
  Box,
  Button,
  Checkbox,
  FormControlLabel,
  Stack,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  Typography,
} from '@mui/material';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type CollectionComparison, type Score, SIGNS, scoreOf, sumByType } from '../../host/contract/documents.ts';
import { useResultsName } from '../run/runs.ts';
import { formatCount, plural, shortTypeName } from '../shared/format.ts';
import type { Asked } from '../shared/host.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { ProblemView } from '../shared/ProblemView.tsx';
import { TypeChip } from '../shared/TypeChip.tsx';
import { ellipsis } from '../theme/text.ts';
import { PaneBar } from './PaneBar.tsx';
import { DIFFERENCES } from './statuses.ts';
import { Waiting } from './Waiting.tsx';

export interface Gold {
  path: string;
  /** Whether features must agree for an annotation to be correct. */
  features: boolean;
  /** Whether annotations that only overlap count as correct. */
  isLenient?: boolean;
  /** Types that are left out of the total. */
  ignored: string[];
}

const KINDS = ['missing', 'spurious', 'changed'] as const;

const ratio = (value: number | null) => value?.toFixed(3) ?? '–';

type TypeScore = Score & { type: string };

const agrees = ({ gold, found, correct, changed }: Score) => changed === 0 && gold === correct && found === correct;

/** The pane shows a few rows, so the types with differences come first. */
const inOrder = (a: TypeScore, b: TypeScore) =>
  Number(agrees(a)) - Number(agrees(b)) || shortTypeName(a.type).localeCompare(shortTypeName(b.type));

function ScoreRow({ score, gold, children }: { score: Score; gold: Gold; children: ReactNode }) {
  const { precision, recall, f1 } = gold.isLenient ? score.lenient : score;
  const paired = score.correct + (gold.features ? score.changed : 0);
  const differences = { missing: score.gold - paired, spurious: score.found - paired, changed: score.changed };
  return (
    <TableRow>
      <TableCell component="th" scope="row">
        {children}
      </TableCell>
      <TableCell>{ratio(precision)}</TableCell>
      <TableCell>{ratio(recall)}</TableCell>
      <TableCell sx={{ fontWeight: 600 }}>{ratio(f1)}</TableCell>
      <TableCell>{formatCount(score.correct)}</TableCell>
      {KINDS.map((kind) => (
        <TableCell
          key={kind}
          sx={{ color: differences[kind] > 0 ? `${DIFFERENCES[kind].color}.main` : 'text.secondary' }}
        >
          {formatCount(differences[kind])}
        </TableCell>
      ))}
      <TableCell sx={{ color: score.partial > 0 ? undefined : 'text.secondary' }}>
        {formatCount(score.partial)}
      </TableCell>
    </TableRow>
  );
}

function ScoreTable({
  counts,
  gold,
  onChange,
}: Pick<CollectionComparison, 'counts'> & Pick<Props, 'gold' | 'onChange'>) {
  const { ignored } = gold;
  const scores = sumByType(counts).sort(inOrder);
  const toggle = (type: string, counted: boolean) =>
    onChange({ ...gold, ignored: counted ? ignored.filter((other) => other !== type) : [...ignored, type] });
  const sx = {
    '& :is(th, td)': { py: 0, px: 1, height: 28, fontSize: 12.5, textAlign: 'right', whiteSpace: 'nowrap' },
    '& td': { fontVariantNumeric: 'tabular-nums' },
    '& thead th': { fontSize: 11.5, bgcolor: 'background.paper' },
    '& tr > th:first-of-type': { textAlign: 'left', pl: 2 },
    '& tr > :last-child': { pr: 2 },
    '& tbody tr:first-of-type > *': { fontWeight: 600 },
  };
  return (
    <Table stickyHeader aria-label="Scores" sx={sx}>
      <TableHead>
        <TableRow>
          {['Type', 'Precision', 'Recall', 'F1', 'Correct'].map((title) => (
            <TableCell key={title}>{title}</TableCell>
          ))}
          {KINDS.map((kind) => (
            <TableCell key={kind} title={DIFFERENCES[kind].meaning}>
              {SIGNS[kind] + DIFFERENCES[kind].name}
            </TableCell>
          ))}
          <TableCell title="Pairs of a missing and a spurious annotation that overlap">Partial</TableCell>
        </TableRow>
      </TableHead>
      <TableBody>
        <ScoreRow score={scoreOf(scores.filter(({ type }) => !ignored.includes(type)))} gold={gold}>
          Ticked types
        </ScoreRow>
        {scores.map((score) => (
          <ScoreRow key={score.type} score={score} gold={gold}>
            <FormControlLabel
              label={<TypeChip type={score.type} />}
              control={
                <Checkbox checked={!ignored.includes(score.type)} onChange={(_, on) => toggle(score.type, on)} />
              }
              sx={{ mr: 0 }}
            />
          </ScoreRow>
        ))}
      </TableBody>
    </Table>
  );
}

function summary({ documents, onlyGold, onlyFound }: CollectionComparison): string {
  const failed = documents.filter(({ problem }) => problem).length;
  const parts = [
    plural(documents.length - failed, 'document'),
    failed > 0 && `${formatCount(failed)} failed`,
    onlyFound.length > 0 && `${formatCount(onlyFound.length)} without gold`,
    onlyGold.length > 0 && `${formatCount(onlyGold.length)} only in gold`,
  ];
  return parts.filter(Boolean).join(' · ');
}

interface Props {
  gold: Gold;
  comparison: Asked<CollectionComparison>;
  /** With no gold, the comparison ends. */
  onChange(gold: Gold | undefined): void;
  onChoose(): void;
}

export function Scores({ gold, comparison: { value, problem, loading }, onChange, onChoose }: Props) {
  const name = useResultsName(gold.path);
  return (
    <Stack component="section" aria-label="Comparison" sx={{ position: 'relative', flex: 1, minHeight: 0 }}>
      <PaneBar sx={{ gap: 1.5, bgcolor: 'background.default' }}>
        <Typography variant="overline" component="h2" color="textSecondary" sx={{ flexShrink: 0 }}>
          Against
        </Typography>
        <Typography variant="body2" title={gold.path} sx={{ ...ellipsis, maxWidth: '30%' }}>
          {name}
        </Typography>
        <Typography
          role="status"
          variant="caption"
          color="textSecondary"
          title={value?.onlyGold.slice(0, 20).join('\n')}
          sx={{ ...ellipsis, flex: 1 }}
        >
          {loading ? 'Comparing…' : value && summary(value)}
        </Typography>
        <FormControlLabel
          label="Overlaps count"
          control={
            <Checkbox checked={gold.isLenient ?? false} onChange={(_, isLenient) => onChange({ ...gold, isLenient })} />
          }
          sx={{ m: 0, flexShrink: 0 }}
        />
        <FormControlLabel
          label="Features must agree"
          control={<Checkbox checked={gold.features} onChange={(_, features) => onChange({ ...gold, features })} />}
          sx={{ m: 0, flexShrink: 0 }}
        />
        <IconAction icon={X} label="End the comparison" onClick={() => onChange(undefined)} />
      </PaneBar>
      {loading && <Waiting label="Comparing" />}
      <Box sx={{ overflow: 'auto' }}>
        {problem && !loading && (
          <ProblemView problem={problem} sx={{ m: 2 }} action={<Button onClick={onChoose}>Choose another…</Button>} />
        )}
        {value && !loading && <ScoreTable counts={value.counts} gold={gold} onChange={onChange} />}
      </Box>
    </Stack>
  );
}
