import { harrisCornerDetector } from "../../../ffi/algorithms/features/harris_corner_detector.ts";
import { invalid } from "../../base/errors.ts";
import { float, integer } from "../../base/fields.ts";
import { ARRAY_OUTPUT, DETECTED, INTEGERS } from "../common.ts";
import { operation } from "../declaration.ts";
import { CARD } from "../known_answer.ts";

const USUAL_CAPACITY = 65_536;
const [BYTES_PER_PIXEL, BYTES_PER_CORNER] = [9, 12];

export const harrisCorners = operation({
  name: "harris-corners",
  summary: "Find corners that are good to track, with Harris's detector",
  operands: { input: DETECTED },
  results: { ...ARRAY_OUTPUT, scores: { kind: "array", about: "Each corner's strength, as `U32`.", optional: true } },
  fields: {
    threshold: float(0).optional().describe("The least score of a corner. The default is 20."),
    sensitivity: float(0, 1).optional()
      .describe("Harris's k. More rejects more that is like an edge, and 0.25 everything. The default is 0.0625."),
    minDistance: float(0).optional()
      .describe(
        "Of corners nearer than this, the strongest is kept. 0 keeps every pixel that passes. The default is 8.",
      ),
    gradientSize: integer(3, 7).optional().describe("Of Sobel's kernel: 3, 5 or 7. The default is 3."),
    blockSize: integer(3, 7).optional().describe("Of the window over the gradients: 3, 5 or 7. The default is 3."),
    capacity: integer(1).optional().describe(
      `The most corners. The default is ${USUAL_CAPACITY}, or one for each pixel.`,
    ),
  },
  defaults: { threshold: 20, sensitivity: 0.0625, minDistance: 8, gradientSize: 3, blockSize: 3 },
  example: { capacity: 500 },
  backends: { CPU: INTEGERS, CUDA: INTEGERS },
  algorithm: harrisCornerDetector,
  plan({ input: { width, height } }, { threshold, sensitivity, minDistance, gradientSize, blockSize, ...fields }) {
    for (const [name, size] of Object.entries({ gradientSize, blockSize })) {
      if (size % 2 === 0) throw invalid(name, `The ${name} must be 3, 5 or 7, not ${size}`);
    }
    const { capacity = Math.min(width * height, USUAL_CAPACITY) } = fields;
    const room = { capacity, minCapacity: fields.capacity ?? 1, truncates: true } as const;
    return {
      results: { output: { type: "KEYPOINT_F32", ...room }, scores: { type: "U32", ...room } },
      params: { threshold, sensitivity, minDistance, gradientSize, blockSize, capacity },
      settings: null,
      workingBytes: width * height * BYTES_PER_PIXEL + capacity * BYTES_PER_CORNER,
    };
  },
  async check(bench) {
    const { first, last, dark, bright } = CARD;
    await bench.run({ input: bench.image(CARD, (x, y) => CARD.at(x, y) > dark ? bright : dark) });
    const coordinates = new Float32Array(bench.elements());
    // A detector that suppresses by cells may find a corner in each of four.
    bench.expect("The number of corners", coordinates.length / 2, 10, 6);
    for (const value of coordinates) {
      bench.expect("A corner's coordinate", value, value < CARD.height / 2 ? first : last, 3);
    }
  },
});
