/** What an operation declares. Its route, pipeline step, console form, conversions and manual row follow from it. */
import { z } from "@hono/zod-openapi";
import type { ArrayTypeName } from "../../ffi/abi/elements.ts";
import type { Backend } from "../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import type { Algorithm } from "../../ffi/algorithms/algorithm.ts";
import type { Scaling } from "../../ffi/algorithms/basic/convert_image_format.ts";
import type { ArrayHandle } from "../../ffi/handles/array.ts";
import type { BufferHandle } from "../../ffi/handles/buffer.ts";
import type { ImageHandle } from "../../ffi/handles/image.ts";
import { Id } from "../base/fields.ts";
import { Backend as BackendSchema, Names } from "../base/names.ts";
import type { Bench } from "./known_answer.ts";
import type { ArrayShape, Shape, Size } from "./planning/shapes.ts";
import type { Reading } from "./planning/working_format.ts";

/** A field that names an image or an array. */
export interface Role {
  readonly kind: "image" | "array";
  /** A sentence for the specification. */
  readonly about: string;
  readonly optional?: true;
}

/** `input` is read in one of the backend's formats. Any other has `like` or `formats`. */
export interface ImageOperand extends Role {
  readonly kind: "image";
  /** The default is `colour`. */
  readonly reads?: Reading;
  /** It must have the size of `input`, and is brought to the same format. */
  readonly like?: "input";
  readonly formats?: readonly ImageFormatName[];
  /**
   * Whether values are scaled to fit a narrower type, instead of being rounded and clamped. The default is true, except
   * for `grey`, where thresholds are in the image's own units.
   */
  readonly fitted?: boolean;
}

export interface ArrayOperand extends Role {
  readonly kind: "array";
  readonly types: readonly ArrayTypeName[];
  /** It may be one of the results too. The algorithm must then read it before it writes. */
  readonly mayBeResult?: true;
}

/** An image operand as the algorithm will get it. */
export interface WorkingImage extends Size {
  readonly format: ImageFormatName;
  /** The client's image. */
  readonly source: Shape;
}

/** By default an image result has the size and format of the client's `input`. */
export interface ImageResult extends Partial<Size> {
  readonly format?: ImageFormatName;
  /** What the algorithm writes, if that is not the result itself. A larger image is cut down from its top left. */
  readonly working?: Partial<Size> & { readonly format?: ImageFormatName };
  /** Is applied to what the algorithm wrote on its way to the result, in doubles. */
  readonly scaling?: Scaling | undefined;
}

export interface ArrayResult extends ArrayShape {
  /** What an existing array must have. `capacity` is that of a new one, and the default here. */
  readonly minCapacity?: number;
  /** The size of the result, which the engine then sets. */
  readonly size?: number;
  /** The algorithm stops when the array is full, so a full one may be incomplete. */
  readonly truncates?: true;
}

export interface Setting {
  readonly backend: Backend;
  /** Of VPI, such as `3.2.4`. */
  readonly version: string;
}

export interface Planned<Results, Params> {
  /** Also for optional results that the request does not name. */
  readonly results: Results;
  readonly params: Params;
  /** The most memory that the algorithm keeps or needs while it runs. It counts against the quota. */
  readonly workingBytes?: number;
  /** What is kept with the output is made anew when this, the backend or the input's shape changes. By default, `params`. */
  readonly settings?: unknown;
  /** Is applied to `input` on its way to the algorithm, in doubles. */
  readonly scaling?: Scaling | undefined;
}

/** The fields that every operation has. */
export interface Request {
  readonly input: string;
  readonly output: string;
  readonly backend?: Backend | "AUTO" | undefined;
  readonly autoConvert?: boolean | undefined;
}

type Operands = { readonly input: ImageOperand | ArrayOperand } & Readonly<Record<string, ImageOperand | ArrayOperand>>;
type Results = { readonly output: Role } & Readonly<Record<string, Role>>;
type Each<Roles, Image, Array, Absent = undefined> = {
  readonly [Name in keyof Roles]:
    | (Roles[Name] extends { kind: "image" } ? Image : Array)
    | (Roles[Name] extends { optional: true } ? Absent : never);
};
type Values<Fields extends z.ZodRawShape> = z.output<z.ZodObject<Fields>>;
type Given<Fields extends z.ZodRawShape, Default extends keyof Values<Fields>> = {
  readonly [Name in Default]-?: NonNullable<Values<Fields>[Name]>;
};

