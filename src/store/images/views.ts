import { VpiError } from "../../../ffi/errors.ts";
import type { Rectangle } from "../../../ffi/handles/image.ts";
import { invalid, ServiceError } from "../../base/errors.ts";
import { defaultBackends } from "../backends.ts";
import { checkInside } from "./geometry.ts";
import { type Anchor, StoredImage } from "./stored_image.ts";

/** Families are walked by recursion, here and in VPI. */
const MAX_VIEW_DEPTH = 64;

export function createView(parent: StoredImage, rect: Rectangle, wantedId?: string): StoredImage {
  const { context } = parent;
  const { library } = context.platform;
  if (!library.features.includes("views")) throw library.lacks("Creating a view");
  const id = context.images.freeId(wantedId);
  checkInside(parent, rect, "");
  checkDepth(parent, 1);
  parent.span?.region.checkIntact();

  using undo = new DisposableStack();
  const claim = undo.use(context.claim("images"));
  const handle = undo.use(withAdvice(parent, () => parent.handle.createView(rect, { backends: parent.backends })));
  const view = new StoredImage({ context, id, handle, claim }, parent.format.name);
  undo.move();
  view.anchor = { parent, x: rect.x, y: rect.y };
  return context.images.add(view);
}

/** The view keeps its size and its own views. */
export function moveView(
  view: StoredImage,
  to: Omit<Anchor, "parent"> & { parent?: StoredImage | undefined },
): Promise<void> {
  if (!view.anchor) throw new ServiceError("wrong_state", `${view.title} is not a view, so it cannot be moved`);
  const { parent = view.anchor.parent, x, y } = to;
  const rect = { x, y, width: view.width, height: view.height };
  if (lineage(parent).includes(view)) throw invalid("parent", `${view.title} cannot become a view of itself`);
  if (parent.format.value !== view.format.value) {
    const [own, other] = [view, parent].map(({ format: { name, colorSpec } }) =>
      colorSpec ? `${name} (${colorSpec})` : name
    );
    throw invalid("parent", `A view keeps its format. This one is ${own}, but "${parent.id}" is ${other}`);
  }
  checkInside(parent, rect, "");
  checkDepth(parent, generations(view));
  for (const image of [view, parent]) image.locks.checkUnlocked(image);
  parent.span?.region.checkIntact();

  withAdvice(parent, () => view.handle.setView(parent.handle, rect));
  const formerRoot = view.root;
  view.anchor = { parent, x, y };
  view.changed();
  // Until they are set again, its views may still lean on the former root.
  return view.realignViews(formerRoot);
}

/** On a Jetson, an image with memory of its own has views only if CPU and CUDA are all its backends. */
function withAdvice<T>(parent: StoredImage, makeView: () => T): T {
  try {
    return makeView();
  } catch (cause) {
    const usual = defaultBackends(parent.backends);
    if (!(cause instanceof VpiError) || parent.span || usual.length === parent.backends.length) throw cause;
    throw new ServiceError(
      "backend_unavailable",
      `${cause.message}. Views need a parent that was created with "backends": ${JSON.stringify(usual)}, or a wrapper`,
      { vpiStatus: cause.status, cause },
    );
  }
}

/** The image and all that it is a view of. */
function lineage(image: StoredImage): StoredImage[] {
  return image.anchor ? [image, ...lineage(image.anchor.parent)] : [image];
}

function generations(image: StoredImage): number {
  return 1 + image.views.values().reduce((most, view) => Math.max(most, generations(view)), 0);
}

function checkDepth(parent: StoredImage, added: number): void {
  if (lineage(parent).length - 1 + added <= MAX_VIEW_DEPTH) return;
  throw invalid("", `Views nest at most ${MAX_VIEW_DEPTH} deep. Take this one from "${parent.root.id}" instead`);
}
