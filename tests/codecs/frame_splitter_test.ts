/** Wherever the network cuts a video, its frames are the same. */
import { assert, assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { crc32 } from "node:zlib";
import { loadLibrary } from "../../ffi/load/loader.ts";
import { ServiceError } from "../../src/base/errors.ts";
import { DEFAULT_LIMITS } from "../../src/base/limits.ts";
import { TransferBudget } from "../../src/transfer/budget.ts";
import { Input, type Pieces } from "../../src/video/split/input.ts";
import { splitFrames, type SplitOptions } from "../../src/video/split/mod.ts";
import { noise } from "../support/client.ts";
import { join, withThumbnail, y4m } from "../support/video.ts";

const RUNS = { seed: 14, numRuns: 60 };
const library = await loadLibrary("embedded");
const fixture = (name: string) => Deno.readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const [GREY, RGB, PROGRESSIVE] = ["grey", "rgb", "progressive"].map((name) => fixture(`images/${name}.jpg`));
/** Its scan has restart markers, stuffed zeros, and fill bytes before the end. */
const RESTARTS = join(GREY!.subarray(0, -2), Uint8Array.fromHex("ffd012ff00ffd734ffffffd9"));
const JPEGS = [GREY!, PROGRESSIVE!, withThumbnail(RGB!, GREY!), RESTARTS, fixture("photo.jpg")];

const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 3000 })), { minLength: 1 });
const jpegs = fc.array(fc.constantFrom(...JPEGS.slice(0, 4)), { minLength: 1, maxLength: 5 });

/** As the server does, it hands pieces over in the same memory, or in the room that it is offered. */
async function* piecesOf(body: Uint8Array, sizes: readonly number[], taken = { bytes: 0 }): Pieces {
  const shared = new Uint8Array(Math.max(...sizes));
  for (let index = 0, room: Uint8Array<ArrayBuffer> | undefined; taken.bytes < body.length; index++) {
    const size = sizes[index % sizes.length]!, piece = body.subarray(taken.bytes, taken.bytes + size);
    const at = room?.byteOffset;
    const into = room && room.length >= size ? new Uint8Array(room.buffer.transfer(), at) : shared.fill(0xee);
    into.set(piece);
    taken.bytes += piece.length;
    room = yield into.subarray(0, piece.length);
  }
}

async function split(body: Uint8Array, sizes: readonly number[] = [1000], options: Partial<SplitOptions> = {}) {
  const budget = new TransferBudget(DEFAULT_LIMITS, () => {});
  const frames: (Uint8Array | "bad")[] = [], formats: string[] = [], seenAt: number[] = [], taken = { bytes: 0 };
  try {
    using input = new Input(piecesOf(body, sizes, taken), budget, new AbortController().signal);
    const cuts = splitFrames(input, { library, budget, maxFrameBytes: 100_000, layout: {}, ...options });
    for (;;) {
      const { done, value } = await cuts.next();
      if (done) return { frames, formats, seenAt, trailingBytes: value };
      frames.push(value.kind === "bad" ? "bad" : value.bytes.slice());
      if (value.kind === "raw") formats.push(`${value.raw.shape.width} ${value.raw.shape.format.name}`);
      seenAt.push(taken.bytes);
      value.memory.release();
    }
  } finally {
    assertEquals(budget.describe().bytes, 0);
    budget.close();
  }
}

/** A difference in the bytes themselves would take minutes to print. */
function digests(frames: readonly (Uint8Array | "bad" | undefined)[]) {
  return frames.map((it) => it instanceof Uint8Array ? `${it.length} bytes, CRC ${crc32(it)}` : it);
}

async function assertSplits(body: Uint8Array, sizes: number[], frames: (Uint8Array | "bad")[], trailingBytes = 0) {
  const result = await split(body, sizes);
  assertEquals([digests(result.frames), result.trailingBytes], [digests(frames), trailingBytes]);
}

const MULTIPARTS: Record<string, (parts: Uint8Array[]) => Uint8Array> = {
  "as ffmpeg writes it": (parts) =>
    join(
      "--ffmpeg\r\n",
      ...parts.flatMap((it) => [
        `Content-type: image/jpeg\r\nContent-length: ${it.length}\r\n\r\n`,
        it,
        "\r\n--ffmpeg\r\n",
      ]),
    ),
  "without lengths": (parts) =>
    join(...parts.flatMap((it) => ["\r\n--b\r\nContent-Type: image/jpeg\r\n\r\n", it]), "\r\n--b--"),
  "with bare newlines": (parts) =>
    join(...parts.flatMap((it) => [`--a b\nX-Time: 1\ncontent-length:${it.length}\n\n`, it, "\n"]), "--a b--\n"),
};
const MJPEGS = { ...MULTIPARTS, "back to back": (parts: Uint8Array[]) => join(...parts) };

for (const [name, pack] of Object.entries(MJPEGS)) {
  Deno.test(`MJPEG ${name} gives its pictures`, async () => {
    await fc.assert(fc.asyncProperty(jpegs, sizes, (parts, sizes) => assertSplits(pack(parts), sizes, parts)), RUNS);
    await assertSplits(pack(JPEGS), [777], JPEGS);
  });

  Deno.test(`MJPEG ${name} gives each picture without waiting for a byte after it`, async () => {
    const parts = JPEGS.slice(0, 4), body = pack(parts);
    const { seenAt } = await split(body, [1]);
    assertEquals(seenAt.map((end, index) => body.subarray(end - parts[index]!.length, end)), parts);
  });

  Deno.test(`MJPEG ${name} goes on after a picture that is cut short, or is none`, async () => {
    const cuts = Array.from({ length: RGB!.length - 24 }, (_, index) => RGB!.subarray(0, 22 + index));
    for (
      const bad of [
        join("rubbish"),
        ...cuts.filter((_, index) => pack === MJPEGS["back to back"] || index % 9 === 0),
      ]
    ) {
      const { frames } = await split(pack([GREY!, bad, RGB!, PROGRESSIVE!]), [bad.length % 50 + 50]);
      assertEquals(digests(frames.toSpliced(1, 1)), digests([GREY, RGB, PROGRESSIVE]), `Cut at ${bad.length}`);
    }
  });
}

