import type { ExportedType } from '../contract/documents.ts';
import { typeColor } from '../contract/palette.ts';

const PAGE = `
:root { color-scheme: light dark; --rule: #e1e4ea; }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1.5rem; font: 14px/1.5 system-ui, sans-serif; color: #1c2029; }
@media (prefers-color-scheme: dark) {
  :root { --rule: #30343e; }
  body { background: #1d2027; color: #e4e7ed; }
}
h1 { font-size: 20px; overflow-wrap: anywhere; }
h2 { font-size: 15px; margin-top: 2rem; }
input { margin: 0 4px 0 0; vertical-align: middle; }
label { display: inline-block; margin: 0 14px 6px 0; }
.text { margin: 1rem 0 2rem; padding: 1rem 0; border-block: 1px solid var(--rule); font-size: 15px; line-height: 2.5;
  white-space: pre-wrap; overflow-wrap: anywhere; unicode-bidi: plaintext; tab-size: 4; }
.line { border-bottom: 2px solid var(--line); }
.chip, .label { padding: 1px 5px; border-radius: 4px; background: var(--fill);
  color: var(--ink); font-size: 12px; text-decoration: none; white-space: nowrap;
  print-color-adjust: exact; }
.label { margin-inline-end: 3px; font-size: 10.5px; vertical-align: 1px; unicode-bidi: isolate; }
.label::before { content: attr(aria-label); }
:target { outline: 2px solid; scroll-margin: 40vh; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 4px 12px 4px 0; border-bottom: 1px solid var(--rule); text-align: start; vertical-align: top; }
td:nth-child(n+4) { overflow-wrap: anywhere; }
`;

function variables(color: number, mode: 'light' | 'dark'): string {
  const { fill, line, text } = typeColor(color, mode);
  return `--fill: ${fill}; --line: ${line}; --ink: ${text};`;
}

/** The legend's boxes hide their types by these rules alone. */
export function exportStyles(types: ExportedType[], lanes: number): string {
  const laneRules = Array.from({ length: lanes }, (_, lane) => `.l${lane} { padding-bottom: ${3 * lane}px; }`);
  const typeRules = types.flatMap(({ color }, i) => [
    `.t${i} { ${variables(color, 'light')} }`,
    `@media (prefers-color-scheme: dark) { .t${i} { ${variables(color, 'dark')} } }`,
    `#show${i}:not(:checked) ~ main :is(a, tr).t${i} { display: none; }`,
    `#show${i}:not(:checked) ~ main .line.t${i} { border-color: transparent; }`,
  ]);
  return [PAGE, ...laneRules, ...typeRules].join('\n');
}
