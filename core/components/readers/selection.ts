import type { Context } from '../../engine/index.ts';
import { parameterError, textList } from '../parameters.ts';

/** What systems and editors leave among documents. `~$` starts the name of Word's lock files. */
const HIDDEN =
  /(?:^|\/)(?:(?:\.|~\$)[^/]*|(?:eh)?thumbs\.db|desktop\.ini|icon\r|__macosx|\$recycle\.bin|system volume information|lost\+found)$/i;

const WILDCARDS: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };

function translate(glob: string): string {
  return glob.replace(/\*\*\/?|\{[^{}]*\}|\[[^\]]+\]|[$()*+.?[\]^{|}]/g, (part) => {
    if (part in WILDCARDS) return WILDCARDS[part];
    if (part.length === 1) return `\\${part}`;
    const inside = part.slice(1, -1);
    return part[0] === '{' ? `(?:${inside.split(',').map(translate).join('|')})` : `[${inside.replace(/^!/, '^')}]`;
  });
}

/** As in .gitignore, a pattern without a slash fits at any depth, and one that fits a folder fits all that is in it. */
function compile(pattern: string, parameter: string): RegExp {
  const glob = pattern.trim().normalize().replaceAll('\\', '/').replace(/\/+$/, '');
  try {
    return new RegExp(`${glob.includes('/') ? '^' : '(?:^|/)'}${translate(glob.replace(/^\.?\//, ''))}(?:/|$)`, 'isu');
  } catch {
    throw parameterError(parameter, `has "${pattern}", which is not a pattern`, 'Write one such as *.pdf or 2024/**.');
  }
}

function matcher(context: Context, parameter: string): ((name: string) => boolean) | undefined {
  const patterns = textList(context, parameter)
    .filter((pattern) => pattern.trim() !== '')
    .map((pattern) => compile(pattern, parameter));
  return patterns.length === 0 ? undefined : (name) => patterns.some((pattern) => pattern.test(name.normalize()));
}

export interface Selection {
  /** For files and folders. */
  admits(name: string): boolean;
  /** For files. */
  includes(name: string): boolean;
}

export function selectionIn(context: Context): Selection {
  const excludes = matcher(context, 'Exclude');
  return {
    admits: (name) => !HIDDEN.test(name) && !excludes?.(name),
    includes: matcher(context, 'Include') ?? (() => true),
  };
}
