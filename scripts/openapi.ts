import { openApiYaml } from "../routes/site/openapi_document.ts";

await Deno.writeTextFile(new URL("../openapi.yaml", import.meta.url), await openApiYaml());
