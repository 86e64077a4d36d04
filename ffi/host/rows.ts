/** Calls `helper/rows.c`, on this thread. In JavaScript, each row would cost a view. */
import type { HostHelper } from "./helper.ts";

const SYMBOLS = {
  host_copy_rows: { parameters: ["buffer", "i32", "buffer", "i32", "i32", "i32"], result: "void" },
} as const;

export interface Pitched {
  readonly bytes: Uint8Array;
  readonly pitch: number;
}

export function copyRows(helper: HostHelper, from: Pitched, to: Pitched, rowBytes: number, rows: number): void {
  const [source, target] = [from, to].map(({ bytes, pitch }) => {
    if (bytes.length < pitch * (rows - 1) + rowBytes) throw new RangeError("Rows reach past their buffer");
    return bytes as Uint8Array<ArrayBuffer>;
  });
  helper.bind(SYMBOLS).host_copy_rows(target!, to.pitch, source!, from.pitch, rowBytes, rows);
}
