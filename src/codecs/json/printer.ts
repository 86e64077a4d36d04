/** Array elements as JSON text. A live pipeline may print thousands a frame, so no objects or strings are made. */
import { ARRAY_TYPES, type ArrayTypeName, bytesOf, type ElementType } from "../../../ffi/abi/elements.ts";
import { type Sample, SAMPLES, viewOf } from "../samples.ts";
import { sweepItems } from "../sweep.ts";
import { valueToJson } from "./numbers.ts";

/** No value's text is longer. */
const VALUE_CHARACTERS = 26;
const WORD_BYTES = 4;

/** Text that is written four characters at a time. */
class Literal {
  readonly length: number;
  readonly words: Int32Array;

  constructor(text: string) {
    this.length = text.length;
    this.words = new Int32Array(Math.ceil(text.length / WORD_BYTES));
    for (let at = 0; at < text.length; at++) this.words[at >> 2]! |= text.charCodeAt(at) << 8 * (at & 3);
  }
}

/** The digits of the whole numbers that fit a word, as coordinates do. */
const NUMERALS = new Int32Array(10_000);
for (let value = 0; value < NUMERALS.length; value++) {
  for (let rest = value; rest > 0 || !NUMERALS[value]; rest = rest / 10 | 0) {
    NUMERALS[value] = NUMERALS[value]! << 8 | 48 + rest % 10;
  }
}

/** One number of an element, and the text that leads up to it. */
interface Blank {
  readonly before: Literal;
  readonly sample: Sample;
  readonly offset: number;
}

/** `data` must stay unchanged until this settles. */
export async function encodeArrayJson(type: ArrayTypeName, data: Uint8Array): Promise<Uint8Array> {
  const { element } = ARRAY_TYPES[type];
  const [view, bytes, { blanks, after }] = [viewOf(data), bytesOf(element), formOf(element)];
  const longest = blanks.reduce((sum, { before }) => sum + before.length + VALUE_CHARACTERS, after.length + WORD_BYTES);
  const text = new AsciiText(3 * data.length);
  text.write("[");
  await sweepItems(data.length / bytes, bytes, (first, end) => {
    for (let index = first; index < end; index++) {
      text.makeRoom(longest);
      for (let blank = 0; blank < blanks.length; blank++) {
        const { before, sample, offset } = blanks[blank]!, value = sample.read(view, index * bytes + offset, true);
        text.writeLiteral(before);
        if (typeof value === "number" && value >= 0 && value < NUMERALS.length && (value | 0) === value) {
          text.writeNumeral(value);
        } else text.writeValue(valueToJson(sample, value));
      }
      text.writeLiteral(after);
    }
  });
  if (data.length > 0) text.unwrite();
  text.write("]");
  return text.bytes;
}

/** `after` ends with the comma before the next element. */
function formOf(element: ElementType): { blanks: Blank[]; after: Literal } {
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
      blanks.push({ before: new Literal(pending), sample: SAMPLES[type], offset });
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
  return { blanks, after: new Literal(`${pending},`) };
}

class AsciiText {
  #room: DataView;
  #length = 0;

  constructor(expected: number) {
    this.#room = new DataView(new ArrayBuffer(expected + 2));
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.#room.buffer, 0, this.#length);
  }

  /** Writing does not check for room, and may spill into the next word. */
  makeRoom(characters: number): void {
    if (this.#length + characters <= this.#room.byteLength) return;
    const larger = new Uint8Array(Math.ceil(1.5 * (this.#length + characters)));
    larger.set(this.bytes);
    this.#room = viewOf(larger);
  }

  write(text: string): void {
    const room = this.#room, start = this.#length;
    for (let index = 0; index < text.length; index++) room.setUint8(start + index, text.charCodeAt(index));
    this.#length += text.length;
  }

  writeLiteral({ words, length }: Literal): void {
    const room = this.#room, start = this.#length;
    for (let index = 0; index < words.length; index++) room.setInt32(start + WORD_BYTES * index, words[index]!, true);
    this.#length = start + length;
  }

  writeNumeral(value: number): void {
    const digits = NUMERALS[value]!;
    this.#room.setInt32(this.#length, digits, true);
    this.#length += WORD_BYTES - (Math.clz32(digits) >> 3);
  }

  writeValue(value: number | string): void {
    this.write(typeof value === "string" ? `"${value}"` : `${value}`);
  }

  /** Takes the last character back. */
  unwrite(): void {
    this.#length--;
  }
}
