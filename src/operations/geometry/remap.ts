import { remap as algorithm } from "../../../ffi/algorithms/geometry/remap.ts";
import { FILTERED, IMAGE_OUTPUT } from "../common.ts";
import { operation } from "../declaration.ts";
import { CARD, expectPixels } from "../known_answer.ts";
import { suitsShift } from "../signed.ts";
import { planRemap, REMAP_BACKENDS, SAMPLING_DEFAULTS, SAMPLING_FIELDS } from "./remapping.ts";

export const remap = operation({
  name: "remap",
  summary: "Move pixels to where a map says",
  operands: {
    input: FILTERED,
    map: { kind: "image", about: "A `2F32` image: the x and y at which each output pixel is read.", formats: ["2F32"] },
  },
  results: IMAGE_OUTPUT,
  fields: SAMPLING_FIELDS,
  defaults: SAMPLING_DEFAULTS,
  example: { map: "map" },
  backends: REMAP_BACKENDS,
  takes: suitsShift,
  algorithm,
  plan({ input, map: { width, height } }, fields, setting) {
    // When the map changes, the old payload lasts until the new one has been used.
    const planned = planRemap(input, { width, height }, fields, setting, { copies: 3, path: "map" });
    return { ...planned, settings: [planned.results, planned.params] };
  },
  async check(bench) {
    // No multiple of a grid's region, so that the padding counts.
    const map = bench.image({ width: 100, height: 50, format: "2F32" }, (x, y, axis) => axis === 0 ? 2 * y + 5 : x + 9);
    await bench.run({ input: bench.card(), map, interpolation: "NEAREST" });
    expectPixels(bench, (x, y) => CARD.at(2 * y + 5, x + 9));
  },
});
