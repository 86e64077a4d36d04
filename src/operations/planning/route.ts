/** Finds the conversions from one image to another: by VPI where a backend can, else by the host helper. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { Scaling } from "../../../ffi/algorithms/basic/convert_image_format.ts";
import { hasColour, keepingSpec, sameEncoding, sameSize, type Shape, traitsOf } from "./shapes.ts";
import { converts, mixes, UNSCALED } from "./vpi_conversions.ts";

/** An image that a plan uses. One of the service's own gets whichever backends its calls need. */
export interface Place extends Shape {
  /** Of a client's image. */
  readonly backends?: readonly Backend[] | undefined;
}

export interface Hop {
  readonly from: Place;
  readonly to: Place;
  readonly by: "convert" | "mix" | "host";
  /** The host needs the CPU's. */
  readonly backend: Backend;
  readonly scaling: Scaling;
  /** Values are multiplied by a power of two on their way `into` a narrower type, and divided on their way `back`. */
  readonly fit?: "into" | "back" | undefined;
}

/** What the library and the context offer. */
export interface Means {
  readonly backends: readonly Backend[];
  readonly canMix: boolean;
  hasFormat(format: ImageFormatName): boolean;
}

export interface RouteOptions extends Pick<Hop, "fit"> {
  /** Is used where it does as well as another. */
  readonly preferred: Backend;
  readonly scaling?: Scaling | undefined;
  /** In doubles, on the host. */
  readonly precise?: boolean | undefined;
}

const HOST_COST = 10;

/** The cheapest hops, at least one. Undefined if `from` or `to` has no backend that could take part. */
export function findRoute(from: Place, to: Place, means: Means, options: RouteOptions): Hop[] | undefined {
  const { preferred, scaling = UNSCALED, fit, precise } = options;
  // A copy of each end can have the backends that the end itself lacks.
  const [start, end] = [{ ...from, backends: undefined }, { ...to, backends: undefined }];
  const isPlain = scaling.scale === 1 && scaling.offset === 0 && scaling.policy === "CLAMP";
  const hostOnly = precise || fit !== undefined || !sameSize(from, to);
  const stops = isPlain && !hostOnly ? stopsBetween(from, to).filter(({ format }) => means.hasFormat(format)) : [];
  const places = [from, start, ...stops, end, to];
  const costOf = ({ by, backend }: Hop) =>
    by === "host" ? HOST_COST : backend === preferred ? 1 : backend === "CPU" ? 1.2 : 1.1;

  const hopsBetween = (a: Place, b: Place): Hop[] => {
    const isCopy = (a === from && b === start) || (a === end && b === to);
    const isWhole = (a === from || a === start) && (b === end || b === to);
    const shared = means.backends.filter((it) => [a, b].every(({ backends }) => backends?.includes(it) ?? true));
    const hop = { from: a, to: b, scaling: isWhole ? scaling : UNSCALED };
    return shared.flatMap((backend): Hop[] => {
      if (isCopy || !hostOnly) {
        if (converts(backend, a, b, hop.scaling)) return [{ ...hop, by: "convert", backend }];
        if (means.canMix && isPlain && mixes(backend, a, b)) return [{ ...hop, by: "mix", backend }];
      }
      // The host goes all the way at once, so that it rounds only once.
      const byHost = backend === "CPU" && (isWhole || isCopy);
      return byHost ? [{ ...hop, by: "host", backend, fit: isWhole ? fit : undefined }] : [];
    });
  };

  // Bellman and Ford's shortest path. A route never returns to its start, nor leaves its end.
  const best = new Map<Place, { hops: Hop[]; cost: number }>([[from, { hops: [], cost: 0 }]]);
  const hops = places.slice(0, -1).flatMap((a) => places.slice(1).flatMap((b) => a === b ? [] : hopsBetween(a, b)));
  for (const _ of places) {
    for (const hop of hops) {
      const before = best.get(hop.from);
      const cost = (before?.cost ?? Infinity) + costOf(hop);
      if (before && cost < (best.get(hop.to)?.cost ?? Infinity)) {
        best.set(hop.to, { hops: [...before.hops, hop], cost });
      }
    }
  }
  return best.get(to)?.hops;
}

/** Formats that a route may pass through without losing anything that its end would have. */
function stopsBetween(from: Shape, to: Shape): Shape[] {
  const [a, b] = [traitsOf(from.format), traitsOf(to.format)];
  let formats: ImageFormatName[] = [];
  if (a.model === "rgb" || b.model === "rgb") {
    formats = a.reversed || b.reversed ? ["BGRA8", "BGR8", "RGBA8", "RGB8"] : ["RGBA8", "RGB8"];
    if (a.channels === 4 && b.channels === 4) formats = formats.filter((format) => format.includes("A"));
    // Between 16 bits or limited luma and colour, a stop would clamp or leave the range as it is.
    if ([a, b].some((it) => !hasColour(it) && (it.sample !== "u8" || it.limited))) formats = [];
  } else if ((a.model === "ycbcr" ? b : b.model === "ycbcr" ? a : undefined)?.model === "grey") {
    if (a.sample === "u8" && b.sample === "u8" && !from.colorSpec && !to.colorSpec) formats = ["Y8_ER"];
  }
  const { width, height } = from;
  return formats.map((format) => ({ width, height, ...keepingSpec(format, from) }))
    .filter((stop) => !sameEncoding(stop, from) && !sameEncoding(stop, to));
}
