/** What an operation keeps with its output. It all counts against the quota, and no list shows it. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import { Kept } from "../../../ffi/algorithms/kept.ts";
import { ImageHandle } from "../../../ffi/handles/image.ts";
import type { Context } from "../../store/context.ts";
import { paddedBytes } from "../../store/images/geometry.ts";
import type { Plan } from "../planning/planner.ts";
import type { Place } from "../planning/route.ts";
import { traitsOf } from "../planning/shapes.ts";
import { imageShapeOf } from "./shapes_of.ts";

/** A plan with the images that its conversions pass through. */
export class Scratch implements Disposable {
  readonly hidden = new Map<Place, ImageHandle[]>();
  readonly #held: DisposableStack;

  /** @param key The plan holds for every request that gives the same. */
  constructor(context: Context, readonly plan: Plan, readonly key: string) {
    using held = new DisposableStack();
    if (plan.workingBytes > 0) held.use(context.claimMemory(plan.workingBytes));
    for (const [place, backends] of hiddenPlaces(plan)) {
      const shape = imageShapeOf(context.platform.library, place);
      const create = () => {
        const bytes = paddedBytes(shape);
        held.use(context.claimMemory(bytes));
        const image = ImageHandle.create(context.handle, shape, { backends: [...backends] });
        return held.adopt(image, () => context.discard(image, bytes));
      };
      this.hidden.set(place, Array.from({ length: place.split ? traitsOf(place.format).channels : 1 }, create));
    }
    this.#held = held.move();
  }

  [Symbol.dispose](): void {
    this.#held.dispose();
  }
}

/** Each with the backends that use it. */
function hiddenPlaces({ images, before, after, call, backend }: Plan): Map<Place, Set<Backend>> {
  const uses = [...before, ...after].flatMap((hop) => [[hop.from, hop.backend], [hop.to, hop.backend]] as const);
  const places = new Map<Place, Set<Backend>>();
  for (const [place, user] of [...uses, ...Object.values(call?.images ?? {}).map((it) => [it, backend] as const)]) {
    if (!Object.values(images).includes(place)) places.getOrInsert(place, new Set()).add(user);
  }
  return places;
}

/** The two parts last apart, so that naming one more result does not make an algorithm forget earlier frames. */
export class Workspace implements Disposable {
  constructor(readonly scratch: Scratch, readonly kept: Kept) {}

  /** Follows `earlier` with its parts that still fit. Those that are made anew go to `undo`. */
  static after(earlier: Workspace | undefined, scratch: Scratch, undo: DisposableStack): Workspace {
    if (earlier?.scratch === scratch) return earlier;
    const remembers = earlier?.scratch.plan.stateKey === scratch.plan.stateKey;
    return new Workspace(undo.use(scratch), remembers ? earlier.kept : undo.use(new Kept()));
  }

  /** Takes the place of what the output has. What it does not share with that goes to `retired`. */
  attachTo(output: { attachment: Disposable | undefined }, retired: DisposableStack): void {
    const old = output.attachment;
    output.attachment = this;
    if (!(old instanceof Workspace) || old === this) return;
    retired.use(old.scratch);
    if (old.kept !== this.kept) retired.use(old.kept);
  }

  [Symbol.dispose](): void {
    this.kept[Symbol.dispose]();
    this.scratch[Symbol.dispose]();
  }
}
