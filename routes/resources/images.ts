import { shapeOf } from "../../src/store/images/geometry.ts";
import { createImage } from "../../src/store/images/create.ts";
import { createView, moveView } from "../../src/store/images/views.ts";
import { created, ok } from "../http/reply.ts";
import { route, type RouteGroup } from "../http/route.ts";
import { ImageInfo, ImageList, ImageRequest, ViewMove, ViewRequest } from "../schemas/images.ts";
import { pageQuery } from "../schemas/lists.ts";
import { getImageData, putImageData, uploadImage } from "./image_data.ts";
import { listPage } from "./lists.ts";
import { deleteRoute, IMAGES, withObject } from "./objects.ts";
import { CONTEXT, IMAGE, locationOf } from "./paths.ts";
import { ticketFor } from "./tickets.ts";

export const images: RouteGroup = {
  name: "Images",
  description: "Images in any of VPI's predefined formats, their pixels, and views of them.",
  routes: [
    route({
      method: "GET",
      path: `${CONTEXT}/images`,
      id: "listImages",
      summary: "List a context's images",
      query: pageQuery,
      result: ImageList,
      answers: { 200: "The images, oldest first." },
      handle: (exchange, { query }) =>
        listPage(exchange, exchange.context.images, query, (image) => image.describe(true)),
    }),
    route({
      method: "POST",
      path: `${CONTEXT}/images`,
      id: "createImage",
      summary: "Create an image",
      description: "It is zeroed, unless `memory` makes it a wrapper of a region.",
      body: ImageRequest,
      result: ImageInfo,
      answers: { 201: "The new image." },
      errors: [409, 501, 507],
      handle({ service, context }, { body }) {
        const image = createImage(context, shapeOf(service.library, body), body);
        return created(locationOf(context, "image", image.id), image.describe());
      },
    }),
    route({
      method: "GET",
      path: IMAGE,
      id: "getImage",
      summary: "Describe an image",
      admits: ticketFor(IMAGES),
      result: ImageInfo,
      answers: { 200: "The image's metadata, whatever locks it has." },
      handle: (exchange) => ok(IMAGES.find(exchange).describe()),
    }),
    uploadImage,
    deleteRoute(IMAGES),
    getImageData,
    putImageData,
    route({
      method: "POST",
      path: `${IMAGE}/views`,
      id: "createView",
      summary: "Create a view of a rectangle",
      description: "A view is an image that shares its parent's memory and locks.",
      body: ViewRequest,
      result: ImageInfo,
      answers: { 201: "The new view." },
      errors: [409, 423, 501, 507],
      async handle(exchange, { body }) {
        const view = await withObject(exchange, IMAGES, (parent) => createView(parent, body, body.id).describe());
        return created(locationOf(exchange.context, "image", view.id), view);
      },
    }),
    route({
      method: "PUT",
      path: `${IMAGE}/view`,
      id: "moveView",
      summary: "Move a view, also to another parent",
      body: ViewMove,
      result: ImageInfo,
      answers: { 200: "The view in its new place." },
      errors: [409, 423, 501],
      handle(exchange, { body: { parent, x, y } }) {
        const { context } = exchange;
        const find = () =>
          [IMAGES.find(exchange), parent === undefined ? undefined : context.images.get(parent)] as const;
        return context.ordered(find, async (view, parent) => {
          await moveView(view, { parent, x, y });
          return ok(view.describe());
        });
      },
    }),
  ],
};
