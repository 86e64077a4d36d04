import { assert, assertEquals } from "@std/assert";
import { type Answer, assertProblem, assertSameBytes, Client, eventually, GLOBAL, noise } from "../support/client.ts";
import { check, ROOT, spawnService } from "../support/process.ts";
import { Camera, flat, record, Viewer } from "../support/video.ts";
import { manualCommand } from "./manual.ts";
import { startProxy } from "./proxy.ts";
import { publicFolder } from "./support.ts";

const env = { VPI_REST_TOKEN: "fleet-token" };
const AUTH = { authorization: `Bearer ${env.VPI_REST_TOKEN}` };
const IDS = Array.from({ length: 40 }, (_, index) => `cam${index}`);
const FRAME = noise(3840 * 2160 * 4);
const FRAME_PATH = "images/frame?width=3840&height=2160&format=RGBA8";

const pathOf = (id: string) => `/v1/contexts/${id}`;
const addressOf = (device: Client) => new URL(device.url).host;
const deviceOf = (answer: Answer) => answer.headers.get("vpi-device");

async function contextsOn(device: Client): Promise<string[]> {
  const { items }: { items: { id: string }[] } = await device.get("/v1/contexts", AUTH);
  return IDS.filter((id) => items.some((context) => context.id === id));
}

Deno.test("a fleet of two devices behind deploy/nginx.conf", async (t) => {
  using scratch = publicFolder();
  await using steady = await spawnService([], { env });
  await using failing = await spawnService([], { env });
  await using fleet = await startProxy(scratch.path, [steady, failing].map(addressOf), AUTH);
  for (const id of IDS) await fleet.ok("PUT", pathOf(id));
  const [kept, lost] = [await contextsOn(steady), await contextsOn(failing)];
  const [keptPath, lostPath] = [pathOf(kept[0]!), pathOf(lost[0]!)];

  await t.step("gives each context to one device, and all its requests too", async () => {
    assert(kept.length > 0 && lost.length > 0);
    assertEquals([...kept, ...lost].sort(), IDS.toSorted());
    for (const [index, id] of IDS.entries()) {
      const image = await fleet.image("U8", 8, 8, { id: "mark" }, pathOf(id));
      await fleet.ok("PUT", `${image}/data`, noise(64, index));
      const spelled = await fleet.ok("GET", `${pathOf(id.replace("c", "%63"))}/images`);
      assertEquals([deviceOf(spelled), spelled.json.items.length], [
        addressOf(kept.includes(id) ? steady : failing),
        1,
      ]);
    }
  });

  await t.step("runs the manual's commands", async () => {
    await Deno.copyFile(`${ROOT}/tests/fixtures/photo.jpg`, `${scratch.path}/photo.jpg`);
    await check(await manualCommand("fleet", "Using it"), { cwd: scratch.path, env: { ...env, FLEET: fleet.url } });
    const png = await fleet.read(`${pathOf("camera-1")}/images/photo/data?as=png`);
    assertEquals(await Deno.readFile(`${scratch.path}/photo.png`), png);
  });

  await t.step("keeps global on one device", async () => {
    const answers = await Promise.all(IDS.map(() => fleet.ok("GET", GLOBAL)));
    assertEquals(new Set(answers.map(deviceOf)).size, 1);
  });

  await t.step("refuses what only a single device can answer", async () => {
    for (const path of ["/v1/contexts", "/v1/contexts/", "/metrics"]) {
      await assertProblem(fleet.send("GET", path), 501, "device_only", "ask each device");
    }
    const post = fleet.send("POST", "/v1/contexts", {}, { "x-request-id": 'not "safe"' });
    await assertProblem(post, 501, "device_only", "PUT /v1/contexts/{context}");
  });

  await t.step("keeps the devices' guard, also against a large upload", async () => {
    await assertProblem(new Client(fleet.url).send("PUT", `${keptPath}/${FRAME_PATH}`, FRAME), 401, "unauthorized");
    await assertProblem(
      fleet.send("GET", keptPath, undefined, { origin: "http://a.example" }),
      403,
      "forbidden_origin",
    );
    assertEquals((await fleet.send("GET", keptPath, undefined, { origin: fleet.url })).status, 200);
  });

  await t.step("passes a 4K frame on while it is still arriving", async () => {
    const { readable, writable } = new TransformStream<Uint8Array>();
    const writer = writable.getWriter();
    const upload = fleet.ok("PUT", `${keptPath}/${FRAME_PATH}`, readable);
    await writer.write(FRAME.subarray(0, FRAME.length / 2));
    await eventually("the device is receiving", async () => {
      const metrics = (await steady.ok("GET", "/metrics", undefined, AUTH)).text();
      return Number(metrics.match(/^vpi_rest_in_flight_bytes (\d+)/m)?.[1]) >= FRAME.length / 4;
    });
    await writer.write(FRAME.subarray(FRAME.length / 2));
    await writer.close();
    await upload;
    assertSameBytes(await fleet.read(`${keptPath}/images/frame/data`), FRAME);
  });

  await t.step("spools no frame to disk, even for a reader that waits", async () => {
    await fleet.ok("PUT", `${keptPath}/${FRAME_PATH}`, FRAME);
    const waiting = await fetch(`${fleet.url}${keptPath}/images/frame/data`, { headers: AUTH });
    assertSameBytes(await fleet.read(`${keptPath}/images/frame/data`), FRAME);
    assertSameBytes(await waiting.bytes(), FRAME);
    assertEquals((await fleet.errorLog()).match(/.*buffered to a temporary file.*/), null);
  });

  const [image, counts] = [`${keptPath}/images/camera`, `${keptPath}/arrays/counts`];
  const steps = [{ op: "histogram", input: "camera", output: "counts", bins: 2 }];
  await fleet.ok("PUT", `${keptPath}/pipelines/p`, { live: true, steps });

  await t.step("passes each frame of a feed in, and its picture and event out, as they come", async () => {
    const { ticket } = await fleet.post(`${counts}/tickets`);
    await using events = await Viewer.open(new Client(fleet.url), `${counts}/events?ticket=${ticket}`);
    await using pictures = await Viewer.open(fleet, `${image}/frames`);
    using camera = await Camera.open(fleet, `${image}/frames?width=4&height=2&format=U8`);
    for (const value of [0, 255, 0]) {
      await camera.send(flat(8, value));
      assertEquals((await events.event()).data, value ? [0, 8] : [8, 0]);
      await pictures.picture();
    }
    assertEquals((await camera.finish()).json.frames, 3);
  });

  await t.step("passes on the last frame of a sender who hangs up at once", async () => {
    for (let round = 1; round <= 5; round++) {
      using camera = await Camera.open(fleet, `${image}/frames?width=1000&height=1000&format=U8`);
      await camera.send(flat(9_000_000, 0), flat(1_000_000, round));
      await camera.socket.write("0\r\n\r\n");
      camera.socket.connection.close();
      await eventually("it is written", async () => (await fleet.read(`${image}/data`)).at(-1) === round);
    }
  });

  await t.step("gives every result of a recording", async () => {
    const path = `${keptPath}/pipelines/p/frames?width=1000&height=1000&format=U8`;
    const lines = await record(fleet, path, flat(50_000_000, 0));
    assertEquals([lines.length, lines.at(-1)], [50, { frame: 49, data: [1_000_000, 0] }]);
  });

  await failing.stop();

  await t.step("logs no ticket", async () => {
    assertEquals((await fleet.send("GET", `${lostPath}/images/a/frames?ticket=a-secret`)).status, 502);
    assert(!(await fleet.errorLog()).includes("a-secret"));
  });

  await t.step("answers 503 for a stopped device's contexts, and moves none", async () => {
    const assertUnavailable = async (method: string, path: string, body?: Uint8Array) => {
      const answer = await fleet.send(method, path, body);
      await assertProblem(answer, 503, "device_unavailable", addressOf(failing));
      assertEquals([deviceOf(answer), answer.headers.get("retry-after")], [addressOf(failing), "5"]);
    };
    for (const id of lost) for (const method of ["GET", "PUT"]) await assertUnavailable(method, pathOf(id));
    await assertUnavailable("GET", `${lostPath}/images/photo.png`);
    await assertUnavailable("PUT", `${lostPath}/${FRAME_PATH}`, FRAME);
    assertEquals(await contextsOn(steady), kept);
  });

  await t.step("goes on serving the other device's contexts, and what needs none", async () => {
    for (const id of kept) {
      assertEquals(await fleet.read(`${pathOf(id)}/images/mark/data`), noise(64, IDS.indexOf(id)));
      await fleet.post(`${pathOf(id)}/operations/flip`, { input: "mark", output: "flipped", mode: "BOTH" });
      assertEquals((await fleet.get("/v1/formats/U8")).name, "U8");
      await fleet.post("/v1/packings/resolve", { bits: [8] });
    }
  });

  await t.step("gives a device that returns the same ids as before", async () => {
    await using returned = await spawnService(["--port", new URL(failing.url).port], { env });
    await assertProblem(fleet.send("GET", lostPath), 404, "not_found");
    for (const id of IDS) assertEquals((await fleet.send("PUT", pathOf(id))).status, lost.includes(id) ? 201 : 200);
    assertEquals([await contextsOn(steady), await contextsOn(returned)], [kept, lost]);
  });
});