Deno.test("padding between JPEGs is no frame, and half a JPEG at the end is trailing", async () => {
  const body = join(GREY!, new Uint8Array(9), RGB!, Uint8Array.of(0xff, 0xff), GREY!, RGB!.subarray(0, 200));
  await fc.assert(fc.asyncProperty(sizes, (sizes) => assertSplits(body, sizes, [GREY!, RGB!, GREY!], 200)), RUNS);
});

Deno.test("Y4M gives its whole frames, and counts what follows them", async () => {
  const frames = [1, 2, 3].map((seed) => noise(6 * 4 * 1.5, seed));
  const header = y4m("W6 H4 F30:1 Ip A1:1 C420jpeg XYSCSS=420JPEG");
  const body = join(header, "FRAME\n", frames[0]!, "FRAME\n", frames[1]!, "FRAME\n", frames[2]!);
  const property = fc.asyncProperty(fc.nat(3 * 42), sizes, (kept, sizes) => {
    const whole = Math.floor(kept / 42), trailing = kept - whole * 42 + (whole === 0 && kept > 0 ? header.length : 0);
    return assertSplits(body.subarray(0, header.length + kept), sizes, frames.slice(0, whole), trailing);
  });
  await fc.assert(property, RUNS);
  await assertSplits(join(header, "FRAME Ip Xa=b\n", frames[0]!), [1], [frames[0]!]);
});

Deno.test("Y4M's tags choose the format, also in a second header", async () => {
  const streams = [
    ["", 6, "NV12"],
    ["C420mpeg2 XCOLORRANGE=LIMITED", 6, "NV12"],
    ["C420paldv", 6, "NV12"],
    ["C420jpeg XCOLORRANGE=FULL", 6, "NV12_ER"],
    ["C422", 8, "YUYV"],
    ["XCOLORRANGE=FULL C422", 8, "YUYV_ER"],
    ["C444", 12, "NV24"],
    ["C444 XCOLORRANGE=FULL", 12, "NV24_ER"],
    ["Cmono", 4, "U8"],
    ["Cmono XCOLORRANGE=LIMITED", 4, "Y8"],
    ["Cmono16", 8, "U16"],
  ] as const;
  const { formats } = await split(join(...streams.map(([tags, length]) => y4m(`W2 H2 ${tags}`, noise(length)))), [5]);
  assertEquals(formats, streams.map(([, , format]) => `2 ${format}`));
});

Deno.test("raw frames are cut by their length, also those that begin like a container", async () => {
  const layout = { width: 8, height: 2, format: "U8" } as const;
  const starts = fc.constantFrom("", "YUV4MPEG", "--a\n", "----------------", "\r\n");
  const property = fc.asyncProperty(starts, fc.nat(80), sizes, async (start, length, sizes) => {
    const body = join(start, noise(length, length));
    const { frames, trailingBytes } = await split(body, sizes, { layout });
    assertEquals([join(...frames), trailingBytes], [body.slice(0, body.length & ~15), body.length & 15]);
  });
  await fc.assert(property, RUNS);
});

Deno.test("what cannot be split is refused with its cause", async () => {
  const endless = join(GREY!.subarray(0, -2), new Uint8Array(200_000));
  for (
    const [body, detail] of [
      [y4m("W2 H2 C420p10"), "-pix_fmt yuv420p"],
      [y4m("W0 H2"), "W tag"],
      [y4m("W3 H2", noise(10)), "must be even"],
      [y4m("W4000 H4000", noise(1)), "--max-body"],
      [join(y4m("W2 H2", noise(6)), "GRAME\n"), "no FRAME line at byte 28"],
      [join("YUV4MPEG2 ", "W".repeat(2000)), "no end to its header"],
      [endless, "--max-body"],
      [join("--b\nContent-Length: 999999\n\n"), "--max-body"],
      [join("\0\0\0 ftypisom"), "MP4"],
      [noise(99), "neither Y4M nor MJPEG"],
    ] as const
  ) await assertRejects(() => split(body), ServiceError, detail);
});

Deno.test("a damaged video gives frames or a refusal, and never more bytes than it had", async () => {
  const bodies = [...Object.values(MJPEGS).map((pack) => pack(JPEGS.slice(0, 4))), y4m("W2 H2", noise(6), noise(6))];
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0x0a, 0x2d, 0x39, 0xd8, 0xd9, 0xda, 0xff)));
  const property = fc.asyncProperty(fc.constantFrom(...bodies), edits, sizes, async (original, edits, sizes) => {
    const body = original.slice();
    for (const [at, byte] of edits) body[at % body.length] = byte;
    const outcome = (sizes: number[]) =>
      split(body, sizes).then(({ frames }) => frames, (error) => (assert(error instanceof ServiceError), []));
    const frames = await outcome(sizes);
    assertEquals(digests(frames), digests(await outcome([body.length])));
    assert(join(...frames.filter((it) => it !== "bad")).length <= body.length);
  });
  await fc.assert(property, { ...RUNS, numRuns: 200 });
});
