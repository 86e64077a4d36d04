/**
 * Seeded clients that make every kind of request at once, on the same few names, with short times to live. Each also
 * has an image of its own in `global`, whose content it can predict.
 */
import { assert, assertEquals } from "@std/assert";
import { emptyUsage } from "../../src/store/quota.ts";
import { assertSameBytes, eventually, GLOBAL, noise } from "../support/client.ts";
import { serve, type TestServer } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

/** To try more: `MODEL_SEEDS=200 deno test …`. */
const SEEDS = Number(Deno.env.get("MODEL_SEEDS") ?? 2);
const CLIENTS = 6;
const REQUESTS = 200;

class Visitor {
  readonly #random: Iterator<number, undefined>;
  readonly #locks: string[] = [];
  #own: Uint8Array | undefined;

  constructor(readonly api: TestServer, readonly seed: number) {
    this.#random = noise(REQUESTS * 64, seed).values();
  }

  pick<const T>(...choices: readonly T[]): T {
    return choices[this.#random.next().value! % choices.length]!;
  }

  /** Makes one request, and gives its kind and status. */
  async visit(): Promise<[string, number | undefined]> {
    const { api } = this, pick = this.pick.bind(this);
    const C = pick(GLOBAL, "/v1/contexts/a", "/v1/contexts/a", "/v1/contexts/b");
    const [id, other, side] = [pick("x", "y", "z"), pick("x", "y", "z"), pick(16, 16, 16, 300)];
    const image = `${C}/images/${id}`, array = `${C}/arrays/${id}`, object = pick(image, image, array);
    const shape = { id, width: side, height: side, format: "U8" };
    const raw = `${image}?width=${side}&height=${side}&format=U8`;
    const memory = { region: "r", offset: pick(0, 128, 4096) };
    const ttlSeconds = pick(0.001, 0.01, 0.05);
    const lock = pick(...this.#locks.slice(-2), `${object}/locks/none`);
    const step = { input: id, output: other };
    const send = async (method: string, path: string, body?: unknown) => (await api.send(method, path, body)).status;
    const hangUp = async (method: string, path: string, length: number, body: Uint8Array | string) => {
      using client = await RawClient.open(api.url, method, path, { "content-length": length });
      // A refusal may have closed the connection.
      await client.write(body).catch(() => {});
    };

    const kinds: Record<string, () => Promise<number | void>> = {
      putContext: () => send("PUT", C, {}),
      patchContext: () => send("PATCH", C, { maxThreads: pick(1, 2, undefined), ttlSeconds: pick(ttlSeconds, null) }),
      deleteContext: () => send(pick("DELETE", "GET", "GET"), C),
      list: () => send("GET", `${C}/${pick("images", "arrays", "regions")}`),
      createImage: () => send("POST", `${C}/images`, shape),
      upload: () => send("PUT", raw, noise(side * side)),
      write: () => send("PUT", `${object}/data`, noise(256)),
      read: () => send("GET", `${object}/data?as=${pick("raw", "npy")}`),
      picture: () => send("GET", `${image}/data?as=png`),
      delete: () => send("DELETE", `${object}?force=${pick(true, false)}`),
      createArray: () =>
        send("POST", `${C}/arrays`, { id, type: "U32", capacity: 256, memory: pick(memory, undefined) }),
      resize: () => send("PATCH", array, { size: 3 }),
      createView: () => send("POST", `${image}/views`, { id: other, x: 0, y: 0, width: 16, height: 16 }),
      moveView: () => send("PUT", `${image}/view`, { parent: pick(other, undefined), x: 0, y: 0 }),
      createRegion: () => send("POST", `${C}/regions`, { id: "r", bytes: 100_000 }),
      deleteRegion: () => send("DELETE", `${C}/regions/r`),
      wrap: () => send("POST", `${C}/images`, { ...shape, memory }),
      rebind: () => send("PUT", `${object}/memory`, memory),
      async cutRegion() {
        const { json: { path } } = await api.send("GET", `${C}/regions/r`);
        if (path) await Deno.writeFile(path, noise(100_000), { create: false }).catch(() => {});
      },
      lock: async () => {
        const request = { mode: pick("READ", "WRITE"), ttlSeconds };
        const { status, headers } = await api.send("POST", `${object}/locks`, request);
        if (status === 201) this.#locks.push(headers.get("location")!);
        return status;
      },
      renewOrUnlock: () => pick(true, false) ? send("PATCH", lock, { ttlSeconds }) : send("DELETE", lock),
      operation: () => send("POST", `${C}/operations/${pick("histogram", "fast-corners")}`, step),
      pipeline: () => {
        const back = { op: "flip", mode: "BOTH", input: other, output: pick(id, "z") };
        return send("POST", `${C}/pipelines`, { steps: [{ op: "gaussian", sigma: 2, ...step }, back] });
      },
      storePipeline: () => {
        const steps = [{ op: "flip", mode: "BOTH", ...step }];
        return send("PUT", `${C}/pipelines/${id}`, { steps, live: pick(true, false) });
      },
      runPipeline: () =>
        send("POST", `${C}/pipelines/${id}/run?width=${side}&height=${side}&format=U8`, noise(side * side)),
      deletePipeline: () => send("DELETE", `${C}/pipelines/${id}`),
      feed: () => send("PUT", raw.replace("?", "/frames?"), noise(side * side * 2)),
      ticket: () => send("POST", `${object}/tickets`, { ttlSeconds }),
      waitForChange: () => send("GET", `${object}/data?after=999999&timeoutSeconds=${ttlSeconds}`),
      abandonReader: () => hangUp("GET", pick(`${image}/frames`, `${array}/events`), 0, ""),
      abandonFeed: () => hangUp("PUT", raw.replace("?", "/frames?"), 1e6, noise(side * side + 9)),
      abandonUpload: () => hangUp("PUT", raw, side * side, noise(100)),
      abandonOperation: () =>
        hangUp("POST", `${C}/operations/histogram`, JSON.stringify(step).length, JSON.stringify(step)),
      ownImage: () => this.#useOwnImage(side),
    };
    const kind = pick(...Object.keys(kinds), "putContext", "upload", "createRegion");
    return [kind, await kinds[kind]!() ?? undefined];
  }

  async #useOwnImage(side: number): Promise<void> {
    const path = `${GLOBAL}/images/own-${this.seed}`;
    if (this.#own) assertSameBytes(await this.api.read(`${path}/data`), this.#own);
    this.#own = noise(side * side, this.pick(1, 2, 3, 4) + this.seed);
    await this.api.ok("PUT", `${path}?width=${side}&height=${side}&format=U8`, this.#own);
  }
}

/** What the lists show must be what is counted. Then everything goes. */
async function emptyOut(api: TestServer): Promise<void> {
  const { service } = api;
  for (const id of ["a", "b"]) await api.send("DELETE", `/v1/contexts/${id}`);
  for (const id of ["x", "y", "z"]) await api.send("DELETE", `${GLOBAL}/pipelines/${id}`);
  const passing = ["locks", "tickets", "feeds", "readers"] as const;
  await eventually(`${passing} have ended`, () => passing.every((kind) => service.usage[kind] === 0), 10);
  await service.contexts.global.whenIdle(() => {});
  for (const kind of ["images", "arrays", "regions"] as const) {
    const { items } = await api.get(`${GLOBAL}/${kind}`);
    assertEquals(items.length, (await api.get(GLOBAL)).usage[kind]);
    for (const { id } of items) {
      await api.send("DELETE", `${GLOBAL}/${kind}/${id}${kind === "regions" ? "" : "?force"}`);
    }
  }
}

for (let seed = 1; seed <= SEEDS; seed++) {
  Deno.test(`under interleaved requests of every kind it lives, and all is given back (seed ${seed})`, async () => {
    await using api = await serve();
    const succeeded = new Set<string>();
    await Promise.all(Array.from({ length: CLIENTS }, async (_, index) => {
      const visitor = new Visitor(api, seed * CLIENTS + index);
      for (let count = 0; count < REQUESTS; count++) {
        const [kind, status = 200] = await visitor.visit();
        assert(status < 500, `${kind} gave ${status}: ${JSON.stringify(api.logs.at(-1))}`);
        if (status < 300) succeeded.add(kind);
      }
    }));
    assert(succeeded.size >= 24, `Only these ever succeeded: ${[...succeeded]}`);

    await emptyOut(api);
    const { service } = api;
    await eventually("nothing is in flight", () => service.transfers.describe().bytes + service.usage.bytes === 0, 10);
    assertEquals([service.usage, service.clock.pending], [{ contexts: 0, ...emptyUsage() }, 0]);
    assertEquals(
      [...Deno.readDirSync(api.shmDir)].flatMap(({ name }) => [...Deno.readDirSync(`${api.shmDir}/${name}`)]),
      [],
    );
  });
}
