const WIDE_SPACE = /[\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

/** Java's idea of white space, which leaves out the spaces that forbid a line break. */
function isWhitespace(unit: number): boolean {
  if (unit <= 0x20) return unit >= 0x1c || (unit >= 0x09 && unit <= 0x0d);
  return unit >= 0x1680 && unit <= 0x3000 && WIDE_SPACE.test(String.fromCharCode(unit));
}

export function isBlank(text: string, begin: number, end: number): boolean {
  for (let at = begin; at < end; at++) {
    if (!isWhitespace(text.charCodeAt(at))) return false;
  }
  return true;
}
