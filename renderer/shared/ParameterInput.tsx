import { Button, Checkbox, Stack, TextField } from '@mui/material';
import { Plus, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { ParameterField, ParameterValue, SingleValue } from '../../host/contract/parameters.ts';
import { IconAction } from './IconAction.tsx';
import { NumberField } from './NumberField.tsx';
import { PathField } from './PathField.tsx';

const INTEGER_RANGE = { least: -(2 ** 31), most: 2 ** 31 - 1 };
const BLANK = { String: '', Boolean: false, Integer: 0, Long: 0, Float: 0, Double: 0 };

interface Props<Value> {
  field: ParameterField;
  label: string;
  value: Value | undefined;
  error: boolean;
  onChange(value: Value | undefined): void;
}

function SingleInput({ field: { type, path }, label, value, error, onChange }: Props<SingleValue>) {
  if (type === 'Boolean') {
    return (
      <Checkbox
        checked={value === true}
        slotProps={{ input: { 'aria-label': label } }}
        sx={{ ml: -0.75 }}
        onChange={(_, on) => onChange(on)}
      />
    );
  }
  if (path) return <PathField hideLabel kind={path} value={String(value ?? '')} {...{ label, error, onChange }} />;
  if (type === 'String') {
    const slotProps = { htmlInput: { 'aria-label': label, spellCheck: false } };
    // A one-line field would drop the line ends of a value that has some.
    const multiline = String(value).includes('\n');
    return (
      <TextField
        fullWidth
        value={value ?? ''}
        onChange={(event) => onChange(event.target.value)}
        {...{ error, multiline, slotProps }}
      />
    );
  }
  return (
    <NumberField
      ariaLabel={label}
      value={value === undefined ? undefined : Number(value)}
      fractions={type === 'Float' || type === 'Double'}
      sx={{ maxWidth: 200 }}
      {...{ error, onChange }}
      {...(type === 'Integer' && INTEGER_RANGE)}
    />
  );
}

function ListInput({ items, ...props }: Omit<Props<ParameterValue>, 'value'> & { items: SingleValue[] }) {
  const { field, label, onChange } = props;
  const noun = field.path === 'folder' ? 'folder' : field.path ? 'path' : 'value';
  const list = useRef<HTMLDivElement>(null);
  const added = useRef<number>(undefined);
  useEffect(() => {
    if (added.current !== items.length - 1) return;
    list.current?.children[added.current].querySelector('input')?.focus();
    added.current = undefined;
  }, [items.length]);
  function addValue() {
    added.current = items.length;
    onChange([...items, BLANK[field.type]]);
  }
  return (
    <Stack ref={list} sx={{ gap: 0.5 }}>
      {items.map((item, at) => (
        <Stack key={at} direction="row" sx={{ gap: 0.5, alignItems: 'flex-start' }}>
          <SingleInput
            {...props}
            label={`${label} ${at + 1}`}
            value={item}
            onChange={(next) => onChange(items.with(at, next ?? BLANK[field.type]))}
          />
          <IconAction icon={X} label={`Remove ${label} ${at + 1}`} onClick={() => onChange(items.toSpliced(at, 1))} />
        </Stack>
      ))}
      <Button
        startIcon={<Plus />}
        aria-label={`Add a ${noun} to ${label}`}
        sx={{ alignSelf: 'flex-start', ml: -1 }}
        onClick={addValue}
      >
        Add a {noun}
      </Button>
    </Stack>
  );
}

export function ParameterInput({ value, ...props }: Props<ParameterValue>) {
  const items = [value ?? []].flat();
  return props.field.multiValued ? <ListInput {...props} items={items} /> : <SingleInput {...props} value={items[0]} />;
}
