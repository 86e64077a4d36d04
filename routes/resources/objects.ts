/** What the routes of images and arrays share. */
import type { StoredArray } from "../../src/store/arrays/stored_array.ts";
import type { StoredImage } from "../../src/store/images/stored_image.ts";
import type { StoredObject } from "../../src/store/stored_object.ts";
import { checkWrite, revisionHeaders } from "../http/conditions.ts";
import type { Exchange } from "../http/exchange.ts";
import { NO_CONTENT, type Reply } from "../http/reply.ts";
import { type Route, route } from "../http/route.ts";
import { deleteQuery } from "../schemas/objects.ts";
import { ARRAY, IMAGE } from "./paths.ts";

export interface Kind<Stored extends StoredObject = StoredObject> {
  /** As it appears in operation ids. */
  readonly title: "Image" | "Array";
  readonly path: string;
  /** The object in the request's path. */
  find(exchange: Exchange): Stored;
}

export const IMAGES: Kind<StoredImage> = {
  title: "Image",
  path: IMAGE,
  find: (exchange) => exchange.context.images.get(exchange.parameter("image")),
};

export const ARRAYS: Kind<StoredArray> = {
  title: "Array",
  path: ARRAY,
  find: (exchange) => exchange.context.arrays.get(exchange.parameter("array")),
};

/**
 * Runs `action` on the object in the request's path, as soon as no operation is using it. A read whose client
 * has left meanwhile does not run.
 */
export async function withObject<Stored extends StoredObject, T>(
  exchange: Exchange,
  kind: Kind<Stored>,
  action: (object: Stored) => T | Promise<T>,
): Promise<T> {
  const { context } = exchange;
  const find = () => [kind.find(exchange)] as const;
  if (!exchange.isRead) return await context.ordered(find, action);
  return await context.reading(find, action, context.isBusy(...find()) ? exchange.signal : undefined);
}

/** Checks the request's conditions and writes in one step. */
export function writeObject<Stored extends StoredObject>(
  exchange: Exchange,
  kind: Kind<Stored>,
  write: (object: Stored) => Promise<void>,
): Promise<Reply<never>> {
  return withObject(exchange, kind, async (object) => {
    checkWrite(exchange, object);
    const written = write(object);
    const headers = revisionHeaders(object);
    await written;
    return { ...NO_CONTENT, headers };
  });
}

export function deleteRoute(kind: Kind): Route {
  return route({
    method: "DELETE",
    path: kind.path,
    id: `delete${kind.title}`,
    summary: `Delete an ${kind.title.toLowerCase()}`,
    query: deleteQuery,
    conditional: true,
    answers: { 204: "It is deleted." },
    errors: kind === IMAGES ? [409, 412, 423] : [412, 423],
    handle: (exchange, { query }) =>
      withObject(exchange, kind, async (object) => {
        checkWrite(exchange, object);
        if (!query.force) object.checkDeletable();
        await object.delete();
        return NO_CONTENT;
      }),
  });
}
