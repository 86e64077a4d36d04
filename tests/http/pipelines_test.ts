/** Stored pipelines: on one picture, and live. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { assertProblem, type Client, eventually, GLOBAL, noise } from "../support/client.ts";
import { serve, type TestServer } from "../support/server.ts";
import { Camera, flat, flatJpeg, join, untilAtRest, untilFrames } from "../support/video.ts";

const PIPELINE = `${GLOBAL}/pipelines/p`, IMAGE = `${GLOBAL}/images/in`;
const flip = (input: string, output: string) => ({ op: "flip", input, output, mode: "HORIZ" });
const STEPS = [flip("in", "flipped"), { op: "histogram", input: "flipped", output: "counts", bins: 2 }];
const RAW = "width=2&height=1&format=U8";

async function tallyOf(api: Client, path = PIPELINE) {
  const { runs, skipped, failed } = await api.get(path);
  return { runs, skipped, failed };
}

function untilRuns(api: Client, count: number, path = PIPELINE) {
  return eventually(`${count} runs are over`, async () => {
    const { runs, failed } = await tallyOf(api, path);
    return runs + failed >= count;
  });
}

/** An operation on the input that runs until the result is called. */
function occupy({ service }: TestServer) {
  const context = service.contexts.global, end = Promise.withResolvers<void>();
  const running = context.occupy([context.images.get("in")], () => end.promise, new DisposableStack());
  return () => (end.resolve(), running);
}

Deno.test("a pipeline is stored, listed, replaced and deleted", async () => {
  await using api = await serve({ limits: { maxPipelines: 1 } });
  const { status, headers, json } = await api.send("PUT", PIPELINE, { steps: STEPS });
  assertEquals([status, headers.get("location")], [201, PIPELINE]);
  const tally = { runs: 0, skipped: 0, failed: 0, lastError: null, fps: 0, milliseconds: 0 };
  assertEquals(json, { id: "p", steps: STEPS, input: "in", live: false, ...tally });
  assertEquals(await api.get(`${GLOBAL}/pipelines`), { items: [json] });
  await assertProblem(api.send("PUT", `${PIPELINE}2`, { steps: STEPS }), 507, "quota_exceeded", "--max-pipelines");
  assertEquals((await api.send("PUT", PIPELINE, { steps: STEPS, live: true })).status, 200);
  assertEquals([(await api.get(PIPELINE)).live, (await api.get(GLOBAL)).usage.pipelines], [true, 1]);
  await api.ok("DELETE", PIPELINE);
  await assertProblem(api.send("GET", PIPELINE), 404, "not_found", 'no pipeline "p"');
  assertEquals((await api.get(GLOBAL)).usage.pipelines, 0);
});

Deno.test("a pipeline that makes no sense is refused, and the old one stays", async () => {
  await using api = await serve({ limits: { maxPipelineSteps: 2 } });
  await api.ok("PUT", PIPELINE, { steps: STEPS });
  await assertProblem(api.send("PUT", PIPELINE, { steps: STEPS, input: "x" }), 422, "invalid_request", '"in"');
  await assertProblem(api.send("PUT", PIPELINE, { steps: [...STEPS, ...STEPS] }), 413, "too_large");
  await assertProblem(api.send("PUT", `${GLOBAL}/pipelines/-`, { steps: STEPS }), 422, "invalid_request");
  assertEquals((await api.get(PIPELINE)).steps, STEPS);
});

Deno.test("run takes a file, raw pixels or nothing, and answers with any output", async () => {
  await using api = await serve();
  await api.ok("PUT", PIPELINE, { steps: STEPS });
  await assertProblem(api.send("POST", `${PIPELINE}/run`), 404, "not_found", "Step 0", 'no image "in"');
  const { json, headers } = await api.ok("PUT", `${PIPELINE}/run?as=json`, await flatJpeg(200));
  assertEquals([json, headers.get("vpi-type")], [[0, 256], "U32"]);
  assertStringIncludes(headers.get("server-timing")!, "vpi;dur=");
  // The outputs are made anew for another size.
  assertEquals((await api.ok("POST", `${PIPELINE}/run?output=flipped&${RAW}`, join("ab"))).text(), "ba");
  assertEquals((await api.ok("POST", `${PIPELINE}/run`, undefined, { accept: "application/json" })).json, [2, 0]);
  await assertProblem(api.send("POST", `${PIPELINE}/run?output=in`), 422, "invalid_request", '"flipped" or "counts"');
  await assertProblem(api.send("POST", `${PIPELINE}/run?as=png`), 406, "not_acceptable");
  await assertProblem(api.send("POST", `${PIPELINE}/run?${RAW}`, join("abc")), 422, "wrong_length");
});

