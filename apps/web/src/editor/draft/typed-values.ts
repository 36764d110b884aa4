// Between what is typed in a field and the value in the spec. The spec's own readers judge its meaning.
import { isRecord } from '#input';

/** A number where the text is exactly one, so that the YAML needs no quotes; undefined for no text. */
export function valueOfText(text: string): string | number | undefined {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  return /^-?(0|[1-9]\d{0,14})(\.\d+)?(e-?\d{1,2})?$/i.test(trimmed) ? Number(trimmed) : trimmed;
}

/** A comma between digits stays, as in `30,5 cm` and `TE6,1`, unless it cannot be part of one number. */
function splitList(text: string): string[] {
  return text.split(/;|(?<!\d),|,(?!\d)/).flatMap((piece) => {
    const hasThousands = /^\D*\d{1,3}(,\d{3})+(\.\d+)?\D*$/.test(piece);
    return !hasThousands && /\.\d+,\d|\d,\d+[.,]\d/.test(piece) ? piece.split(',') : [piece];
  });
}

/** One value or a list of them. */
export function valuesOfText(text: string): unknown {
  const values = splitList(text.replace(/^\s*\[(.*)\]\s*$/, '$1')).flatMap(
    (piece) => valueOfText(piece) ?? [],
  );
  return values.length > 1 ? values : values[0];
}

function itemText(item: unknown): string | null {
  if (typeof item === 'string' || typeof item === 'number') return String(item);
  const isBand = isRecord(item) && Object.keys(item).join() === 'start,stop';
  // Bare numbers are in Hz, but in a text the stop's unit would serve the start as well.
  const edge = (value: unknown): string => (typeof value === 'number' ? `${value} Hz` : String(value));
  return isBand ? `${edge(item.start)}–${edge(item.stop)}` : null;
}

/** The text for a value or a list; null if a field cannot show it. */
export function textOfValues(value: unknown): string | null {
  const items = [value ?? []].flat().map(itemText);
  return items.includes(null) ? null : items.join(', ');
}
