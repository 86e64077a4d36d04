import { assert, assertEquals } from "@std/assert";
import { API } from "../../routes/resources/mod.ts";
import { assertProblem, Client, GLOBAL } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { RawClient } from "../support/socket.ts";

const TOKEN = "s3cret-token";

async function get(url: string, headers: Record<string, string>, path = "/v1/system") {
  using client = await RawClient.open(url, "GET", path, headers);
  return await client.answer();
}

Deno.test("with a token, every route but /healthz and the static pages needs it", async () => {
  await using api = await serve({ access: { token: TOKEN } });
  const stranger = new Client(api.url);
  for (const { method, path } of API.flatMap(({ routes }) => routes).filter(({ path }) => path !== "/healthz")) {
    const answer = await stranger.send(method, path.replace(/\{\w+\}/g, "global"));
    await assertProblem(answer, 401, "unauthorized", "Bearer");
    assertEquals(answer.headers.get("www-authenticate"), 'Bearer realm="vpi-rest"');
  }
  await assertProblem(stranger.send("GET", "/absent"), 401, "unauthorized");
  for (const path of ["/healthz", "/", "/docs", "/openapi.json", "/openapi.yaml"]) await stranger.ok("GET", path);
});

Deno.test("only the exact token gets in", async () => {
  await using api = await serve({ access: { token: TOKEN } });
  const wrong = [
    "Bearer",
    `Bearer ${TOKEN}x`,
    `Bearer ${TOKEN.slice(0, -1)}`,
    `Bearer ${TOKEN.toUpperCase()}`,
    `Basic ${TOKEN}`,
    TOKEN,
  ];
  for (const authorization of wrong) await assertProblem(get(api.url, { authorization }), 401, "unauthorized");
  await assertProblem(get(api.url, {}, `/v1/system?token=${TOKEN}`), 401, "unauthorized");
  assertEquals((await get(api.url, { authorization: `bearer ${TOKEN}`, host: "jetson.example" })).status, 200);
});

Deno.test("a foreign page is refused before anything is done, and the service's own is not", async () => {
  await using api = await serve();
  for (const origin of ["https://a.example", "null", "http://127.0.0.1:1", `${api.url}.a.example`]) {
    const answer = await api.send("POST", "/v1/contexts", {}, { origin });
    await assertProblem(answer, 403, "forbidden_origin", "--allow-origin");
    assertEquals(answer.headers.get("access-control-allow-origin"), null);
  }
  assertEquals(api.service.usage.contexts, 0);
  await api.ok("POST", "/v1/contexts", {}, { origin: api.url });
  await assertProblem(
    get(api.url, { "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" }),
    403,
    "forbidden_origin",
  );
  assertEquals((await get(api.url, { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" }, "/")).status, 200);
});

Deno.test("without a token, a foreign Host is refused unless it is allowed", async () => {
  await using api = await serve({ access: { allowHosts: ["jetson.local"] } });
  for (const host of ["a.example", "localhost.a.example:80", "127.0.0.1.a.example"]) {
    await assertProblem(get(api.url, { host, origin: `http://${host}` }), 403, "forbidden_host", "--allow-host");
  }
  for (const host of ["localhost", "LOCALHOST:9", "[::1]:8080", "127.0.0.1", "Jetson.local:8080"]) {
    assertEquals((await get(api.url, { host })).status, 200, host);
  }
});

Deno.test("an allowed origin gets CORS headers, on errors too, and its preflight needs no token", async () => {
  const origin = "https://app.example";
  await using api = await serve({ access: { token: TOKEN, allowOrigins: [origin] } });
  const preflight = await new Client(api.url).ok("OPTIONS", `${GLOBAL}/images/a/data`, undefined, { origin });
  assert(preflight.headers.get("access-control-allow-headers")!.includes("VPI-Lock"));
  assert(preflight.headers.get("access-control-allow-methods")!.includes("PUT"));
  for (const { headers } of [preflight, await api.send("GET", "/absent", undefined, { origin })]) {
    assertEquals(headers.get("access-control-allow-origin"), origin);
    assert(headers.get("access-control-expose-headers")!.includes("VPI-Width"));
  }
  await assertProblem(
    api.send("GET", "/v1/system", undefined, { origin: "http://app.example" }),
    403,
    "forbidden_origin",
  );
});
