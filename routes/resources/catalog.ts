import { z } from "@hono/zod-openapi";
import { SWIZZLES } from "../../ffi/abi/data_layout.ts";
import { arrayTypesOf, describeArrayType, describeFormat, resolvePacking } from "../../src/catalog.ts";
import { ServiceError } from "../../src/base/errors.ts";
import * as names from "../../src/base/names.ts";
import type { Exchange } from "../http/exchange.ts";
import { list, ok } from "../http/reply.ts";
import { route, type RouteGroup } from "../http/route.ts";
import * as schemas from "../schemas/catalog.ts";
import { queryInteger } from "../schemas/common.ts";

function nameInPath<Name extends string>(exchange: Exchange, known: names.Names<Name>): Name {
  const text = exchange.parameter("name");
  const name = known.find(text);
  if (name === undefined) throw new ServiceError("not_found", known.explain(text));
  return name;
}

export const catalog: RouteGroup = {
  name: "Formats",
  description: "Image formats, array types and data layout, as the loaded library describes them.",
  routes: [
    route({
      method: "GET",
      path: "/v1/formats",
      id: "listFormats",
      summary: "List the image formats",
      query: {
        width: queryInteger(1, "With `height`, adds the sizes of such an image in each format that allows it."),
        height: queryInteger(1, "Goes with `width`."),
      },
      result: schemas.FormatList,
      answers: { 200: "VPI's predefined formats." },
      handle: ({ service: { library } }, { query }) =>
        list(names.FORMAT_NAMES.all, (name) => {
          const { x, y } = library.format(name).grid;
          const offGrid = query.width && query.height && (query.width % x || query.height % y);
          return describeFormat(library, name, offGrid ? {} : query);
        }),
    }),
    route({
      method: "GET",
      path: "/v1/formats/{name}",
      id: "getFormat",
      summary: "Describe an image format",
      parameters: { name: names.ImageFormat },
      query: {
        width: queryInteger(1, "With `height`, adds `byteLength` and the planes' sizes for such an image."),
        height: queryInteger(1, "Goes with `width`."),
      },
      result: schemas.FormatInfo,
      answers: { 200: "The format." },
      handle: (exchange, { query }) =>
        ok(describeFormat(exchange.service.library, nameInPath(exchange, names.FORMAT_NAMES), query)),
    }),
    route({
      method: "GET",
      path: "/v1/array-types",
      id: "listArrayTypes",
      summary: "List the array types",
      result: schemas.ArrayTypeList,
      answers: { 200: "Those that the loaded library has." },
      handle: ({ service: { library } }) => list(arrayTypesOf(library), (name) => describeArrayType(library, name)),
    }),
    route({
      method: "GET",
      path: "/v1/array-types/{name}",
      id: "getArrayType",
      summary: "Describe an array type",
      parameters: { name: names.ArrayType },
      result: schemas.ArrayTypeInfo,
      answers: { 200: "The size and fields of its elements." },
      errors: [501],
      handle: (exchange) =>
        ok(describeArrayType(exchange.service.library, nameInPath(exchange, names.ARRAY_TYPE_NAMES))),
    }),
    route({
      method: "GET",
      path: "/v1/packings",
      id: "listPackings",
      summary: "List the packings",
      result: schemas.PackingList,
      answers: { 200: "Every way in which VPI can lay out a pixel's components." },
      handle: ({ service }) => list(names.PACKING_NAMES.all, (name) => service.library.dataLayout.packing(name)),
    }),
    route({
      method: "POST",
      path: "/v1/packings/resolve",
      id: "resolvePacking",
      summary: "Find the packing with given components",
      body: schemas.PackingRequest,
      result: schemas.PackingInfo,
      answers: { 200: "What `vpiMakePacking` gives." },
      handle: ({ service }, { body }) => ok(resolvePacking(service.library, body)),
    }),
    route({
      method: "GET",
      path: "/v1/packings/{name}",
      id: "getPacking",
      summary: "Describe a packing",
      parameters: { name: z.string().meta({ example: "X8_Y8_Z8" }) },
      result: schemas.PackingInfo,
      answers: { 200: "The packing." },
      handle: (exchange) => ok(exchange.service.library.dataLayout.packing(nameInPath(exchange, names.PACKING_NAMES))),
    }),
    route({
      method: "GET",
      path: "/v1/swizzles",
      id: "listSwizzles",
      summary: "List the swizzles that VPI has names for",
      result: schemas.SwizzleList,
      answers: { 200: "The swizzles." },
      handle: ({ service }) => list(Object.keys(SWIZZLES), (name) => service.library.dataLayout.swizzle(name)),
    }),
    route({
      method: "GET",
      path: "/v1/swizzles/{name}",
      id: "getSwizzle",
      summary: "Describe any swizzle",
      parameters: { name: schemas.SwizzleName.meta({ description: "Four of `XYZW01`.", example: "ZYXW" }) },
      result: schemas.SwizzleInfo,
      answers: { 200: "What `vpiMakeSwizzle` gives." },
      handle(exchange) {
        const text = exchange.parameter("name");
        const name = names.swizzleNamed(text);
        if (!name) throw new ServiceError("not_found", names.unknownSwizzle(text));
        return ok(exchange.service.library.dataLayout.swizzle(name));
      },
    }),
  ],
};
