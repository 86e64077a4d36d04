/** The schemas that follow from the operations' declarations. */
import { z } from "@hono/zod-openapi";
import { ArrayType, Backend, ImageFormat } from "../../src/base/names.ts";
import { OPERATIONS } from "../../src/operations/mod.ts";
import type { Operation, Request, Role } from "../../src/operations/declaration.ts";
import { either, quote } from "../../src/base/wording.ts";
import { ARRAY_EXAMPLE, ArrayInfo } from "./arrays.ts";
import { listOf } from "./common.ts";
import { IMAGE_EXAMPLE, ImageInfo } from "./images.ts";

/** `fast-corners` is `FastCorners`. */
export function titleOf({ name }: Operation): string {
  return name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function requestOf(operation: Operation): z.ZodType<Request> {
  const example = { input: "photo", output: "result", ...operation.example };
  return operation.schema.meta({ id: `${titleOf(operation)}Request`, description: `${operation.summary}.`, example });
}

function stepOf(operation: Operation) {
  // The default spares a Python client from naming the operation twice.
  const op = z.literal(operation.name).meta({ default: operation.name });
  return z.strictObject({ op, ...operation.schema.shape })
    .meta({ id: `${titleOf(operation)}Step`, description: `${operation.summary}.` });
}

type StepSchema = ReturnType<typeof stepOf>;

function opOf(step: unknown): unknown {
  return typeof step === "object" && step !== null && "op" in step ? step.op : undefined;
}

function unknownOp(op: unknown): string {
  const fault = op === undefined
    ? "This field is required"
    : `Unknown operation ${quote(typeof op === "string" ? op : JSON.stringify(op))}`;
  return `${fault}. Use ${either(OPERATIONS.map(({ name }) => name))}`;
}

export const Step = z.preprocess(
  (step) => {
    const op = opOf(step);
    return typeof op === "string" ? { ...step as object, op: op.toLowerCase() } : step;
  },
  z.discriminatedUnion("op", OPERATIONS.map(stepOf) as [StepSchema, ...StepSchema[]], {
    error: ({ code, input }) => code === "invalid_union" ? unknownOp(opOf(input)) : undefined,
  }).meta({ id: "PipelineStep" }),
) as z.ZodType as z.ZodType<Request & { op: string }>;

/** Steps as the engine takes them. */
export function stepsOf(requests: readonly z.output<typeof Step>[]) {
  return requests.map((request) => ({ operation: OPERATIONS.find(({ name }) => name === request.op)!, request }));
}

export const PipelineRequest = z.strictObject({ steps: z.array(Step).min(1) }).meta({
  id: "PipelineRequest",
  example: {
    steps: [
      { op: "convert", input: "photo", output: "grey", format: "U8" },
      { op: "fast-corners", input: "grey", output: "corners" },
    ],
  },
});

const milliseconds = z.number().meta({
  format: "double",
  description: "From the first submit to the end of the wait.",
});

const ObjectInfo = z.discriminatedUnion("kind", [ImageInfo, ArrayInfo]).meta({ id: "ObjectInfo" });
const ObjectKind = z.enum(["image", "array"]).meta({ id: "ObjectKind" });

const conversions = z.array(
  z.object({
    from: ImageFormat,
    to: ImageFormat,
    backend: Backend.optional(),
    step: z.int().optional().describe("In a pipeline, the step that needed it."),
  }).meta({
    id: "Conversion",
    description: "A conversion or copy through an image of the service's own. Without `backend`, the host did it.",
  }),
);

const done = {
  outputs: z.record(z.string(), ObjectInfo).meta({ id: "Outputs", description: "Every result, by its field." }),
  backend: Backend,
  conversions,
  milliseconds,
};

function exampleOf(output: object) {
  return { output, outputs: { output }, backend: "CPU", conversions: [], milliseconds: 0.42 };
}

const ImageResult = z.object({ output: ImageInfo, ...done }).meta({
  id: "ImageResult",
  example: exampleOf(IMAGE_EXAMPLE),
});

const ArrayResult = z.object({
  output: ArrayInfo,
  ...done,
  truncated: z.boolean().describe("The list filled its capacity, so there may have been more."),
}).meta({ id: "ArrayResult", example: { ...exampleOf(ARRAY_EXAMPLE), truncated: false } });

export const RESULTS: Record<Role["kind"], z.ZodType> = { image: ImageResult, array: ArrayResult };

export const PipelineResult = z.object({
  outputs: z.array(ObjectInfo).describe("One for each step."),
  backends: z.array(Backend).describe("One for each step."),
  conversions,
  milliseconds,
  truncatedOutputs: z.array(z.string()).describe("The ids of the lists that filled their capacity."),
}).meta({
  id: "PipelineResult",
  example: {
    ...{ outputs: [IMAGE_EXAMPLE, ARRAY_EXAMPLE], backends: ["CPU", "CPU"], conversions: [] },
    ...{ milliseconds: 0.9, truncatedOutputs: [] },
  },
});

const roles = z.array(
  z.object({
    field: z.string(),
    kind: ObjectKind,
    required: z.boolean(),
    types: z.array(ArrayType).optional().describe("Of an array that is read: those that it may have."),
    formats: z.array(ImageFormat).optional().describe("Of an image beside `input`: those that need no conversion."),
  }).meta({ id: "OperationRole", description: "A field of the request that names an object." }),
);

export const OperationList = listOf(
  z.object({
    name: z.string(),
    summary: z.string(),
    family: z.string().describe("A title under which to list it."),
    available: z.boolean().describe("Whether the loaded library can run it."),
    outputKind: ObjectKind,
    operands: roles,
    results: roles,
    backends: z.array(Backend).describe("Those that are documented to have it. `AUTO` chooses among them."),
    cpuFormats: z.array(ImageFormat).describe("What the CPU backend takes as input without a conversion."),
    defaults: z.record(z.string(), z.unknown()).meta({
      id: "OperationDefaults",
      type: "object",
      additionalProperties: true,
    }),
  }).meta({
    id: "OperationInfo",
    example: {
      name: "histogram",
      summary: "Count an image's values in even bins",
      family: "Basics",
      available: true,
      outputKind: "array",
      operands: [{ field: "input", kind: "image", required: true }],
      results: [{ field: "output", kind: "array", required: true }],
      backends: ["CPU", "CUDA"],
      cpuFormats: ["U8", "U16"],
      defaults: { start: 0 },
    },
  }),
  "OperationList",
);
