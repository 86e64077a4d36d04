/** Loads sharp on first use: it costs memory, and its binaries need a newer glibc than JetPack 4 has. */
import type sharp from "sharp";
import { ServiceError } from "../../base/errors.ts";

const LOADERS = ["Png", "Jpeg", "Tiff", "Webp", "Nsgif"].map((name) => `VipsForeignLoad${name}Buffer`);

let loading: Promise<typeof sharp> | undefined;

export function loadSharp(): Promise<typeof sharp> {
  return loading ??= load();
}

async function load(): Promise<typeof sharp> {
  try {
    const { default: sharp } = await import("sharp");
    // A cached operation would keep pointing at a request's buffer after it went back to the pool.
    sharp.cache(false);
    sharp.block({ operation: ["VipsForeignLoad"] });
    sharp.unblock({ operation: LOADERS });
    return sharp;
  } catch (cause) {
    throw new ServiceError(
      "not_implemented",
      `This file type needs the sharp library, which cannot load on this system: ${reasonOf(cause)}. ` +
        "Send raw, npy, JSON, JPEG, PNM or BMP",
      { cause },
    );
  }
}

/** A message of sharp's on one line, without repeats and without its advice on npm. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const lines = message.replace(/Possible solutions:.*/s, "").split("\n").map((line) => line.replace(/[\s.:]+$/, ""));
  return [...new Set(lines.filter(Boolean))].slice(0, 3).join("; ");
}
