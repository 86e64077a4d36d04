/** Reads the Python literal in a .npy header. Tuples and lists both become arrays. */
import { quote } from "../../base/wording.ts";
import { corrupt } from "../refusals.ts";

export type Literal = string | number | boolean | Literal[] | Map<Literal, Literal>;

/** Far deeper than any VPI struct, and far from the end of the stack. */
const MAX_DEPTH = 32;
const CLOSERS = new Map([["(", ")"], ["[", "]"], ["{", "}"]]);
// Python 2 wrote u'name' and 3L.
const TOKEN = /u?'(?:[^'\\]|\\.)*'|u?"(?:[^"\\]|\\.)*"|\d+L?|True|False|\S/g;

export function parseLiteral(text: string): Literal {
  const tokens = text.matchAll(TOKEN);
  const advance = () => tokens.next().value?.[0];
  let token = advance();

  function unexpected(): Error {
    return corrupt(".npy", token === undefined ? "its header ends early" : `its header has a stray ${quote(token)}`);
  }

  function accept(expected: string): boolean {
    if (token !== expected) return false;
    token = advance();
    return true;
  }

  function atom(): Literal {
    let value: Literal;
    if (token === "True" || token === "False") value = token === "True";
    else if (token && /^\d/.test(token)) value = parseInt(token, 10);
    else if (token && token.length > 1) value = token.slice(token.startsWith("u") ? 2 : 1, -1);
    else throw unexpected();
    token = advance();
    return value;
  }

  function literal(depth: number): Literal {
    const closer = CLOSERS.get(token ?? "");
    if (closer === undefined) return atom();
    if (depth > MAX_DEPTH) throw corrupt(".npy", `its header nests more than ${MAX_DEPTH} deep`);
    token = advance();
    const items = closer === "}" ? new Map<Literal, Literal>() : [] as Literal[];
    while (!accept(closer)) {
      const item = literal(depth + 1);
      if (Array.isArray(items)) items.push(item);
      else if (accept(":")) items.set(item, literal(depth + 1));
      else throw unexpected();
      if (!accept(",") && token !== closer) throw unexpected();
    }
    return items;
  }

  const value = literal(0);
  if (token !== undefined) throw unexpected();
  return value;
}
