/** JSON as people send it: whatever its content type, with or without a byte-order mark, in UTF-8 or UTF-16. */
import { messageOf } from "../../../ffi/errors.ts";
import { MAX_JSON_PIXELS, sniffFileType } from "../../../src/codecs/mod.ts";
import { ServiceError, tooLarge } from "../../../src/base/errors.ts";
import { concat } from "../../../src/transfer/chunks.ts";
import type { Exchange } from "../exchange.ts";
import { receiveDecoded } from "./decoded.ts";
import { JsonOutline } from "./json_outline.ts";
import { bodyCeiling, type Ceiling } from "./receive.ts";
import { cutOff } from "./stall.ts";

/** No request but a data upload needs more, and each value may cost a validation error. */
const MOST_CONTROL_VALUES = 16_384;
/** A row of pixels with four channels. */
const MOST_ITEM_VALUES = 5 * MAX_JSON_PIXELS + 8;
/** About what the engine spends on a small parsed object. */
const BYTES_PER_VALUE = 32;
/** Of a long text, only the two ends are searched for the cause of an error. */
const HINT_BYTES = 256 * 1024;

export function jsonCeiling(exchange: Exchange): Ceiling {
  const { maxJson, maxBody } = exchange.service.limits;
  return maxBody < maxJson ? bodyCeiling(exchange) : { bytes: maxJson, setting: "--max-json" };
}

/** The body of a request that creates, changes or runs something. */
export async function readControlJson(exchange: Exchange): Promise<unknown> {
  const { chunks, brokeOff } = await receiveDecoded(exchange, jsonCeiling(exchange));
  const value = await parseJson(exchange, await exchange.transfer.join(chunks), ({ values }) => {
    if (values <= MOST_CONTROL_VALUES) return;
    const message = `The JSON has ${values} values, but this request takes at most ${MOST_CONTROL_VALUES}`;
    throw new ServiceError("too_large", message);
  });
  // An object that parses is whole.
  if (brokeOff && typeof value !== "object") throw cutOff();
  return value === undefined ? {} : value;
}

/** Pixels or elements. Undefined for an empty body. */
export function parseDataJson(exchange: Exchange, bytes: Uint8Array): Promise<unknown> {
  return parseJson(exchange, bytes, ({ largestItem, largestObject }) => {
    if (largestItem <= MOST_ITEM_VALUES && largestObject <= MOST_CONTROL_VALUES) return;
    throw new ServiceError(
      "too_large",
      `One item of the JSON has ${largestItem} values, more than any element or row of pixels. ` +
        "Send a plain list of elements or rows, or use raw or npy",
    );
  });
}

async function parseJson(exchange: Exchange, bytes: Uint8Array, check: (outline: JsonOutline) => void) {
  const text = decodeText(exchange, bytes);
  if (text.trim() === "") return undefined;
  const { pacer, limits: { maxJsonDepth } } = exchange.service;
  const outline = new JsonOutline();
  await pacer.run(outline.scan(text));
  const { depth, values, cuts } = outline;
  if (depth > maxJsonDepth) throw tooLarge("The depth of the JSON", depth, maxJsonDepth, "--max-json-depth");
  check(outline);
  await exchange.transfer.reserve(values * BYTES_PER_VALUE);
  try {
    if (cuts.length === 0) return JSON.parse(text) as unknown;
    const items: unknown[] = [];
    await pacer.run(parseList(text, cuts, items));
    return items;
  } catch (error) {
    throw notJson(exchange, bytes, messageOf(error).replace(/\s+/g, " ").toWellFormed());
  }
}

/** Each cut closes one list and opens the next. */
function* parseList(text: string, cuts: readonly number[], items: unknown[]) {
  for (const [index, end] of [...cuts, undefined].entries()) {
    const start = cuts[index - 1];
    const batch = start === undefined ? text.slice(0, end) : `[${text.slice(start + 1, end)}`;
    try {
      const parsed: unknown[] = JSON.parse(end === undefined ? batch : `${batch}]`);
      if (parsed.length === 0) throw new Error("Unexpected comma at position 0");
      items.push(...parsed);
    } catch (error) {
      const place = (_: string, position: string) => `position ${Number(position) + (start ?? 0)}`;
      throw new Error(messageOf(error).replace(/position (\d+)( \(.*\))?/, place));
    }
    yield;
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

const FROM_A_FILE = "put the JSON in a file, and send it with --data-binary @FILE";

/** The usual ways in which a body fails to be JSON, the likeliest cause first. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^'/, `Windows' cmd does not know single quotes: ${FROM_A_FILE}`],
  [/^[\s[]*\{\s*\w+\s*:[^"]*$/, `Names need double quotes. Windows' PowerShell and cmd strip those: ${FROM_A_FILE}`],
  [/^\ufffd\ufffd|\0/, "If it is a UTF-16 file, send it with --data-binary, as curl's -d drops bytes"],
  [/^\s*```/, "Remove the Markdown fence"],
  [/^[ \t]*(\/[/*]|#)/m, "JSON has no comments"],
  [/,\s{0,99}[\]}]/, "JSON allows no comma before a closing bracket"],
  [/[:,[]\s{0,99}-?(NaN|Infinity)\b/, 'Floats that are not finite go in quotes: "NaN", "Infinity" and "-Infinity"'],
  [/^\w+=/, 'It looks like a form: send {"name": value} instead'],
];

function notJson(exchange: Exchange, bytes: Uint8Array, cause: string): ServiceError {
  const isFile = sniffFileType(bytes) || /^multipart\//i.test(exchange.header("content-type") ?? "");
  const text = new TextDecoder().decode(
    bytes.length > HINT_BYTES ? concat([bytes.subarray(0, HINT_BYTES / 2), bytes.subarray(-HINT_BYTES / 2)]) : bytes,
  );
  const hint = isFile
    ? "It looks like a file: PUT those to …/images/{image} or …/data"
    : HINTS.find(([sign]) => sign.test(text))?.[1];
  return new ServiceError("malformed_body", `The body is not JSON: ${cause}${hint ? `. ${hint}` : ""}`);
}
