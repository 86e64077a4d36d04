/** JSON as people send it: whatever its content type, with or without a byte-order mark, in UTF-8 or UTF-16. */
import { messageOf } from "../../../ffi/errors.ts";
import { sniffFileType } from "../../../src/codecs/mod.ts";
import { ServiceError, tooLarge } from "../../../src/base/errors.ts";
import type { Exchange } from "../exchange.ts";
import { receiveDecoded } from "./decoded.ts";
import { bodyCeiling, type Ceiling, cutOff } from "./receive.ts";

/** No request but a data upload needs more, and each value may cost a validation error. */
const MOST_CONTROL_VALUES = 16_384;
/** About what the engine spends on a small parsed object. */
const BYTES_PER_VALUE = 32;

export function jsonCeiling(exchange: Exchange): Ceiling {
  const { maxJson, maxBody } = exchange.service.limits;
  return maxBody < maxJson ? bodyCeiling(exchange) : { bytes: maxJson, setting: "--max-json" };
}

/** The body of a request that creates, changes or runs something. */
export async function readControlJson(exchange: Exchange): Promise<unknown> {
  const { chunks, brokeOff } = await receiveDecoded(exchange, jsonCeiling(exchange));
  const value = await parseJson(exchange, await exchange.transfer.join(chunks), MOST_CONTROL_VALUES);
  // An object that parses is whole.
  if (brokeOff && typeof value !== "object") throw cutOff();
  return value === undefined ? {} : value;
}

/** Undefined for an empty body. */
export async function parseJson(exchange: Exchange, bytes: Uint8Array, mostValues = Infinity): Promise<unknown> {
  const text = decodeText(exchange, bytes);
  if (text.trim() === "") return undefined;
  const { maxJsonDepth } = exchange.service.limits;
  const { depth, values } = measure(text);
  if (depth > maxJsonDepth) throw tooLarge("The depth of the JSON", depth, maxJsonDepth, "--max-json-depth");
  if (values > mostValues) {
    throw new ServiceError("too_large", `The JSON has ${values} values, but this request takes at most ${mostValues}`);
  }
  await exchange.transfer.reserve(values * BYTES_PER_VALUE);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw notJson(exchange, bytes, messageOf(error).replace(/\s+/g, " ").toWellFormed());
  }
}

const UTF_8 = new TextDecoder("utf-8", { fatal: true });

function decodeText(exchange: Exchange, bytes: Uint8Array): string {
  // JSON starts with ASCII, so without a mark the place of the zero byte tells the order.
  const [first, second] = bytes;
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const littleEndian = (first === 0xff && second === 0xfe) || second === 0;
  try {
    if (!bigEndian && !littleEndian) return UTF_8.decode(bytes);
    return new TextDecoder(bigEndian ? "utf-16be" : "utf-16le", { fatal: true }).decode(bytes);
  } catch {
    throw notJson(exchange, bytes, "it is neither UTF-8 nor UTF-16");
  }
}

/** Before parsing, as a few megabytes of brackets would take hundreds. */
function measure(text: string): { depth: number; values: number } {
  let depth = 0, level = 0, values = 1, inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === "\\") at++;
      else inString = character !== '"';
    } else if (character === '"') inString = true;
    else if (character === ",") values++;
    else if (character === "]" || character === "}") level--;
    else if (character === "[" || character === "{") {
      depth = Math.max(depth, ++level);
      values++;
    }
  }
  return { depth, values };
}

/** The usual ways in which a body fails to be JSON, the likeliest cause first. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^'/, "Windows' cmd does not know single quotes: put the JSON in a file, and send it with --data-binary @FILE"],
  [/^\ufffd\ufffd|\0/, "If it is a UTF-16 file, send it with --data-binary, as curl's -d drops bytes"],
  [/^\s*```/, "Remove the Markdown fence"],
  [/^[ \t]*(\/[/*]|#)/m, "JSON has no comments"],
  [/,\s{0,99}[\]}]/, "JSON allows no comma before a closing bracket"],
  [/[:,[]\s{0,99}-?(NaN|Infinity)\b/, 'Floats that are not finite go in quotes: "NaN", "Infinity" and "-Infinity"'],
  [/^\w+=/, 'It looks like a form: send {"name": value} instead'],
];

function notJson(exchange: Exchange, bytes: Uint8Array, cause: string): ServiceError {
  const isFile = sniffFileType(bytes) || /^multipart\//i.test(exchange.header("content-type") ?? "");
  const text = new TextDecoder().decode(bytes);
  const hint = isFile
    ? "It looks like a file: PUT those to …/images/{image} or …/data"
    : HINTS.find(([sign]) => sign.test(text))?.[1];
  return new ServiceError("malformed_body", `The body is not JSON: ${cause}${hint ? `. ${hint}` : ""}`);
}
