import { Box, Checkbox, FormControlLabel, Stack, TextField, Typography } from '@mui/material';
import type { Finder, FinderPreview } from '../../host/contract/finders.ts';
import { OptionsField } from '../shared/form.tsx';
import { PathField } from '../shared/PathField.tsx';
import { MONO } from '../theme/text.ts';

const RANGES = { String: 'Text', Integer: 'Whole number', Double: 'Number', Boolean: 'Yes or no' };

const WORDING = {
  dictionary: {
    label: 'Entries',
    placeholder: 'aspirin\nfolic acid',
    help: 'One on each line. You can paste cells from a spreadsheet.',
    example: 'Drug',
    features: 'Each further column of a table becomes a feature.',
  },
  regex: {
    label: 'Patterns',
    placeholder: String.raw`INV-(?<year>\d{4})-\d+`,
    help: "One on each line, in Java's syntax.",
    example: 'Invoice',
    features: 'Each named group, such as (?<year>…), becomes a feature.',
  },
};

export const isTypeName = (name: string) => /^\p{L}[\p{L}\p{Nd}_]*(\.\p{L}[\p{L}\p{Nd}_]*)*$/u.test(name);

interface Props {
  finder: Finder;
  preview?: FinderPreview;
  onChange(changes: Partial<Finder>): void;
}

export function FinderForm({ finder, preview, onChange }: Props) {
  const { kind, type, lines, file, ranges } = finder;
  const { features = [], columns = [], termColumn = '' } = preview ?? {};
  const wording = WORDING[kind];
  const isMisnamed = type !== '' && !isTypeName(type);
  const toggle = (name: 'hasHeader' | 'ignoreCase' | 'wholeWords', label: string) => (
    <FormControlLabel
      label={label}
      control={
        <Checkbox
          size="small"
          checked={finder[name]}
          onChange={(_, checked) => onChange({ [name]: checked, ...(name === 'hasHeader' && { termColumn: '' }) })}
        />
      }
    />
  );
  return (
    <Stack sx={{ gap: 2 }}>
      <TextField
        autoFocus
        label="Type"
        placeholder={wording.example}
        value={type}
        error={isMisnamed}
        helperText={
          isMisnamed
            ? 'Use letters and digits, with a letter first.'
            : `What a match is called. You can search for <${type.split('.').at(-1) || wording.example}/>.`
        }
        onChange={({ target }) => onChange({ type: target.value.trim() })}
      />
      {!file && (
        <TextField
          multiline
          rows={kind === 'regex' ? 4 : 6}
          label={wording.label}
          placeholder={wording.placeholder}
          helperText={wording.help}
          value={lines}
          onChange={({ target }) => onChange({ lines: target.value })}
          slotProps={{ htmlInput: { spellCheck: false, style: { fontFamily: MONO } } }}
        />
      )}
      {kind === 'dictionary' && (
        <PathField
          kind="file"
          label={file ? 'File' : 'Or a file'}
          placeholder="A list, or a CSV or TSV table"
          value={file}
          onChange={(path) => onChange({ file: path, termColumn: '' })}
        />
      )}
      <Stack>
        {kind === 'dictionary' && !/\.[ct]sv$/i.test(file) && toggle('hasHeader', 'The first line names the columns')}
        {toggle('ignoreCase', 'Ignore case')}
        {kind === 'dictionary' && toggle('wholeWords', 'Whole words only')}
      </Stack>
      {(columns.length > 1 || finder.termColumn) && (
        <OptionsField
          label="Column to look for"
          value={finder.termColumn || termColumn}
          options={Object.fromEntries(columns.map((name) => [name, name]))}
          onChange={(name) => onChange({ termColumn: name })}
        />
      )}
      <Box component="section" aria-label="Features">
        <Typography variant="h3">Features</Typography>
        <Typography variant="body2" color="textSecondary">
          {wording.features}
        </Typography>
        <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))', gap: 1.5, mt: 1.5 }}>
          {features.map((name) => (
            <OptionsField<string>
              key={name}
              label={name}
              value={Object.hasOwn(ranges, name) ? ranges[name] : 'String'}
              options={RANGES}
              onChange={(range) => onChange({ ranges: { ...ranges, [name]: range } })}
            />
          ))}
        </Box>
      </Box>
    </Stack>
  );
}
