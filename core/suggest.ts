const LISTED = 8;
/** A file can have thousands of wrong names, each to be compared with thousands of right ones. */
const MOST_COMPARED = 1000;

/** The number of insertions, deletions and replacements that turn one text into the other. */
export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}

const lastPart = (name: string) => name.slice(name.lastIndexOf('.') + 1, name.lastIndexOf('.') + 101).toLowerCase();

/** The names that someone who wrote `wrong` may have meant, nearest first. Case and namespaces do not count. */
export function nearNames(wrong: string, names: Iterable<string>): string[] {
  const wanted = lastPart(wrong);
  const allowed = Math.max(1, Math.floor((wanted.length + 1) / 3));
  const mayBeNear = (part: string) => Math.abs(part.length - wanted.length) <= allowed || part.includes(wanted);
  return [...names]
    .filter((name) => mayBeNear(lastPart(name)))
    .slice(0, MOST_COMPARED)
    .map((name) => ({ name, distance: editDistance(wanted, lastPart(name)) }))
    .filter(({ name, distance }) => distance <= allowed || (wanted.length > 2 && lastPart(name).includes(wanted)))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, 3)
    .map(({ name }) => name);
}

/** A hint for an unknown name: the near ones, or else the valid ones. `plural` says what they are, such as "features". */
export function suggest(wrong: string, names: Iterable<string>, plural: string): string {
  const all = [...names];
  const near = nearNames(wrong, all);
  if (near.length > 0) return `Did you mean ${near.map((name) => `"${name}"`).join(' or ')}?`;
  if (all.length === 0) return `There are no ${plural}.`;
  const rest = all.length > LISTED ? ` and ${all.length - LISTED} more` : '';
  return `The ${plural} are ${all.slice(0, LISTED).join(', ')}${rest}.`;
}
