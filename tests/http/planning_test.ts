/** Planning needs no library, so these tests can have any device. */
import { assert, assertEquals, assertThrows } from "@std/assert";
import { ServiceError } from "../../src/base/errors.ts";
import { FORMAT_NAMES } from "../../src/base/names.ts";
import { OPERATIONS } from "../../src/operations/mod.ts";
import { planStep } from "../../src/operations/planning/plan.ts";
import type { Named, Platform } from "../../src/operations/planning/planner.ts";
import { storedAs } from "../../src/operations/planning/shapes.ts";

const LAPTOP: Platform = {
  backends: ["CPU"],
  version: "3.2.4",
  runsAllOnCpu: true,
  canMix: true,
  hasFormat: () => true,
};
const ORIN: Platform = { ...LAPTOP, backends: ["CPU", "CUDA", "PVA", "VIC"], runsAllOnCpu: false };
const NANO: Platform = { ...ORIN, version: "1.2.3", canMix: false, hasFormat: (format) => !format.endsWith("p") };

function plan(platform: Platform, name: string, format: string, fields = {}, image = {}) {
  const operation = OPERATIONS.find((it) => it.name === name)!;
  const request = operation.schema.parse({ ...operation.example, input: "in", output: "out", ...fields });
  const named = { input: { width: 640, height: 480, format, backends: platform.backends, ...image }, output: null };
  return planStep(operation, request, named as Named, platform);
}

/** Such as "RGB8 mix@CPU RGB8p". */
function story(...args: Parameters<typeof plan>): string {
  const { before, call, after, backend } = plan(...args);
  const told = (hops: typeof before) => hops.map((hop) => `${hop.by}@${hop.backend} ${storedAs(hop.to)}`);
  return [args[2], ...told(before), ...call ? [`RUN@${backend}`] : [], ...told(after)].join(" ");
}

Deno.test("a format that the backend takes goes straight in", () => {
  assertEquals(story(LAPTOP, "gaussian", "U8"), "U8 RUN@CPU");
  assertEquals(story(LAPTOP, "convert", "NV12_ER", { format: "RGB8" }), "NV12_ER RUN@CPU");
  assertEquals(story(ORIN, "rescale", "YUYV", { backend: "VIC" }), "YUYV RUN@VIC");
});

Deno.test("any other goes through the format that loses least, by VPI where it can", () => {
  assertEquals(story(LAPTOP, "gaussian", "RGB8"), "RGB8 mix@CPU RGB8p RUN@CPU mix@CPU RGB8");
  assertEquals(story(LAPTOP, "gaussian", "BGRA8"), "BGRA8 mix@CPU BGRA8p RUN@CPU mix@CPU BGRA8");
  assertEquals(story(LAPTOP, "gaussian", "F64"), "F64 host@CPU F32 RUN@CPU host@CPU F64");
  assertEquals(story(LAPTOP, "rescale", "YUYV"), "YUYV host@CPU NV24 RUN@CPU host@CPU YUYV");
  assertEquals(story(LAPTOP, "fast-corners", "RGB8"), "RGB8 convert@CPU U8 RUN@CPU");
  assertEquals(story(LAPTOP, "fast-corners", "NV12"), "NV12 host@CPU U8 RUN@CPU");
  assertEquals(story(LAPTOP, "convert", "RGB8p", { format: "U8" }), "RGB8p mix@CPU RGB8 convert@CPU U8");
});

Deno.test("where only grey is taken, a filter runs on each channel", () => {
  assertEquals(story(ORIN, "box", "RGB8", { backend: "CUDA" }), "RGB8 mix@CUDA U8 RUN@CUDA mix@CUDA RGB8");
  assertEquals(story(NANO, "box", "RGB8"), "RGB8 host@CPU U8 RUN@CPU host@CPU RGB8");
  assertEquals(story(LAPTOP, "box", "2F32"), "2F32 mix@CPU F32 RUN@CPU mix@CPU 2F32");
});

Deno.test("an upload, which lacks VIC, is copied to an image that has it", () => {
  const uploaded = { backends: ["CPU", "CUDA"] };
  assertEquals(story(ORIN, "flip", "NV12", { backend: "VIC" }, uploaded), "NV12 convert@CUDA NV12 RUN@VIC");
  assertEquals(
    story(ORIN, "histogram", "YUYV", {}, uploaded),
    "YUYV convert@CPU YUYV convert@VIC Y8_ER convert@CPU U8 RUN@CPU",
  );
});

Deno.test("AUTO takes an accelerator that accepts the work, and else the CPU", () => {
  const chosen = (platform: Platform, format: string, fields = {}) =>
    plan(platform, "rescale", format, { backend: "AUTO", ...fields }).backend;
  const withVic: Platform = { ...ORIN, backends: ["CPU", "VIC"] };
  assertEquals([chosen(LAPTOP, "U8"), chosen(ORIN, "U8"), chosen(ORIN, "YUYV")], ["CPU", "CUDA", "VIC"]);
  assertEquals([chosen(withVic, "U8"), chosen(withVic, "U8", { interpolation: "NEAREST" })], ["VIC", "CPU"]);
  assertEquals([chosen(withVic, "F32"), chosen(withVic, "U16"), chosen(withVic, "2F32")], ["CPU", "VIC", "CPU"]);
  assertThrows(() => plan(ORIN, "box", "U8", { backend: "AUTO", size: 4 }), ServiceError, "odd");
});

Deno.test("every format of grey or colour has a way to every other, and into each basic operation", () => {
  const formats = FORMAT_NAMES.all.filter((name) => !name.startsWith("2"));
  for (const platform of [LAPTOP, ORIN]) {
    for (const from of formats) {
      for (const to of formats) assertEquals(plan(platform, "convert", from, { format: to }).images.output?.format, to);
      for (const name of ["rescale", "flip", "gaussian", "box"]) {
        assertEquals(plan(platform, name, from, { backend: "AUTO" }).images.output?.format, from);
      }
      for (const name of ["histogram", "fast-corners"]) assert(plan(platform, name, from).arrayResults.output);
    }
  }
});