Deno.test("a run notices what has become of its objects since the last", async () => {
  await using api = await serve();
  await api.ok("PUT", PIPELINE, { steps: [flip("in", "out")] });
  const run = () => api.send("POST", `${PIPELINE}/run?${RAW}`, join("ab")), out = `${GLOBAL}/images/out`;
  const changes = [
    () => {},
    () => api.ok("DELETE", out),
    () => api.ok("DELETE", IMAGE),
    () => api.ok("PUT", `${out}?width=3&height=1&format=U8`, join("xyz")),
  ];
  for (const change of changes) {
    await change();
    assertEquals([(await run()).text(), (await run()).text()], ["ba", "ba"]);
  }
  await api.post(`${out}/locks`, { mode: "READ" });
  await assertProblem(run(), 423, "locked", "Step 0", '"out"');
});

Deno.test("a run makes its hidden images anew when another operation has written its output", async () => {
  await using api = await serve();
  await api.ok("PUT", PIPELINE, { steps: [{ op: "histogram", input: "in", output: "counts", bins: 2 }] });
  const run = () => api.ok("POST", `${PIPELINE}/run?as=json&width=2&height=1&format=RGB8`, flat(6, 200));
  await run();
  await api.ok("PUT", `${GLOBAL}/images/other?${RAW}`, join("ab"));
  await api.post(`${GLOBAL}/operations/histogram`, { input: "other", output: "counts", bins: 2 });
  assertEquals((await run()).json, [0, 2]);
});

Deno.test("a run is refused once its output's view has moved onto its input", async () => {
  await using api = await serve();
  await api.ok("PUT", `${GLOBAL}/images/both?width=4&height=1&format=U8`, join("abcd"));
  for (const [id, x] of [["in", 0], ["out", 2]]) {
    await api.post(`${GLOBAL}/images/both/views`, { id, x, y: 0, width: 2, height: 1 });
  }
  await api.ok("PUT", PIPELINE, { steps: [flip("in", "out")] });
  assertEquals((await api.ok("POST", `${PIPELINE}/run`)).text(), "ba");
  await api.ok("PUT", `${GLOBAL}/images/out/view`, { x: 1, y: 0 });
  await assertProblem(api.send("POST", `${PIPELINE}/run`), 422, "invalid_request", '"out" overlaps the input "in"');
});

for (const live of [false, true]) {
  Deno.test(`callers of a ${live ? "live " : ""}pipeline at the same time each get their own result`, async () => {
    await using api = await serve();
    await api.ok("PUT", PIPELINE, { steps: STEPS, live });
    await Promise.all(Array.from({ length: 40 }, async (_, index) => {
      const row = noise(100 + index % 3, index);
      const { bytes } = await api.ok(
        "POST",
        `${PIPELINE}/run?output=flipped&width=${row.length}&height=1&format=U8`,
        row,
      );
      assertEquals(bytes, row.toReversed());
    }));
    assertEquals(await tallyOf(api), { runs: 40, skipped: 0, failed: 0 });
  });
}

Deno.test("a live pipeline runs after an upload, a frame, an operation and a writer's unlock", async () => {
  await using api = await serve();
  await api.ok("PUT", PIPELINE, { steps: STEPS, live: true });
  await api.ok("PUT", `${GLOBAL}/images/other?${RAW}`, join("gh"));
  const changes: [string, () => Promise<unknown>][] = [
    ["ba", () => api.ok("PUT", `${IMAGE}?${RAW}`, join("ab"))],
    ["dc", () => api.post(`${IMAGE}/frames`, join("cd"))],
    ["gh", () => api.post(`${GLOBAL}/operations/flip`, { input: "other", output: "in", mode: "HORIZ" })],
    ["fe", async () => {
      const { id } = await api.post(`${IMAGE}/locks`, { mode: "WRITE" });
      await api.ok("PUT", `${IMAGE}/data`, join("ef"), { "vpi-lock": id });
      await api.ok("DELETE", `${IMAGE}/locks/${id}`);
    }],
  ];
  for (const [index, [expected, change]] of changes.entries()) {
    await change();
    await untilRuns(api, index + 1);
    assertEquals((await api.ok("GET", `${GLOBAL}/images/flipped/data`)).text(), expected);
  }
  const { runs, skipped, failed, milliseconds } = await api.get(PIPELINE);
  assertEquals([runs, skipped, failed, milliseconds > 0], [4, 0, 0, true]);
});

