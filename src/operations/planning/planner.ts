/** Plans one step on one backend: from shapes to calls, conversions included. Nothing here touches a library or an object. */
import type { Backend } from "../../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { Scaling } from "../../../ffi/algorithms/basic/convert_image_format.ts";
import { invalid } from "../../base/errors.ts";
import type { ArrayResult, ImageOperand, ImageResult, Operation, Request, WorkingImage } from "../declaration.ts";
import * as refusals from "./refusals.ts";
import { findRoute, type Hop, type Means, type Place, type RouteOptions } from "./route.ts";
import { type ArrayShape, type Encoding, fitsGrid, holds, keepingSpec, onGrid, sameEncoding } from "./shapes.ts";
import { sameSize, storedAs, traitsOf } from "./shapes.ts";
import { losesData, workingFormat } from "./working_format.ts";

export type ArrayPlace = ArrayShape & { readonly backends?: readonly Backend[] | undefined };

export interface Platform extends Means {
  readonly version: string;
  readonly runsAllOnCpu: boolean;
}

/** The objects that a request names, by role. A result that does not exist yet is null. */
export type Named = Readonly<Record<string, Place | ArrayPlace | null>>;

export interface Plan {
  readonly backend: Backend;
  /** The client's images, by role. Any other place in a hop is an image of the service's own. */
  readonly images: Readonly<Record<string, Place>>;
  readonly arrayResults: Readonly<Record<string, ArrayResult>>;
  readonly before: readonly Hop[];
  /** With the images that the algorithm gets, by role. Undefined if the hops do all the work. */
  readonly call: { readonly images: Readonly<Record<string, Place>>; readonly params: unknown } | undefined;
  readonly after: readonly Hop[];
  readonly workingBytes: number;
  /** The algorithm sees less of an image than it would read. */
  readonly lossy: boolean;
  /** What is kept from an earlier run can be used if this is the same. */
  readonly stateKey: string;
}

/** The formats that a backend takes, or undefined if it is not known to have the algorithm. */
export function formatsOn({ backends }: Operation, backend: Backend, runsAllOnCpu: boolean) {
  return backends[backend] ?? (backend === "CPU" && runsAllOnCpu ? backends.CUDA : undefined);
}

export class Planner {
  readonly #fields: object;
  readonly #images: Record<string, Place> = {};
  readonly #working: Record<string, Place> = {};
  /** Whether `input` was scaled to fit a narrower type. */
  #fitted = false;
  #lossy = false;

  constructor(
    readonly operation: Operation,
    readonly request: Request,
    readonly named: Named,
    readonly platform: Platform,
    readonly backend: Backend,
  ) {
    this.#fields = { ...operation.defaults, ...request };
  }

