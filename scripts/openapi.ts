/** Renews what follows from the declarations: openapi.yaml, and the tables of docs/operations.md. */
import { openApiYaml } from "../routes/site/openapi_document.ts";
import { withOperationTables } from "./operation_table.ts";

const page = new URL("../docs/operations.md", import.meta.url);
await Deno.writeTextFile(new URL("../openapi.yaml", import.meta.url), await openApiYaml());
await Deno.writeTextFile(page, withOperationTables(await Deno.readTextFile(page)));
