import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { assertProblem, Client, GLOBAL } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { join, untilUsage } from "../support/video.ts";

const access = { token: "secret" };
const FOREIGN = { origin: "https://a.example" };

Deno.test("a ticket reads one object without the token, also from another site, and is never logged", async () => {
  await using api = await serve({ access, accessLog: true });
  const page = new Client(api.url, FOREIGN);
  const image = await api.image("U8", 8, 8, { id: "a" }), array = await api.array("U8", 8, { id: "a" });
  const tickets: string[] = [];
  for (const [object, stream] of [[image, "frames"], [array, "events"]]) {
    const { ticket, expiresAt } = await api.post(`${object}/tickets`);
    assertMatch(ticket, /^[0-9a-f]{48}$/);
    assert(Math.abs(Date.parse(expiresAt) - Date.now() - 3600_000) < 60_000);
    tickets.push(ticket);
    for (const path of ["?", "/data?", `/${stream}?count=1&`]) {
      const { headers } = await page.ok("GET", `${object}${path}ticket=${ticket}`);
      assert(headers.has("access-control-allow-origin"));
    }
  }
  assertNotEquals(tickets[0], tickets[1]);
  assert(tickets.every((ticket) => !JSON.stringify(api.logs).includes(ticket)));
});

Deno.test("a ticket opens nothing else", async () => {
  await using api = await serve({ access });
  const stranger = new Client(api.url);
  const image = await api.image("U8", 1, 1, { id: "a" });
  const others = [
    await api.image("U8", 1, 1, { id: "b" }),
    await api.array("U8", 1, { id: "a" }),
    await api.image("U8", 1, 1, { id: "a" }, await api.context()),
  ];
  const { ticket } = await api.post(`${image}/tickets`);
  const requests = [
    ...[...others, GLOBAL, `${GLOBAL}/images`, "/v1/system", "/v1/contexts/none/images/a"].map((path) => ["GET", path]),
    ...[["PUT", "/data"], ["PUT", ""], ["DELETE", ""], ["POST", "/frames"], ["POST", "/tickets"], ["POST", "/locks"]]
      .map(([method, path]) => [method, image + path]),
  ];
  for (const [method, path] of requests) {
    await assertProblem(stranger.send(method!, `${path}?ticket=${ticket}`), 401, "unauthorized");
  }
  await assertProblem(stranger.send("GET", `${image}?ticket=${ticket.slice(1)}`), 401, "unauthorized");
});

Deno.test("tickets are limited, and end with their time, their object or their context", async () => {
  await using api = await serve({ access, limits: { maxTickets: 1 } });
  const stranger = new Client(api.url), context = await api.context(), image = `${context}/images/a`;
  await assertProblem(api.send("POST", `${image}/tickets`), 404, "not_found");
  await api.image("U8", 1, 1, { id: "a" }, context);
  const brief = await api.post(`${image}/tickets`, { ttlSeconds: 0.01 });
  await untilUsage(api, "tickets", 0);
  await assertProblem(stranger.send("GET", `${image}?ticket=${brief.ticket}`), 401, "unauthorized");

  const { ticket } = await api.post(`${image}/tickets`);
  await assertProblem(api.send("POST", `${image}/tickets`), 507, "quota_exceeded", "--max-tickets");
  await api.ok("PUT", `${image}?width=2&height=1&format=U8`, join("ab"));
  assertEquals((await stranger.get(`${image}?ticket=${ticket}`)).width, 2);
  await api.ok("DELETE", image);
  await api.image("U8", 1, 1, { id: "a" }, context);
  await assertProblem(stranger.send("GET", `${image}?ticket=${ticket}`), 401, "unauthorized");

  await api.post(`${image}/tickets`);
  await api.ok("DELETE", context);
  await untilUsage(api, "tickets", 0);
});
