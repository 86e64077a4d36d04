import { createArray } from "../../src/store/arrays/create.ts";
import { created, ok } from "../http/reply.ts";
import { route, type RouteGroup } from "../http/route.ts";
import { ArrayChange, ArrayInfo, ArrayList, ArrayRequest } from "../schemas/arrays.ts";
import { pageQuery } from "../schemas/lists.ts";
import { getArrayData, putArrayData } from "./array_data.ts";
import { listPage } from "./lists.ts";
import { ARRAYS, deleteRoute, withObject } from "./objects.ts";
import { ARRAY, CONTEXT, locationOf } from "./paths.ts";
import { ticketFor } from "./tickets.ts";

export const arrays: RouteGroup = {
  name: "Arrays",
  description: "Lists of numbers or structs, such as keypoints, with a fixed capacity.",
  routes: [
    route({
      method: "GET",
      path: `${CONTEXT}/arrays`,
      id: "listArrays",
      summary: "List a context's arrays",
      query: pageQuery,
      result: ArrayList,
      answers: { 200: "The arrays, oldest first." },
      handle: (exchange, { query }) =>
        listPage(exchange, exchange.context.arrays, query, (array) => array.describe(true)),
    }),
    route({
      method: "POST",
      path: `${CONTEXT}/arrays`,
      id: "createArray",
      summary: "Create an array",
      description: "It is zeroed and has size 0, unless `memory` makes it a wrapper of a region.",
      body: ArrayRequest,
      result: ArrayInfo,
      answers: { 201: "The new array." },
      errors: [409, 501, 507],
      handle({ context }, { body }) {
        const array = createArray(context, body);
        return created(locationOf(context, "array", array.id), array.describe());
      },
    }),
    route({
      method: "GET",
      path: ARRAY,
      id: "getArray",
      summary: "Describe an array",
      admits: ticketFor(ARRAYS),
      result: ArrayInfo,
      answers: { 200: "The array's metadata, whatever locks it has." },
      handle: (exchange) => ok(ARRAYS.find(exchange).describe()),
    }),
    route({
      method: "PATCH",
      path: ARRAY,
      id: "updateArray",
      summary: "Set an array's size",
      body: ArrayChange,
      takesLock: true,
      result: ArrayInfo,
      answers: { 200: "The array as it is now." },
      errors: [409, 423],
      handle: (exchange, { body }) =>
        withObject(exchange, ARRAYS, (array) => {
          array.resize(body.size, exchange.lockId);
          return ok(array.describe());
        }),
    }),
    deleteRoute(ARRAYS),
    getArrayData,
    putArrayData,
  ],
};