interface Declaration<In, Out, Fields extends z.ZodRawShape, Default extends keyof Values<Fields>, Params> {
  /** The last part of its route, and its `op` in a pipeline. */
  readonly name: string;
  readonly summary: string;
  readonly operands: In;
  readonly results: Out;
  readonly fields: Fields;
  /** The values of optional fields that are left out. */
  readonly defaults: Given<Fields, Default>;
  /** With ids for the required operands and results other than `input` and `output`. */
  readonly example: Values<Fields> & Partial<Record<NoInfer<keyof In | keyof Out>, string>>;
  /**
   * The backends that VPI has it on, each with the formats that it takes as `input` (none if that is an array).
   * Without `CPU` the default is `AUTO`, and the embedded library runs it on its CPU with CUDA's formats.
   */
  readonly backends: Readonly<Partial<Record<Backend, readonly ImageFormatName[]>>>;
  /** Rules out some of those formats for these fields. */
  takes?(
    format: ImageFormatName,
    fields: NoInfer<Values<Fields> & Given<Fields, Default>>,
    where: Setting & { source: Shape },
  ): boolean;
  /** The operation is a conversion itself, so that any route from its input to its output does the work. */
  readonly isConversion?: true;
  readonly algorithm: Algorithm<NoInfer<Each<In & Out, ImageHandle, ArrayHandle>>, Params>;
  /** Checks all that can be known beforehand. If it throws for one backend, `AUTO` tries the next. */
  plan(
    operands: NoInfer<Each<In, WorkingImage, ArrayShape>>,
    fields: NoInfer<Values<Fields> & Given<Fields, Default>>,
    setting: Setting,
  ): Planned<NoInfer<Each<Out, ImageResult, ArrayResult, never>>, NoInfer<Params>>;
  /** The doctor's check, on a known answer. It runs on each backend. */
  check(bench: Bench): Promise<void>;
}

/** A declaration without its type parameters: what the engine, the routes and the doctor work from. */
export interface Operation
  extends Pick<Declaration<Operands, Results, never, never, never>, "name" | "summary" | "operands" | "results"> {
  readonly schema: z.ZodObject & z.ZodType<Request>;
  readonly defaults: Readonly<Record<string, unknown>>;
  readonly example: Readonly<Record<string, unknown>>;
  readonly backends: Readonly<Partial<Record<Backend, readonly ImageFormatName[]>>>;
  readonly isConversion?: true;
  readonly algorithm: Algorithm<Readonly<Record<string, BufferHandle | undefined>>, unknown>;
  /** `fields` is a request that has passed `schema`, with the defaults. So it is in `plan`. */
  takes?(format: ImageFormatName, fields: object, where: Setting & { source: Shape }): boolean;
  plan(
    operands: Readonly<Record<string, WorkingImage | ArrayShape | undefined>>,
    fields: object,
    setting: Setting,
  ): Planned<Readonly<Record<string, ImageResult | ArrayResult>>, unknown>;
  check(bench: Bench): Promise<void>;
}

const BackendChoice = new Names("backend", [...BackendSchema.out.options, "AUTO"], /^VPI_BACKEND_/).schema(
  "BackendChoice",
  "Where to run. `AUTO` takes the first of the context's backends that accepts the work, accelerators before the CPU. " +
    "The default is `CPU`, or `AUTO` if VPI has the algorithm only on accelerators.",
);

function idsOf(roles: Readonly<Record<string, Role>>, more = "") {
  return Object.fromEntries(
    Object.entries(roles).map(([name, { about, optional }]) => {
      const id = Id.describe(about + more);
      return [name, optional ? id.optional() : id];
    }),
  );
}

export function operation<
  const In extends Operands,
  const Out extends Results,
  Fields extends z.ZodRawShape,
  Default extends keyof Values<Fields>,
  Params,
>(declaration: Declaration<In, Out, Fields, Default, Params>): Operation {
  const schema = z.strictObject({
    ...idsOf(declaration.operands),
    ...idsOf(declaration.results, " It is created if it does not exist, and must fit if it does."),
    backend: BackendChoice.optional(),
    autoConvert: z.boolean().optional().describe("With false, an image that would need a conversion is refused."),
    ...declaration.fields,
  });
  return { ...declaration, schema } as unknown as Operation;
}

/** The id that a request gives in one of the operation's roles, if any. */
export function idIn(request: Request, role: string): string | undefined {
  return (request as unknown as Record<string, string | undefined>)[role];
}
