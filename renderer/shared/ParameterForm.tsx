import { Box, Stack, Typography } from '@mui/material';
import { RotateCcw } from 'lucide-react';
import type { ParameterChange, ParameterField, ParameterValue } from '../../host/contract/parameters.ts';
import { capitalize } from './format.ts';
import { IconAction } from './IconAction.tsx';
import { ParameterInput } from './ParameterInput.tsx';

interface RowProps {
  field: ParameterField;
  changed: ParameterValue | undefined;
  complaint: string | undefined;
  onChange(value: ParameterValue | undefined): void;
}

function ParameterRow({ field, changed, complaint, onChange }: RowProps) {
  const label = field.group ? `${field.name} (${field.group})` : field.name;
  return (
    <Stack sx={{ gap: 0.25 }}>
      <Stack direction="row" sx={{ alignItems: 'center', gap: 1, minHeight: 24 }}>
        <Typography variant="body2" noWrap sx={{ fontWeight: 550 }}>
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
        <Typography variant="caption" color="textSecondary" noWrap sx={{ flex: 1 }}>
          {field.multiValued ? `${field.type} list` : field.type}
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
      <ParameterInput
        value={changed ?? field.defaultValue}
        error={Boolean(complaint)}
        {...{ field, label, onChange }}
      />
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
}

export function ParameterForm({ fields, changes, onChange, complaintAbout }: Props) {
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