  plan(): Plan {
    const { operation, named, backend, platform: { version, runsAllOnCpu } } = this;
    if (backend === "CPU" && !formatsOn(operation, backend, runsAllOnCpu)) throw refusals.notOnCpu(operation);
    const operands = Object.fromEntries(
      Object.entries(operation.operands).filter(([role]) => named[role]).map(([role, operand]) => [
        role,
        operand.kind === "image" ? this.#chooseFormat(role, operand) : this.#checkArray(role, operand.types),
      ]),
    );
    const planned = operation.plan(operands, this.#fields, { backend, version });
    const { params, settings = params, workingBytes = 0 } = planned;
    const before = Object.keys(this.#images).flatMap((role) => this.#bring(role, planned.scaling));

    const arrayResults: Record<string, ArrayResult> = {};
    const after = Object.entries(planned.results).filter(([role]) => role in named).flatMap(([role, result]) => {
      if (!("type" in result)) return this.#deliver(role, result, params);
      this.#checkArray(role);
      arrayResults[role] = result;
      return [];
    });
    const { input = named.input } = this.#working;
    const stateKey = JSON.stringify([operation.name, backend, { ...input, backends: undefined }, settings]);
    const call = operation.isConversion && after.length > 0 ? undefined : { images: this.#working, params };
    return {
      backend,
      images: this.#images,
      arrayResults,
      before,
      call,
      after,
      workingBytes,
      lossy: this.#lossy,
      stateKey,
    };
  }

  #checkArray(role: string, types?: readonly ArrayShape["type"][]): ArrayShape {
    const array = this.named[role] as ArrayPlace;
    if (types && !types.includes(array.type)) throw refusals.wrongArray(this, role, array, types);
    if (array?.backends?.includes(this.backend) === false) throw refusals.lacksBackend(this, role, array.backends);
    return array;
  }

  #chooseFormat(role: string, operand: ImageOperand): WorkingImage {
    const source = this.#images[role] = this.named[role] as Place;
    let encoding: Encoding | undefined = source;
    if (operand.like) {
      const { input } = this.#images;
      if (!sameSize(source, input!)) throw refusals.unlike(this, role, source, input!);
      const isPair = ({ format }: Encoding) => traitsOf(format).model === "pair";
      encoding = isPair(source) === isPair(input!) ? this.#working.input : undefined;
    } else {
      const offered = operand.formats ?? this.#inputFormats(source);
      if (offered) encoding = workingFormat(source, offered, operand.reads ?? "colour");
    }
    if (!encoding) throw refusals.senseless(this, role, source);
    this.#lossy ||= losesData(source, encoding, operand.reads ?? "colour");
    const { format, colorSpec, split } = encoding;
    const size = onGrid(source, format);
    this.#working[role] = { ...size, format, colorSpec, split };
    return { ...size, format: storedAs(encoding), source };
  }

  /** Undefined where any will do, or where the backend is left to judge for itself. */
  #inputFormats(source: Place): readonly ImageFormatName[] | undefined {
    const { operation, backend, platform: { version, runsAllOnCpu, hasFormat } } = this;
    if (operation.isConversion) return undefined;
    return formatsOn(operation, backend, runsAllOnCpu)?.filter((format) =>
      (format === source.format || hasFormat(format)) &&
      (operation.takes?.(format, this.#fields, { backend, version, source }) ?? true)
    );
  }

  /** The hops that take an operand to the algorithm. */
  #bring(role: string, scaling: Scaling | undefined): Hop[] {
    const [source, working] = [this.#images[role]!, this.#working[role]!];
    const { reads, like, fitted = reads !== "grey" } = this.operation.operands[role] as ImageOperand;
    const own = role === "input" ? scaling : undefined;
    if (this.operation.isConversion || (!own && this.#isUsable(source, working))) {
      this.#working[role] = source;
      return [];
    }
    const [from, to] = [traitsOf(source.format).sample, traitsOf(storedAs(working)).sample];
    const narrows = !own && !holds(to, from) && !to.startsWith("f");
    if (role === "input") this.#fitted = narrows && fitted;
    const fit = this.#fitted && (like || role === "input") ? "into" : undefined;
    return this.#route(role, source, working, { scaling: own, precise: own !== undefined, fit });
  }

  /** The hops that take what the algorithm wrote to a result. */
  #deliver(role: string, result: ImageResult, params: unknown): Hop[] {
    const [source, input] = [this.#images.input!, this.#working.input!];
    const { width = source.width, height = source.height } = result;
    const encoding = keepingSpec(result.format ?? source.format, source);
    if (!fitsGrid({ width, height }, encoding.format)) {
      const field = result.format ? "format" : fitsGrid({ width, height: 2 }, encoding.format) ? "height" : "width";
      throw invalid(field, refusals.offGrid({ width, height, ...encoding }));
    }
    const existing = this.named[role] as Place | null;
    const fits = existing && existing.format === encoding.format && sameSize(existing, { width, height });
    const target = this.#images[role] = fits ? existing : { width, height, ...encoding };

    if (this.operation.isConversion) {
      this.#working[role] = target;
      const hops = this.#find(role, source, target, { scaling: params as Scaling });
      const [{ by, backend } = {} as Partial<Hop>, second] = hops;
      const isKnown = this.operation.backends[this.backend] !== undefined;
      if (!isKnown || (by === "convert" && backend === this.backend && !second)) return [];
      return this.#allowed(role, source, target, hops);
    }
    const { format: other = result.format, ...size } = result.working ?? {};
    const { format, colorSpec, split } = other ? { ...keepingSpec(other, input), split: undefined } : input;
    const working = { ...onGrid({ width, height, ...size }, format), format, colorSpec, split };
    const { scaling } = result;
    const isDirect = !scaling && this.#isUsable(target, working);
    this.#working[role] = isDirect ? target : working;
    const fit = this.#fitted && !other ? "back" : undefined;
    return isDirect ? [] : this.#route(role, working, target, { scaling, precise: scaling !== undefined, fit });
  }

  #isUsable(image: Place, as: Place): boolean {
    return sameEncoding(image, as) && sameSize(image, as) && (image.backends?.includes(this.backend) ?? true);
  }

  #route(role: string, from: Place, to: Place, options: Omit<RouteOptions, "preferred">): Hop[] {
    return this.#allowed(role, from, to, this.#find(role, from, to, options));
  }

  #find(role: string, from: Place, to: Place, options: Omit<RouteOptions, "preferred">): Hop[] {
    const hops = findRoute(from, to, this.platform, { ...options, preferred: this.backend });
    if (!hops) throw refusals.lacksBackend(this, role, (from.backends ?? to.backends)!);
    return hops;
  }

  #allowed(role: string, from: Place, to: Place, hops: Hop[]): Hop[] {
    if (this.request.autoConvert === false) throw refusals.needsConversion(this, role, from, to);
    return hops;
  }
}
