/** How each kind of difference is shown, beside its sign. */
export const DIFFERENCES = {
  missing: { color: 'error', name: 'Missing', meaning: 'only the gold file has it' },
  spurious: { color: 'warning', name: 'Spurious', meaning: 'the gold file lacks it' },
  changed: { color: 'info', name: 'Changed', meaning: 'the gold file has other features' },
} as const;
