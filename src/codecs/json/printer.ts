/** Array elements as JSON text. A live pipeline may print thousands a frame, so no objects or strings are made. */
import { ARRAY_TYPES, type ArrayTypeName, bytesOf, type ElementType } from "../../../ffi/abi/elements.ts";
import { loadHostHelper } from "../../../ffi/host/helper.ts";
import { type Blank, ElementPrinter } from "../../../ffi/host/json.ts";
import { sweepItems } from "../sweep.ts";

const [OPEN, CLOSE] = new TextEncoder().encode("[]");
/** Enough for corners, whose coordinates are whole numbers. */
const CHARACTERS_PER_BYTE = 3;
const LEAST_ROOM = 256;

const PRINTERS = new Map<ArrayTypeName, ElementPrinter>();

/** `data` must stay unchanged until this settles. */
export async function encodeArrayJson(type: ArrayTypeName, data: Uint8Array): Promise<Uint8Array> {
  const printer = PRINTERS.get(type) ?? await printerFor(type), bytes = printer.elementBytes;
  let text = new Uint8Array(CHARACTERS_PER_BYTE * data.length + LEAST_ROOM), at = 1;
  await sweepItems(data.length / bytes, bytes, (first, end) => {
    while (first < end) {
      const { count, length } = printer.print(data.subarray(first * bytes, end * bytes), text.subarray(at));
      at += length;
      first += count;
      if (first < end) text = new Uint8Array(text.buffer.transfer(Math.ceil(1.5 * text.length)));
    }
  });
  // The bracket takes the place of the last comma, if there is one.
  const last = Math.max(at - 1, 1);
  [text[0], text[last]] = [OPEN!, CLOSE!];
  return text.subarray(0, last + 1);
}

async function printerFor(type: ArrayTypeName): Promise<ElementPrinter> {
  const { element } = ARRAY_TYPES[type];
  return PRINTERS.getOrInsert(type, new ElementPrinter(await loadHostHelper(), bytesOf(element), blanksOf(element)));
}

/** They end with the comma before the next element. */
function blanksOf(element: ElementType): Blank[] {
  const blanks: Blank[] = [];
  let pending = "";
  /** Gives the offset after it. */
  function add(type: ElementType, [length, ...inner]: readonly number[], offset: number): number {
    if (length !== undefined) {
      for (let index = 0; index < length; index++) {
        pending += index > 0 ? "," : "[";
        offset = add(type, inner, offset);
      }
      pending += "]";
      return offset;
    }
    if (typeof type === "string") {
      blanks.push({ text: pending, scalar: type, offset });
      pending = "";
    } else {
      type.fields.forEach((field, index) => {
        pending += `${index > 0 ? "," : "{"}"${field.name}":`;
        add(field.type, field.shape, offset + field.offset);
      });
      pending += "}";
    }
    return offset + bytesOf(type);
  }
  add(element, [], 0);
  return [...blanks, { text: `${pending},` }];
}
