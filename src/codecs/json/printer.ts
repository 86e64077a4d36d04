/** Array elements as JSON text. A live pipeline may print thousands a frame, so no objects or strings are made. */
import { ARRAY_TYPES, type ArrayTypeName, bytesOf, type ElementType } from "../../../ffi/abi/elements.ts";
import { type Sample, SAMPLES, viewOf } from "../samples.ts";
import { sweepItems } from "../sweep.ts";
import { valueToJson } from "./numbers.ts";

/** No value's text is longer. */
const VALUE_CHARACTERS = 26;
const ZERO = 48;

/** One number of an element, and the text that leads up to it. */
interface Blank {
  readonly before: string;
  readonly sample: Sample;
  readonly offset: number;
}

/** `data` must stay unchanged until this settles. */
export async function encodeArrayJson(type: ArrayTypeName, data: Uint8Array): Promise<Uint8Array> {
  const { element } = ARRAY_TYPES[type];
  const [view, bytes, { blanks, after }] = [viewOf(data), bytesOf(element), formOf(element)];
  const longest = blanks.reduce((sum, { before }) => sum + before.length + VALUE_CHARACTERS, after.length + 2);
  const text = new AsciiText(3 * data.length);
  text.write("[");
  await sweepItems(data.length / bytes, bytes, (first, end) => {
    for (let index = first; index < end; index++) {
      text.makeRoom(longest);
      if (index > 0) text.write(",");
      for (const { before, sample, offset } of blanks) {
        text.write(before);
        text.writeValue(valueToJson(sample, sample.read(view, index * bytes + offset, true)));
      }
      text.write(after);
    }
  });
  text.write("]");
  return text.bytes;
}

function formOf(element: ElementType): { blanks: Blank[]; after: string } {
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
      blanks.push({ before: pending, sample: SAMPLES[type], offset });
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
  return { blanks, after: pending };
}

class AsciiText {
  #room: Uint8Array;
  #length = 0;

  constructor(expected: number) {
    this.#room = new Uint8Array(expected + 2);
  }

  get bytes(): Uint8Array {
    return this.#room.subarray(0, this.#length);
  }

  /** Writing does not check for room. */
  makeRoom(characters: number): void {
    if (this.#length + characters <= this.#room.length) return;
    const { bytes } = this;
    this.#room = new Uint8Array(Math.ceil(1.5 * (this.#length + characters)));
    this.#room.set(bytes);
  }

  write(text: string): void {
    const room = this.#room, start = this.#length;
    for (let index = 0; index < text.length; index++) room[start + index] = text.charCodeAt(index);
    this.#length += text.length;
  }

  writeValue(value: number | string): void {
    if (typeof value === "string") return this.write(`"${value}"`);
    if (value < 0 || (value | 0) !== value) return this.write(`${value}`);
    let at = this.#length;
    for (let rest = value | 0; rest >= 10; rest = rest / 10 | 0) at++;
    for (let rest = value | 0, digit = at; digit >= this.#length; rest = rest / 10 | 0) {
      this.#room[digit--] = ZERO + rest % 10;
    }
    this.#length = at + 1;
  }
}
