export const MONO = '"JetBrains Mono Variable", ui-monospace, monospace';

/** For `sx`: one line, cut short with an ellipsis. */
export const ellipsis = { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap', minWidth: 0 } as const;
