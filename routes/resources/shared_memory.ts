import { Region } from "../../src/store/region.ts";
import { created, NO_CONTENT, ok } from "../http/reply.ts";
import { route, type RouteGroup } from "../http/route.ts";
import { ArrayInfo, ArrayMemory } from "../schemas/arrays.ts";
import { ImageInfo, ImageMemory } from "../schemas/images.ts";
import { pageQuery } from "../schemas/lists.ts";
import { RegionInfo, RegionList, RegionRequest } from "../schemas/regions.ts";
import { listPage } from "./lists.ts";
import { ARRAYS, IMAGES, withObject } from "./objects.ts";
import { ARRAY, CONTEXT, IMAGE, locationOf } from "./paths.ts";

const REGIONS = `${CONTEXT}/regions`;

export const sharedMemory: RouteGroup = {
  name: "Shared memory",
  description: "A region is a file that a process on the device can map. An image or array created with `memory` " +
    "wraps a part of it, with no copy.",
  routes: [
    route({
      method: "GET",
      path: REGIONS,
      id: "listRegions",
      summary: "List a context's regions",
      query: pageQuery,
      result: RegionList,
      answers: { 200: "The regions, oldest first." },
      handle: (exchange, { query }) =>
        listPage(exchange, exchange.context.regions, query, (region) => region.describe()),
    }),
    route({
      method: "POST",
      path: REGIONS,
      id: "createRegion",
      summary: "Create a region",
      description: "Its space is reserved at once, and zeroed.",
      body: RegionRequest,
      result: RegionInfo,
      answers: { 201: "The new region." },
      errors: [409, 501, 507],
      async handle({ context }, { body }) {
        const region = await Region.create(context, body);
        return created(locationOf(context, "region", region.id), region.describe());
      },
    }),
    route({
      method: "GET",
      path: `${REGIONS}/{region}`,
      id: "getRegion",
      summary: "Describe a region",
      result: RegionInfo,
      answers: { 200: "The region." },
      handle: (exchange) => ok(exchange.context.regions.get(exchange.parameter("region")).describe()),
    }),
    route({
      method: "DELETE",
      path: `${REGIONS}/{region}`,
      id: "deleteRegion",
      summary: "Delete a region that nothing wraps",
      answers: { 204: "Its file is removed." },
      errors: [409],
      handle(exchange) {
        exchange.context.regions.get(exchange.parameter("region")).delete();
        return NO_CONTENT;
      },
    }),
    route({
      method: "PUT",
      path: `${IMAGE}/memory`,
      id: "rebindImage",
      summary: "Point an image wrapper at other memory",
      body: ImageMemory,
      result: ImageInfo,
      answers: { 200: "The image in its new place. Its views have followed." },
      errors: [409, 423, 501],
      handle: async (exchange, { body }) =>
        await withObject(exchange, IMAGES, async (image) => {
          await image.rebind(body);
          return ok(image.describe());
        }),
    }),
    route({
      method: "PUT",
      path: `${ARRAY}/memory`,
      id: "rebindArray",
      summary: "Point an array wrapper at other memory",
      body: ArrayMemory,
      result: ArrayInfo,
      answers: { 200: "The array in its new place." },
      errors: [409, 423, 501],
      handle: (exchange, { body }) =>
        withObject(exchange, ARRAYS, (array) => {
          array.rebind(body);
          return ok(array.describe());
        }),
    }),
  ],
};