Deno.test("a live pipeline that is behind takes the newest frame, and the feed keeps only that", async () => {
  await using api = await serve();
  await api.image("U8", 500, 500, { id: "in" });
  await api.ok("PUT", PIPELINE, { steps: STEPS, live: true });
  const finish = occupy(api);
  using camera = await Camera.open(api, `${IMAGE}/frames`);
  for (let value = 1; value <= 40; value++) await camera.send(flat(250_000, value));
  await untilFrames(api, IMAGE, 39);
  const { bytes } = (await api.get("/v1/system")).transfers;
  await finish();
  assert(bytes <= 4 * 2 ** 20, `${bytes} bytes were in flight`);
  assertEquals((await camera.finish()).json.frames, 40);
  await untilRuns(api, 1);
  assertEquals(await tallyOf(api), { runs: 1, skipped: 39, failed: 0 });
  assertEquals((await api.read(`${GLOBAL}/images/flipped/data`))[0], 40);
  await untilAtRest(api);
});

Deno.test("each frame of a fast feed is run or skipped, and the last is run", async () => {
  await using api = await serve();
  await api.ok("PUT", PIPELINE, { steps: STEPS, live: true });
  const video = noise(300 * 10_000);
  await api.post(`${IMAGE}/frames?width=10000&height=1&format=U8`, video);
  await eventually("all are counted", async () => {
    const { runs, skipped } = await tallyOf(api);
    return runs + skipped === 300;
  });
  assertEquals(await api.read(`${GLOBAL}/images/flipped/data`), video.slice(-10_000).reverse());
});

Deno.test("a step that fails is counted and shown, and the next frame is tried", async () => {
  await using api = await serve();
  await api.ok("PUT", PIPELINE, { steps: STEPS, live: true });
  await api.ok("PUT", `${IMAGE}?width=1&height=1&format=2F32`, noise(8));
  await untilRuns(api, 1);
  assertStringIncludes((await api.get(PIPELINE)).lastError, "Step 1 (histogram)");
  await api.ok("PUT", `${IMAGE}?${RAW}`, join("ab"));
  await untilRuns(api, 2);
  assertEquals(await tallyOf(api), { runs: 1, skipped: 0, failed: 1 });
});

Deno.test("live pipelines may follow each other, but not in a circle", async () => {
  await using api = await serve();
  const put = (id: string, input: string, output: string, live = true) =>
    api.send("PUT", `${GLOBAL}/pipelines/${id}`, { live, steps: [flip(input, output)] });
  await put("p", "in", "b");
  await put("q", "b", "c");
  await assertProblem(put("r", "c", "in"), 422, "invalid_request", "circle", '"p" and "q"');
  const own = api.send("PUT", PIPELINE, { live: true, steps: [flip("in", "b"), flip("b", "in")] });
  await assertProblem(own, 422, "invalid_request", "its own steps");
  assertEquals((await put("r", "c", "in", false)).status, 201);
  await api.ok("PUT", `${IMAGE}?${RAW}`, join("ab"));
  await untilRuns(api, 1, `${GLOBAL}/pipelines/q`);
  assertEquals(await tallyOf(api, `${GLOBAL}/pipelines/q`), { runs: 1, skipped: 0, failed: 0 });
  assertEquals((await api.ok("GET", `${GLOBAL}/images/c/data`)).text(), "ab");
});

Deno.test("a circle that views close later goes round once", async () => {
  await using api = await serve();
  await api.ok("PUT", PIPELINE, { live: true, steps: [flip("left", "right")] });
  await api.image("U8", 4, 1, { id: "in" });
  for (const [id, x] of [["right", 2], ["left", 0]]) {
    await api.post(`${IMAGE}/views`, { id, x, y: 0, width: 2, height: 1 });
  }
  await untilRuns(api, 1);
  await api.ok("PUT", `${IMAGE}/data`, join("abcd"));
  await untilRuns(api, 2);
  assertEquals([(await api.ok("GET", `${IMAGE}/data`)).text(), (await tallyOf(api)).runs], ["abba", 2]);
});

for (const what of ["pipelines/p", "images/in", "images/flipped", ""]) {
  Deno.test(`deleting ${what || "the context"} while runs are under way breaks nothing`, async () => {
    await using api = await serve();
    const context = await api.context();
    await api.ok("PUT", `${context}/pipelines/p`, { steps: STEPS, live: true });
    const run = () =>
      api.send("POST", `${context}/pipelines/p/run?as=json&width=500&height=500&format=U8`, flat(250_000, 1));
    await run();
    const runs = Array.from({ length: 6 }, run);
    const feed = api.send("POST", `${context}/images/in/frames?width=500&height=500&format=U8`, noise(2_500_000));
    await runs[0];
    await api.ok("DELETE", `${context}/${what}`);
    for (const { status, json } of await Promise.all(runs)) if (status !== 404) assertEquals(json, [250_000, 0]);
    assert([200, 404].includes((await feed).status));
    await api.send("DELETE", context);
    await untilAtRest(api);
    assert(Object.values((await api.get("/v1/system")).usage).every((count) => count === 0));
    assertEquals(api.logs.filter(({ level }) => level === "error"), []);
  });
}
