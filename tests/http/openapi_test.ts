import { assert, assertEquals, assertMatch } from "@std/assert";
import { parse } from "yaml";
import { API } from "../../routes/resources/mod.ts";
import { openApiYaml } from "../../routes/site/openapi_document.ts";
import { serve } from "../support/server.ts";
import { type Body, DOCUMENT, OPERATIONS } from "../support/specification.ts";

const committed = await Deno.readTextFile(new URL("../../openapi.yaml", import.meta.url));

function resolve(body: Body): Body {
  return body.$ref ? DOCUMENT.components.responses[body.$ref.split("/").at(-1)!]! : body;
}

Deno.test("openapi.yaml is up to date", async () => {
  assert(committed === await openApiYaml(), 'openapi.yaml is stale. Run "deno task openapi"');
});

Deno.test("the service serves that same document, as YAML and as JSON", async () => {
  await using api = await serve();
  assert((await api.ok("GET", "/openapi.yaml")).text() === committed);
  assertEquals(await api.get("/openapi.json"), parse(committed));
});

Deno.test("every operation has an id of its own", () => {
  assertEquals(DOCUMENT.openapi, "3.0.3");
  const ids = new Set(OPERATIONS.map(({ operationId }) => operationId));
  assertEquals(ids.size, API.flatMap(({ routes }) => routes).length);
});

Deno.test("every operation has a readable id, a success and its errors", () => {
  for (const { operationId, responses } of OPERATIONS) {
    assertMatch(operationId, /^[a-z]+([A-Z][a-z]+)+$/);
    const statuses = Object.keys(responses);
    assert(responses[403] && responses[500], operationId);
    assertEquals(
      [...new Set(statuses.filter((it) => it !== "304").map((status) => status[0]))],
      ["2", "4", "5"],
      operationId,
    );
    for (const status of statuses.filter((status) => status >= "400")) {
      assertEquals(Object.keys(resolve(responses[status]!).content ?? {}), ["application/problem+json"], operationId);
    }
  }
});

Deno.test("every JSON body has a named schema and an example, and every other body is bytes or text", () => {
  for (const { operationId, requestBody = {}, responses } of OPERATIONS) {
    const bodies = [requestBody, ...Object.values(responses)].map(resolve);
    for (const [type, { schema, example }] of bodies.flatMap(({ content = {} }) => Object.entries(content))) {
      const where = `${type} in ${operationId}`;
      if (type.endsWith("json") || type === "application/*") assert(schema.$ref && example !== undefined, where);
      else assertEquals([schema.type, schema.format], ["string", type === "text/plain" ? undefined : "binary"], where);
    }
  }
});

Deno.test("every example passes its own schema", () => {
  for (const { id, body, result } of API.flatMap(({ routes }) => routes)) {
    for (const schema of [body, result]) assertEquals(schema?.safeParse(schema.meta()?.example).error, undefined, id);
  }
});
