import { assert, assertEquals } from "@std/assert";
import * as zlib from "node:zlib";
import { findZstdFrames } from "../../routes/http/body/zstd_frames.ts";
import { MiB } from "../../src/base/limits.ts";
import { concat } from "../../src/transfer/chunks.ts";
import { assertProblem, assertSameBytes, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

const CODINGS = [
  { name: "gzip", pack: zlib.gzipSync, unpack: zlib.gunzipSync },
  { name: "deflate", pack: zlib.deflateSync, unpack: zlib.inflateSync },
  { name: "zstd", pack: zlib.zstdCompressSync, unpack: zlib.zstdDecompressSync },
];
const frameOf = (seed: number) => noise(3_000_000, seed).map((byte) => byte & 15);

for (const { name, pack, unpack } of CODINGS) {
  const coded = { "content-encoding": name };

  Deno.test(`${name} is inflated on the way in: raw, files and JSON`, async () => {
    await using api = await serve();
    const image = `${GLOBAL}/images/a`;
    await api.ok(
      "POST",
      `${GLOBAL}/images`,
      pack(JSON.stringify({ id: "a", format: "U8", width: 2000, height: 1500 })),
      coded,
    );
    await api.ok("PUT", `${image}/data`, pack(frameOf(1)), coded);
    assertSameBytes(await api.read(`${image}/data`), frameOf(1));
    await api.ok("PUT", `${GLOBAL}/images/b`, pack(await api.read(`${image}/data?as=npy`)), coded);
    assertSameBytes(await api.read(`${GLOBAL}/images/b/data`), frameOf(1));
  });

  Deno.test(`${name} that is cut short or damaged is a 400, even where the part would fit`, async () => {
    await using api = await serve();
    const array = await api.array("U8", 3_000_000);
    const packed = pack(frameOf(2));
    for (
      const body of [packed.subarray(0, packed.length >> 1), packed.subarray(0, -1), packed.subarray(0, 0), noise(99)]
    ) {
      await assertProblem(api.send("PUT", `${array}/data`, body, coded), 400, "malformed_body", name);
    }
    assertEquals((await api.get(array)).size, 0);
  });

  Deno.test(`${name} stops inflating at what the target can hold`, async () => {
    // Were all of it inflated, it would pass the bytes in flight and give 413.
    await using api = await serve({ limits: { maxInFlight: 4 * MiB, maxJson: MiB } });
    const bomb = pack(new Uint8Array(32 * MiB).fill(32));
    const image = await api.image("U8", 10, 10);
    await assertProblem(api.send("PUT", `${image}/data`, bomb, coded), 422, "wrong_length", "100 bytes");
    await assertProblem(api.send("POST", "/v1/contexts", bomb, coded), 413, "too_large", "--max-json");
    await assertProblem(api.send("PUT", image, bomb, coded), 413, "too_large", "--max-in-flight");
  });

  Deno.test(`what ${name} inflates to counts against the bytes in flight`, async () => {
    await using api = await serve({ limits: { maxInFlight: 4 * MiB } });
    const array = await api.array("U8", 8 * MiB);
    const put = (length: number) => api.send("PUT", `${array}/data`, pack(new Uint8Array(length)), coded);
    await assertProblem(put(8 * MiB), 413, "too_large", "--max-in-flight");
    assertEquals((await put(MiB)).status, 204);
  });

  Deno.test(`${name} in several parts is read to its end, or refused`, async () => {
    await using api = await serve();
    const array = await api.array("U8", 3_000_200);
    const parts = [new Uint8Array(), noise(200), frameOf(4)];
    const answer = await api.send("PUT", `${array}/data`, concat(parts.map((part) => pack(part))), coded);
    // Only deflate has no such thing as a second part.
    if (name === "deflate") await assertProblem(answer, 400, "malformed_body", "bytes follow the end");
    assertSameBytes(await api.read(`${array}/data`), concat(name === "deflate" ? [] : parts));
    await assertProblem(
      api.send("PUT", `${array}/data`, concat([pack(noise(9)), noise(9)]), coded),
      400,
      "malformed_body",
    );
  });

  Deno.test(`${name} goes out only when compress=true joins Accept-Encoding`, async () => {
    await using api = await serve();
    const data = `${await api.image("U8", 2000, 1500)}/data`;
    await api.ok("PUT", data, frameOf(3));
    async function get(path: string, accepted: string) {
      using client = await RawClient.open(api.url, "GET", path, { "accept-encoding": accepted });
      const { headers, status } = await client.head();
      assertEquals(status, 200);
      return {
        coding: headers.get("content-encoding"),
        bytes: await client.body(Number(headers.get("content-length"))),
      };
    }
    const { coding, bytes } = await get(`${data}?compress=true`, `br, gzip;q=0.1, ${name}`);
    assert(coding === name && bytes.length < 2_500_000);
    assertSameBytes(unpack(bytes), frameOf(3));
    const plain = [[data, name], [`${data}?compress=true`, `${name};q=0`], [`${data}?as=json&rect=0,0,99,99`, name], [
      "/v1/formats",
      name,
    ]];
    for (const [path, accepted] of plain) assertEquals((await get(path!, accepted!)).coding, null, path);
  });
}

Deno.test("zstd as pzstd writes it, with a skippable frame before each, is read whole", async () => {
  await using api = await serve();
  const array = await api.array("U8", 200);
  const skippable = Uint8Array.of(0x50, 0x2a, 0x4d, 0x18, 4, 0, 0, 0, 109, 0, 0, 0);
  const body = concat([1, 2].flatMap((seed) => [skippable, zlib.zstdCompressSync(noise(100, seed))]));
  await api.ok("PUT", `${array}/data`, body, { "content-encoding": "zstd" });
  assertSameBytes(await api.read(`${array}/data`), concat([noise(100, 1), noise(100, 2)]));
});

Deno.test("deflate without its zlib header is taken too, and an unknown coding is a 415", async () => {
  await using api = await serve();
  const data = `${await api.image("U8", 10, 10)}/data`;
  await api.ok("PUT", data, zlib.deflateRawSync(noise(100)), { "content-encoding": "Deflate" });
  assertSameBytes(await api.read(data), noise(100));
  await assertProblem(
    api.send("PUT", data, noise(100), { "content-encoding": "br" }),
    415,
    "unsupported_encoding",
    "zstd",
  );
});

Deno.test("findZstdFrames() accepts exactly the ends of frames, however the bytes are split", () => {
  const skippable = Uint8Array.of(0x53, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7);
  const checked = zlib.zstdCompressSync(new Uint8Array(300_000), {
    params: { [zlib.constants.ZSTD_c_checksumFlag]: 1 },
  });
  const frames = [zlib.zstdCompressSync(noise(300)), skippable, checked];
  const all = Uint8Array.from(frames.flatMap((frame) => [...frame]));
  function isWholeZstd(chunks: Uint8Array[]) {
    try {
      return Boolean([...findZstdFrames(chunks, () => {})]);
    } catch {
      return false;
    }
  }
  const whole = Array.from({ length: all.length + 1 }, (_, length) => length)
    .filter((length) => isWholeZstd([all.subarray(0, length >> 1), all.subarray(length >> 1, length)]));
  assertEquals(whole, [frames[0]!.length, frames[0]!.length + skippable.length, all.length]);
});
