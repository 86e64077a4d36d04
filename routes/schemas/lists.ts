/** The lists that can be long. */
import { z } from "@hono/zod-openapi";
import { Id } from "../../src/base/fields.ts";
import { queryInteger } from "./common.ts";

export const pageQuery = {
  limit: queryInteger(1, "At most so many. By default the list is whole."),
  after: Id.optional().describe("Start after the item with this id, such as the `next` of the page before."),
};

export function pageOf<Item extends z.ZodType>(item: Item, id: string) {
  const next = Id.optional().describe("The `after` of the next page. Absent from the last.");
  return z.object({ items: z.array(item), next }).meta({ id, example: { items: [item.meta()?.example] } });
}
