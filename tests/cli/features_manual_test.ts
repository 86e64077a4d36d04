/** Runs the recipes of docs/features.md, and checks what they give. */
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { GLOBAL, noise } from "../support/client.ts";
import { runExamples } from "../support/manual.ts";
import { ROOT } from "../support/process.ts";
import { serve } from "../support/server.ts";

const PAGE = "docs/features.md";
const photo = await Deno.readFile(`${ROOT}/tests/fixtures/photo.jpg`);
const text = (bytes: Uint8Array | undefined) => new TextDecoder().decode(bytes);

async function warped(matrix: number[][]): Promise<Uint8Array> {
  await using api = await serve();
  await api.ok("PUT", `${GLOBAL}/images/photo`, photo);
  await api.post(`${GLOBAL}/operations/warp-perspective`, { input: "photo", output: "out", matrix });
  return await api.read(`${GLOBAL}/images/out/data?as=jpeg`);
}

/** The mean difference between the middles of two pictures of the photo's size. */
async function difference(...files: Uint8Array[]): Promise<number> {
  await using api = await serve();
  const middles: Uint8Array[] = [];
  for (const [id, file] of files.entries()) {
    await api.ok("PUT", `${GLOBAL}/images/${id}`, file);
    const view = await api.post(`${GLOBAL}/images/${id}/views`, { x: 180, y: 120, width: 280, height: 240 });
    middles.push(await api.read(`${GLOBAL}/images/${view.id}/data`));
  }
  return middles[0]!.reduce((sum, byte, at) => sum + Math.abs(byte - middles[1]![at]!), 0) / middles[0]!.length;
}

Deno.test("the recipe aligns a photo that is turned by 30 degrees better than a shift of one pixel would", async () => {
  const [cos, sin] = [Math.cos(Math.PI / 6), 0.5];
  const other = await warped([[cos, -sin, 320 - 320 * cos + 240 * sin], [sin, cos, 240 - 320 * sin - 240 * cos], [
    0,
    0,
    1,
  ]]);
  const { files } = await runExamples(PAGE, {
    files: { "other.jpg": other },
    only: (block) => block.includes("other.jpg"),
  });
  const shifted = await warped([[1, 0, 1], [0, 1, 1], [0, 0, 1]]);
  assert(await difference(photo, files.get("aligned.png")!) < await difference(photo, shifted));
});

Deno.test("the recipe for motion measures a box that enters a noisy video", async () => {
  const [width, height] = [64, 48];
  const frames = Array.from({ length: 8 }, (_, index) => {
    const isBox = (at: number) => index >= 5 && at < 12 * width && Math.floor(at % width / 16) === index - 5;
    const luma = noise(width * height, index).map((byte, at) => (isBox(at) ? 200 : 80) + byte % 7);
    return [Buffer.from("FRAME\n"), luma, new Uint8Array(width * height / 2).fill(128)];
  });
  const video = Buffer.concat([Buffer.from(`YUV4MPEG2 W${width} H${height} F30:1 C420jpeg\n`), ...frames.flat()]);
  const { files } = await runExamples(PAGE, {
    files: { "video.y4m": video },
    only: (block) => block.includes("video.y4m"),
  });
  const means = text(files.get("motion.ndjson")).trim().split("\n").map((line) => JSON.parse(line).data[0].mean[0]);
  assertEquals(means.map(Math.round), [0, 0, 0, 0, 0, 16, 16, 16]);
});

Deno.test("the recipe for following points gives their new places", async () => {
  const next = await warped([[1, 0, 6], [0, 1, -4], [0, 0, 1]]);
  const { output, files } = await runExamples(PAGE, {
    files: { "next.jpg": next },
    only: (block) => block.includes("next.jpg"),
  });
  const seeds: { x: number; y: number }[] = JSON.parse(output.match(/\[\s*\{"x".*?\]/s)![0]);
  const tracks: typeof seeds = JSON.parse(text(files.get("tracks.json")));
  const followed = seeds.filter(({ x, y }, at) => Math.hypot(tracks[at]!.x - x - 6, tracks[at]!.y - y + 4) < 0.3);
  assert(seeds.length > 50 && followed.length > 0.9 * seeds.length, `${followed.length} of ${seeds.length}`);
});
