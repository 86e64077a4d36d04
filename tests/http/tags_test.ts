/** The rules around tags. Their results are checked in C, and beside OpenCV's in the interop tests. */
import { assert, assertEquals } from "@std/assert";
import { TAG_CARD } from "../../src/operations/tags/tag_card.ts";
import { assertProblem, GLOBAL } from "../support/client.ts";
import { runExamples } from "../support/manual.ts";
import { lacks } from "../support/process.ts";
import { serve } from "../support/server.ts";

const { width, height } = TAG_CARD;
const CAMERA = { cameraMatrix: [[400, 0, TAG_CARD.x], [0, 400, TAG_CARD.y], [0, 0, 1]], tagSize: 0.1 };

const picture = (at: (x: number, y: number) => number) =>
  Uint8Array.from({ length: width * height }, (_, i) => at(i % width, Math.floor(i / width)));
const CARD = picture(TAG_CARD.at);

async function withCard() {
  const api = await serve();
  const upload = (id: string, { buffer }: ArrayBufferView, format = "U8") =>
    api.ok("PUT", `${GLOBAL}/images/${id}?width=${width}&height=${height}&format=${format}`, new Uint8Array(buffer));
  await upload("in", CARD);
  const detect = (fields = {}) =>
    api.send("POST", `${GLOBAL}/operations/apriltags`, { input: "in", output: "tags", ...fields });
  const locate = (fields = {}) =>
    api.send("POST", `${GLOBAL}/operations/tag-poses`, { input: "tags", output: "poses", ...CAMERA, ...fields });
  const elements = (id: string) => api.get(`${GLOBAL}/arrays/${id}/data?as=json`);
  const count = async (fields = {}) => (await detect(fields)).json.output.size;
  return Object.assign(api, { upload, detect, locate, elements, count });
}

Deno.test("one pipeline goes from a picture to poses, and from no tags to no poses", async () => {
  await using api = await withCard();
  const steps = [{ op: "apriltags", input: "in", output: "tags" }, {
    op: "tag-poses",
    input: "tags",
    output: "poses",
    ...CAMERA,
  }];
  await api.post(`${GLOBAL}/pipelines`, { steps });
  const [[tag], [pose]] = [await api.elements("tags"), await api.elements("poses")];
  assertEquals([tag.id, tag.correctedBits], [0, 0]);
  assert(Math.hypot(tag.corners[0].x - 99.5, tag.corners[0].y - 139.5) < 0.05);
  assert(Math.abs(pose.transform[2][3] - 0.5) < 0.001);
  await api.upload("in", picture(() => 128));
  await api.post(`${GLOBAL}/pipelines`, { steps });
  assertEquals([await api.elements("tags"), await api.elements("poses")], [[], []]);
});

Deno.test("each of the detector's fields reaches VPI", async () => {
  await using api = await withCard();
  const all = Array.from({ length: 587 }, (_, id) => id);
  for (const ids of [[], [0], [5, 0, 0], all, [...all, 0]]) assertEquals(await api.count({ ids }), 1);
  assertEquals([await api.count({ ids: all.slice(1) }), await api.count({ family: "tag25h9" })], [0, 0]);
  const isFirstCell = (x: number, y: number) => Math.floor(x / 10) === 11 && Math.floor(y / 10) === 7;
  await api.upload("in", picture((x, y) => isFirstCell(x, y) ? 30 : TAG_CARD.at(x, y)));
  assertEquals([await api.count({ maxBitsCorrected: 0 }), await api.count({ maxBitsCorrected: 1 })], [0, 1]);
});

Deno.test("a full array of tags is flagged, and poses need room for all", async () => {
  await using api = await withCard();
  await api.upload("in", picture((x, y) => TAG_CARD.at(x % 160 + 60, y)));
  const { json } = await api.detect({ output: "few", capacity: 1 });
  assertEquals([json.output.size, json.truncated, (await api.detect()).json.truncated], [1, true, false]);
  await api.array("POSE", 1, { id: "poses" });
  const refusal = await api.locate();
  assert(refusal.status === 422 && refusal.json.detail.includes("2 tags"), refusal.json.detail);
  assertEquals((await api.locate({ input: "few" })).json.output.size, 1);
});

Deno.test("tags are found in colour, words and floats", async () => {
  await using api = await withCard();
  await api.upload("BGRA8", Uint32Array.from(CARD, (value) => value * 0x010101), "BGRA8");
  await api.upload("U16", Uint16Array.from(CARD, (value) => value * 16), "U16");
  await api.upload("F32", Float32Array.from(CARD, (value) => value / 255), "F32");
  for (const input of ["BGRA8", "U16", "F32"]) assertEquals(await api.count({ input }), 1, input);
});

Deno.test("the tag operations say what is wrong with a request", async () => {
  await using api = await withCard();
  await assertProblem(api.detect({ family: "STANDARD41H12" }), 501, "not_implemented", "36H11, 25H9 and 16H5");
  assertEquals((await api.send("GET", `${GLOBAL}/arrays/tags`)).status, 404);
  await api.detect();
  await api.array("KEYPOINT_F32", 4, { id: "points" });
  const cases = [
    [api.detect, { family: "36H12" }, "36H11"],
    [api.detect, { family: "16H5", ids: [30] }, "end at 29"],
    [api.locate, { input: "points" }, "APRILTAG_DETECTION"],
    [api.locate, { tagSize: 0 }, "tagSize"],
    [api.locate, { cameraMatrix: [[400, 0, 0], [0, 400, 0], [160, 120, 1]] }, "transpose"],
    [api.locate, { cameraMatrix: [[0, 0, 160], [0, 400, 120], [0, 0, 1]] }, "singular"],
    [api.locate, { cameraMatrix: [[400, 0, 160], [400, 120]] }, "row"],
  ] as const;
  for (const [send, fields, words] of cases) {
    const { status, json } = await send(fields);
    assert(status === 422 && json.detail.includes(words), `${status} ${json.detail}`);
  }
});

Deno.test("the manual's recipe gets tags from a camera", { ignore: lacks("curl", "ffmpeg") }, async () => {
  const header = new TextEncoder().encode(`P5 ${width} ${height} 255\n`);
  const { output } = await runExamples("docs/tags-and-depth.md", {
    files: { "camera.pgm": new Uint8Array([...header, ...CARD]) },
    only: (block) => !block.includes("left.png"),
    rewrite: (script) => script.replace("/dev/video0", "camera.pgm").replaceAll("/events", "/events?count=1"),
  });
  const [tags, poses] = output.match(/(?<=^data: ).*/gm)!.map((event) => JSON.parse(event).data);
  assertEquals([tags.length, tags[0].id, poses.length], [1, 0, 1]);
  assert(Math.abs(poses[0].transform[2][3] - 600 * 0.16 / TAG_CARD.side) < 0.01);
});
