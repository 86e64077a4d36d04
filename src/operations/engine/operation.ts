import { z } from "@hono/zod-openapi";
import type { ArrayTypeName } from "../../../ffi/abi/elements.ts";
import type { Backend as BackendName } from "../../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { Algorithm, Job } from "../../../ffi/algorithms/algorithm.ts";
import type { ArrayHandle } from "../../../ffi/handles/array.ts";
import type { BufferHandle } from "../../../ffi/handles/buffer.ts";
import type { ImageHandle, ImageShape } from "../../../ffi/handles/image.ts";
import type { Library } from "../../../ffi/handles/library.ts";
import { Id } from "../../base/fields.ts";
import { Backend } from "../../base/names.ts";

export interface ArrayOutput {
  readonly type: ArrayTypeName;
  /** Of a new array. */
  readonly capacity: number;
  /** What an existing one must have. */
  readonly minCapacity: number;
  /** The size of the result. Without it the algorithm decides, and stops when the array is full. */
  readonly size?: number;
}

export interface Setting {
  readonly library: Library;
  readonly backend: BackendName;
}

/** The fields that every operation has. */
export interface Request {
  readonly input: string;
  readonly output: string;
  readonly backend?: BackendName | undefined;
}

type Values<Fields extends z.ZodRawShape> = z.output<z.ZodObject<Fields>>;

export interface Declaration<Fields extends z.ZodRawShape, Default extends keyof Values<Fields>, Output, Params> {
  /** The last part of its route, and its `op` in a pipeline. */
  readonly name: string;
  readonly summary: string;
  readonly fields: Fields;
  /** The values of optional fields that are left out. */
  readonly defaults: { readonly [Name in Default]-?: NonNullable<Values<Fields>[Name]> };
  readonly example: Values<Fields>;
  /** What VPI's CPU backend takes as input. Other backends are left to judge for themselves. */
  readonly cpuFormats: readonly ImageFormatName[];
  /** A format outside `cpuFormats` that these fields make acceptable after all. */
  alsoTakes?(input: ImageShape, fields: Values<Fields>): boolean;
  readonly algorithm: Algorithm<Output extends ImageShape ? ImageHandle : ArrayHandle, Params>;
  /** Checks all that can be known beforehand, and says what the output is and how to call VPI. */
  plan(
    input: ImageShape,
    fields: Values<Fields> & { [Name in Default]-?: NonNullable<Values<Fields>[Name]> },
    setting: Setting,
  ): { output: Output; params: NoInfer<Params> };
}

/** One planned call. The runner gives `submit` an output that matches. */
export interface Plan {
  readonly output: ImageShape | ArrayOutput;
  submit(job: Job<BufferHandle>): void;
}

/** A declaration without its type parameters: what routes, pipelines and the doctor work from. */
export interface Operation {
  readonly name: string;
  readonly summary: string;
  readonly outputKind: "image" | "array";
  readonly schema: z.ZodObject & z.ZodType<Request>;
  readonly defaults: Readonly<Record<string, unknown>>;
  readonly example: Readonly<Record<string, unknown>>;
  readonly cpuFormats: readonly ImageFormatName[];
  readonly algorithm: Pick<Algorithm<never, never>, "available">;
  /** `request` has passed `schema`, here and in `plan`. */
  takesOnCpu(input: ImageShape, request: Request): boolean;
  plan(input: ImageShape, request: Request, setting: Setting): Plan;
}

function declare<Output extends ImageShape | ArrayOutput>(outputKind: Operation["outputKind"]) {
  return <Fields extends z.ZodRawShape, Default extends keyof Values<Fields>, Params>(
    declaration: Declaration<Fields, Default, Output, Params>,
  ): Operation => {
    const { name, summary, fields, defaults, example, cpuFormats, algorithm } = declaration;
    const complete = (request: Request) =>
      ({ ...defaults, ...request }) as unknown as Parameters<typeof declaration.plan>[1];
    const schema = z.strictObject({
      input: Id.describe("The image to read."),
      output: Id.describe(`The ${outputKind} to write. It is created if it does not exist, and must fit if it does.`),
      backend: Backend.optional(),
      ...fields,
    }) as z.ZodType as Operation["schema"];
    return {
      ...{ name, summary, outputKind, schema, defaults, example, cpuFormats, algorithm },
      takesOnCpu: (input, request) =>
        cpuFormats.includes(input.format.name) || (declaration.alsoTakes?.(input, complete(request)) ?? false),
      plan(input, request, setting) {
        const { output, params } = declaration.plan(input, complete(request), setting);
        return { output, submit: (job) => algorithm.submit(job as Parameters<typeof algorithm.submit>[0], params) };
      },
    };
  };
}

export const imageOperation = declare<ImageShape>("image");
export const arrayOperation = declare<ArrayOutput>("array");
