/** The promise to users: a program that was written against a release keeps working. Answers may only gain. */
import { assert, assertEquals } from "@std/assert";
import { listFiles } from "../../ffi/cc/cache.ts";
import { parseCommandLine } from "../../src/settings/parse.ts";
import { readExchanges, replay } from "../released/replay.ts";
import { serve } from "../support/server.ts";

/** Lists that may grow, and whose order means nothing. */
const CATALOGUES = /^(GET \/v1\/operations: body\.items|.*\.(features|metrics))$/;

/** Where `now` lacks or changes something of `then`. */
function losses(then: unknown, now: unknown, at: string): string[] {
  if (Array.isArray(then) && Array.isArray(now) && CATALOGUES.test(at)) {
    return then.filter((item) => !now.some((it) => losses(item, it, "").length === 0))
      .map((item) => `${at} lacks ${JSON.stringify(item)}`);
  }
  const isList = Array.isArray(then);
  if (then && now && typeof then === "object" && (!isList || then.length === (now as unknown[]).length)) {
    return Object.entries(then).flatMap(([name, value]) =>
      losses(value, (now as Record<string, unknown>)[name], at.endsWith(" ") ? at + name : `${at}.${name}`)
    );
  }
  return then === now ? [] : [`${at} was ${JSON.stringify(then)}, and is ${JSON.stringify(now)}`];
}

Deno.test("losses() lets fields be added, and nothing else", () => {
  assertEquals(losses({ a: [{ b: 1 }] }, { a: [{ b: 1, c: 2 }], d: 3 }, ""), []);
  for (const now of [{}, { a: [] }, { a: [{ b: 2 }] }, { a: [{ b: 1 }, { b: 1 }] }]) {
    assertEquals(losses({ a: [{ b: 1 }] }, now, "").length, 1);
  }
});

for (const file of await listFiles(`${import.meta.dirname}/../released`, ".jsonl")) {
  Deno.test(`the requests of ${file.split("/").at(-1)} get the answers that they got then`, async () => {
    await using api = await serve();
    const recorded = await readExchanges(file);
    assert(recorded.every(({ answer }) => answer));
    const replayed = await Array.fromAsync(replay(api, recorded));
    assertEquals(
      recorded.flatMap(({ request, answer }, at) => losses(answer, replayed[at]!.answer, `${request}: `)),
      [],
    );
  });
}

Deno.test("the flags and variables of 0.1.0 are still taken", () => {
  const flags = "host=::1 port=1 unix=a tls-cert=a tls-key=a library=embedded token-file=a allow-anonymous=true " +
    "allow-origin=http://a allow-host=a shm-dir=a shm-group=a access-log=true shutdown-timeout=1 max-memory=1GiB " +
    "max-contexts=1 max-objects=1 max-regions=1 max-locks=1 max-body=1MB max-json=1000 max-json-depth=1 max-pixels=1 " +
    "max-pipeline-steps=1 max-in-flight=1GiB transfer-timeout=1";
  const { settings: usual } = parseCommandLine([], () => undefined);
  for (const flag of flags.split(" ")) {
    const [name = "", value] = flag.split("=");
    const variable = `VPI_REST_${name.toUpperCase().replaceAll("-", "_")}`;
    const { settings } = parseCommandLine([`--${flag}`], () => undefined);
    assert(JSON.stringify(settings) !== JSON.stringify(usual), flag);
    assertEquals(parseCommandLine([], (asked) => asked === variable ? value : undefined).settings, settings);
  }
});
