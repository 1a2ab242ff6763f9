import { TextField, type TextFieldProps } from '@mui/material';
import { useState } from 'react';

interface Props extends Omit<TextFieldProps, 'onChange' | 'value'> {
  value: number | undefined;
  /** Called only with a valid number, or with `undefined` for an empty field. */
  onChange(value: number | undefined): void;
  least?: number;
  most?: number;
  fractions?: boolean;
  ariaLabel?: string;
}

/** A number that may be half typed. What is not valid is explained, and dropped when the field is left. */
export function NumberField({
  value,
  onChange,
  least = -Infinity,
  most = Infinity,
  fractions,
  ariaLabel,
  ...field
}: Props) {
  const [typed, setTyped] = useState<{ text: string; over: number | undefined }>();

  function complaint(text: string): string | undefined {
    if (text.trim() === '') return undefined;
    if (!Number.isFinite(Number(text))) return `Give a ${fractions ? 'number' : 'whole number'}.`;
    if (!fractions && !Number.isSafeInteger(Number(text))) return 'Give a whole number.';
    if (Number(text) < least) return `Give ${least} or more.`;
    return Number(text) > most ? `Give ${most} or less.` : undefined;
  }

  function type(text: string) {
    const number = text.trim() === '' ? undefined : Number(text);
    const isValid = !complaint(text);
    setTyped({ text, over: isValid ? number : value });
    if (isValid) onChange(number);
  }

  // A value that changes from outside, as by undo, wins over what was typed.
  const text = typed && (typed.over === value || typed.text === '') ? typed.text : String(value ?? '');
  return (
    <TextField
      {...field}
      value={text}
      error={field.error || Boolean(complaint(text))}
      helperText={complaint(text) ?? field.helperText}
      onChange={(event) => type(event.target.value)}
      onBlur={() => setTyped(undefined)}
      slotProps={{ htmlInput: { inputMode: 'decimal', 'aria-label': ariaLabel } }}
    />
  );
}
