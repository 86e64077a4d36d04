/** Prints array elements with `helper/json.c`, on this thread. */
import type { Scalar } from "../abi/elements.ts";
import type { HostHelper } from "./helper.ts";

const SYMBOLS = {
  host_print_elements: {
    parameters: ["buffer", "i32", "buffer", "buffer", "i32", "i32", "buffer", "i32"],
    result: "i32",
  },
} as const;

/** `enum json_scalar`. */
const SCALARS = [undefined, "i8", "u8", "i16", "u16", "i32", "u32", "f32", "u64"] as const;
/** Of a `json_blank`. */
const [BLANK_BYTES, TEXT_OFFSET] = [64, 4];

/** Some ASCII text, and the number that follows it, if one does. */
export interface Blank {
  readonly text: string;
  readonly scalar?: Scalar;
  /** Of the number in its element. */
  readonly offset?: number;
}

export class ElementPrinter {
  readonly #helper: HostHelper;
  readonly #blanks: Uint8Array<ArrayBuffer>;
  readonly #length = new Int32Array(new ArrayBuffer(4));

  constructor(helper: HostHelper, readonly elementBytes: number, blanks: readonly Blank[]) {
    this.#helper = helper;
    this.#blanks = new Uint8Array(new ArrayBuffer(blanks.length * BLANK_BYTES));
    blanks.forEach(({ text, scalar, offset = 0 }, index) => {
      const struct = this.#blanks.subarray(index * BLANK_BYTES, (index + 1) * BLANK_BYTES);
      struct.set([offset & 0xff, offset >> 8, SCALARS.indexOf(scalar), text.length]);
      struct.set(new TextEncoder().encode(text), TEXT_OFFSET);
    });
  }

  /** Prints as many of the elements as surely fit. Says how many that were, and how long their text is. */
  print(elements: Uint8Array, room: Uint8Array): { count: number; length: number } {
    const { elementBytes } = this, blanks = this.#blanks;
    const count = this.#helper.bind(SYMBOLS).host_print_elements(
      room as Uint8Array<ArrayBuffer>,
      room.length,
      this.#length,
      elements as Uint8Array<ArrayBuffer>,
      elements.length / elementBytes,
      elementBytes,
      blanks,
      blanks.length / BLANK_BYTES,
    );
    return { count, length: this.#length[0]! };
  }
}
