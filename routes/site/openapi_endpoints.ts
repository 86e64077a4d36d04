import { openApiDocument, openApiYaml } from "./openapi_document.ts";
import type { Endpoint } from "../http/route.ts";

/** Made on first use and then kept, as anyone may ask for it. */
function document(path: string, type: string, make: () => string | Promise<string>): Endpoint {
  let text: string | Promise<string> | undefined;
  const handle = async () => ({ status: 200, headers: { "content-type": type }, body: await (text ??= make()) });
  return { method: "GET", path, open: true, handle };
}

export const SPECIFICATION: readonly Endpoint[] = [
  document("/openapi.json", "application/json", () => JSON.stringify(openApiDocument())),
  document("/openapi.yaml", "application/yaml", openApiYaml),
];
