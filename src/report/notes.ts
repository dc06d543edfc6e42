import { groupsOf } from './sweep/entries.js';

/** Notes that differ only in their figures are said once, of the first thing that they are about. */
export function groupedNotes<Item>(
  items: readonly Item[],
  notesOf: (item: Item) => readonly string[],
  nameOf: (item: Item) => string,
): string[] {
  const noted = items.flatMap((item) => notesOf(item).map((note) => ({ note, item })));
  const groups = groupsOf(noted, ({ note }) => note.replace(/\S*\d\S*/g, '#'));
  return groups.map(([{ note, item }, ...others]) => {
    const alike = others.some((other) => other.note !== note) ? ', with figures of their own' : '';
    const more = others.length > 0 ? ` (and ${others.length} more${alike})` : '';
    return `${nameOf(item)}${more}: ${note}`;
  });
}
