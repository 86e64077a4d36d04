/** Times to live, and work that no request waits for. */
import { assert, assertEquals } from "@std/assert";
import { inBackground } from "../../src/base/background.ts";
import type { Context } from "../../src/store/context.ts";
import { assertProblem, eventually, GLOBAL, noise } from "../support/client.ts";
import { serve } from "../support/server.ts";

const C = "/v1/contexts/c";

/** An operation that runs until the result is disposed of. */
function operation(context: Context): AsyncDisposable {
  const end = Promise.withResolvers<void>();
  const running = context.occupy([], () => end.promise, new DisposableStack());
  return { [Symbol.asyncDispose]: () => (end.resolve(), running) };
}

const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

Deno.test("deleting a context or an object, releasing a lock and renewing one leave no timer behind", async () => {
  await using api = await serve();
  const { clock } = api.service;
  await api.context({ id: "c", ttlSeconds: 600 });
  const array = await api.array("U8", 1, {}, C);
  const lock = () => api.post(`${array}/locks`, { mode: "READ", ttlSeconds: 600 });
  const { id } = await lock();
  await api.ok("PATCH", `${array}/locks/${id}`, { ttlSeconds: 700 });
  await api.ok("PATCH", C, { ttlSeconds: 700 });
  assertEquals(clock.pending, 2);
  await api.ok("DELETE", `${array}/locks/${id}`);
  assertEquals(clock.pending, 1);
  await lock();
  await api.ok("DELETE", `${array}?force=true`);
  assertEquals(clock.pending, 1);
  await api.ok("DELETE", C);
  assertEquals(clock.pending, 0);
});

for (const order of [["PATCH", "DELETE"], ["DELETE", "PATCH"]]) {
  Deno.test(`${order.join(" and then ")} behind an operation set no timer on the context that is gone`, async () => {
    await using api = await serve();
    await api.context({ id: "c" });
    const { contexts, clock } = api.service, context = contexts.get("c");
    const running = operation(context);
    const outcomes = Promise.allSettled(
      order.map((method) =>
        method === "PATCH" ? contexts.update(context, { maxThreads: 1, ttlSeconds: 1 }) : contexts.delete(context)
      ),
    );
    await running[Symbol.asyncDispose]();
    assertEquals((await outcomes).map(({ status }) => status === "fulfilled"), [true, order[0] === "PATCH"]);
    assertEquals([clock.pending, contexts.created], [0, 0]);
  });
}

Deno.test("a context that falls due during work in the background waits for it, and a request still saves it", async () => {
  await using api = await serve();
  for (const saved of [true, false]) {
    await api.ok("PUT", C, { ttlSeconds: 600 });
    const context = api.service.contexts.get("c");
    {
      await using _running = operation(context);
      context.idle.seconds = 0.001;
      await eventually("it is due", () => api.service.clock.pending === 0);
      assert(!context.ended.aborted);
      if (saved) await api.ok("PATCH", C, { ttlSeconds: 600 });
    }
    assertEquals((await api.send("GET", "/v1/contexts")).json.items.length, saved ? 2 : 1);
  }
});

Deno.test("a stall of the service expires neither a context nor a lock, and their time then runs on", async () => {
  await using api = await serve();
  await api.context({ id: "c" });
  const array = await api.array("U8", 1);
  const { contexts } = api.service;
  const context = contexts.get("c"), locked = contexts.global.arrays.list()[0]!;
  context.idle.seconds = 0.25;
  locked.acquire("WRITE", 0.25);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
  // Timers fire in the order of their times, so both have had their chance before this one.
  await pause(1);
  assert(!context.ended.aborted);
  assert(Date.parse(locked.describe().locks[0]!.expiresAt) > Date.now());
  await eventually("both have expired", async () => contexts.created + (await api.get(array)).locks.length === 0);
});

Deno.test("a failure in a timer, a listener or a context's belongings is logged, and ends nothing", async () => {
  await using api = await serve();
  await api.context({ id: "c" });
  const { clock, contexts, log } = api.service;
  const fail = () => {
    throw new Error("on purpose");
  };
  clock.after(1, "a timer", fail);
  inBackground(log, "a promise", () => Promise.reject(new Error("on purpose")));
  contexts.get("c").changes.subscribe("image", "a", fail);
  contexts.get("c").own({ [Symbol.dispose]: fail });
  await api.image("U8", 1, 1, { id: "a" }, C);
  await api.ok("DELETE", C);
  const failures = () => api.logs.filter(({ event }) => event === "background_failed");
  await eventually("all are logged", () => new Set(failures().map(({ task }) => task)).size === 4);
  assert(failures().every(({ cause }) => `${cause}`.includes("on purpose")));
  api.logs.length = 0;
  await assertProblem(api.send("GET", C), 404, "not_found");
  assertEquals(api.service.usage.bytes, 0);
});

Deno.test("a subscriber hears once of each change of its id, when that is complete", async () => {
  await using api = await serve();
  const { changes, images } = api.service.contexts.global;
  const heard: (number | undefined)[] = [];
  const subscription = changes.subscribe("image", "a", () => heard.push(images.find("a")?.width));
  const image = `${GLOBAL}/images/a`;
  const step = async (expected: (number | undefined)[], ...request: [string, string, unknown?]) => {
    const { json } = await api.send(...request);
    assertEquals(heard.splice(0), expected, `${request[0]} ${request[1]}`);
    return json;
  };
  await step([], "PUT", `${GLOBAL}/images/b?width=1&height=1&format=U8`, noise(1));
  await step([1], "PUT", `${image}?width=1&height=1&format=U8`, noise(1));
  await step([2], "PUT", `${image}?width=2&height=1&format=U8`, noise(2));
  await step([], "PUT", `${image}/data`, noise(9));
  await step([], "POST", `${image}/views`, { id: "v", x: 0, y: 0, width: 1, height: 1 });
  await step([2], "PUT", `${GLOBAL}/images/v/data`, noise(1));
  const { id } = await step([], "POST", `${image}/locks`, { mode: "WRITE" });
  await step([2], "DELETE", `${image}/locks/${id}`);
  await step([undefined], "DELETE", `${image}?force=true`);
  subscription[Symbol.dispose]();
  await step([], "PUT", `${image}?width=1&height=1&format=U8`, noise(1));
});
