/** JSON text in pieces, between which other requests get their turn. */
import { sweep } from "../sweep.ts";

/** The text of a list whose items take `itemBytes` each in the raw form. */
export async function listInTurns(
  length: number,
  itemBytes: number,
  item: (index: number) => unknown,
): Promise<string> {
  const pieces: string[] = [];
  await sweepItems(length, itemBytes, (first, end) => {
    pieces.push(JSON.stringify(Array.from({ length: end - first }, (_, index) => item(first + index))).slice(1, -1));
  });
  return `[${pieces.join()}]`;
}

/** A `sweep` whose runs are shorter for larger items. */
export function sweepItems(length: number, itemBytes: number, visit: (first: number, end: number) => void) {
  return sweep(length * itemBytes, 1, (from, to) => {
    const [first, end] = [Math.ceil(from / itemBytes), Math.ceil(to / itemBytes)];
    if (first < end) visit(first, end);
  });
}

const PIECE_LENGTH = 65_536;

/** `JSON.parse`, which reads a long list piece by piece. */
export async function parseInTurns(text: string): Promise<unknown> {
  const list = text.trim();
  if (text.length <= PIECE_LENGTH || !list.startsWith("[") || !list.endsWith("]")) return JSON.parse(text);
  const pieces: unknown[][] = [];
  const outer = text.indexOf("[");
  let start = outer + 1, depth = 0, inString = false, escaped = false;

  function cut(end: number): void {
    const piece: unknown[] = JSON.parse(`[${text.slice(start, end)}]`);
    if (piece.length === 0) throw new SyntaxError("An item is missing");
    pieces.push(piece);
    start = end + 1;
  }

  try {
    JSON.parse(`${text.slice(0, outer)}0${text.slice(outer + list.length)}`); // `trim` takes more for space than JSON does.
    await sweep(text.length, 1, (from, to) => {
      for (let at = from; at < to; at++) {
        const character = text[at];
        if (inString) {
          inString = escaped || character !== '"';
          escaped = !escaped && character === "\\";
        } else if (character === '"') inString = true;
        else if (character === "[" || character === "{") depth++;
        else if (character === "]" || character === "}") depth--;
        else if (character === "," && depth === 1 && at - start > PIECE_LENGTH) cut(at);
      }
    });
    cut(outer + list.length - 1);
  } catch {
    // Only the whole text gives a message with the right position.
    return JSON.parse(text);
  }
  return ([] as unknown[]).concat(...pieces);
}
