import { Box, Stack, Typography } from '@mui/material';
import { RotateCcw } from 'lucide-react';
import type { ParameterChange, ParameterField, ParameterValue } from '../../host/contract/parameters.ts';
import { capitalize, joinPath } from './format.ts';
import { IconAction } from './IconAction.tsx';
import { ParameterInput } from './ParameterInput.tsx';
import { isRelativePath, RelativePath } from './RelativePath.tsx';

interface RowProps {
  field: ParameterField;
  changed: ParameterValue | undefined;
  complaint: string | undefined;
  outputFolder: string | undefined;
  onChange(value: ParameterValue | undefined): void;
}

function ParameterRow({ field, changed, complaint, outputFolder, onChange }: RowProps) {
  const value = changed ?? field.defaultValue;
  const folder = field.isOutput ? outputFolder : undefined;
  const isPlaced = field.isOutput || field.path === 'folder';
  const label = field.group ? `${field.name} (${field.group})` : field.name;

  /** With a dot in front, the user means a relative path. */
  function take(typed: ParameterValue | undefined) {
    const isBare = typeof typed === 'string' && isRelativePath(typed) && !/^\.\.?([\\/]|$)/.test(typed);
    onChange(folder && isBare ? joinPath(folder, typed) : typed);
  }

  const isTick = field.type === 'Boolean' && !field.multiValued;
  const input = <ParameterInput error={Boolean(complaint)} onChange={take} {...{ field, label, value }} />;
  return (
    <Stack sx={{ gap: 0.25 }}>
      <Stack direction="row" sx={{ alignItems: 'center', gap: 1, minHeight: 24 }}>
        <Stack
          component={isTick ? 'label' : 'div'}
          direction="row"
          sx={{ alignItems: 'center', gap: 0.25, minWidth: 0 }}
        >
          {isTick && input}
          <Typography variant="body2" sx={{ fontWeight: 550, overflowWrap: 'anywhere' }}>
            {field.name}
            {field.mandatory && (
              <Box
                component="span"
                role="img"
                aria-label="mandatory"
                title="Mandatory"
                sx={{ color: 'error.main', ml: 0.25 }}
              >
                *
              </Box>
            )}
          </Typography>
        </Stack>
        <Typography variant="caption" color="textSecondary" noWrap sx={{ flex: 1 }}>
          {field.multiValued ? `${field.type} list` : field.type}
          {isTick && value === undefined && ', not set'}
        </Typography>
        {changed !== undefined && (
          <IconAction
            icon={RotateCcw}
            label={`Reset ${label} to its default`}
            sx={{ p: 0.5 }}
            onClick={() => onChange(undefined)}
          />
        )}
      </Stack>
      {!isTick && input}
      {isPlaced && typeof value === 'string' && isRelativePath(value) && (
        <RelativePath path={value} {...{ folder, onChange }} />
      )}
      {complaint && (
        <Typography variant="caption" color="error">
          {capitalize(complaint)}
        </Typography>
      )}
      <Typography variant="caption" color="textSecondary">
        {field.description}
      </Typography>
    </Stack>
  );
}

interface Props {
  /** From `parameterFields` in the host. */
  fields: ParameterField[];
  changes: ParameterChange[];
  onChange(changes: ParameterChange[]): void;
  /** What is wrong with a field, if anything. */
  complaintAbout?(field: ParameterField): string | undefined;
  /** Where a result goes whose path is typed without a start. */
  outputFolder?: string;
}

export function ParameterForm({ fields, changes, onChange, complaintAbout, outputFolder }: Props) {
  function row(field: ParameterField) {
    const { name, group } = field;
    const at = changes.findIndex((change) => change.name === name && change.group === group);
    function set(value: ParameterValue | undefined) {
      const isDefault = value === undefined || JSON.stringify(value) === JSON.stringify(field.defaultValue ?? '');
      onChange(changes.toSpliced(at < 0 ? changes.length : at, 1, ...(isDefault ? [] : [{ name, group, value }])));
    }
    return (
      <ParameterRow
        key={name}
        field={field}
        changed={changes[at]?.value}
        complaint={complaintAbout?.(field)}
        outputFolder={outputFolder}
        onChange={set}
      />
    );
  }

  if (fields.length === 0) return <Typography color="textSecondary">This component has no parameters.</Typography>;
  return (
    <Stack sx={{ gap: 2.5 }}>
      {[...new Set(fields.map(({ group }) => group))].map((group) => (
        <Stack key={group ?? ''} sx={{ gap: 1.5 }}>
          {group && (
            <Typography variant="h3" sx={{ pb: 0.5, borderBottom: 1, borderColor: 'divider' }}>
              Group {group}
            </Typography>
          )}
          {fields.filter((field) => field.group === group).map(row)}
        </Stack>
      ))}
    </Stack>
  );
}
