import { z } from "@hono/zod-openapi";
import { namesOf } from "../../../ffi/abi/enums.ts";
import { FISHEYE_MAPPINGS, type Lens, undistort as algorithm } from "../../../ffi/algorithms/geometry/undistort.ts";
import { invalid } from "../../base/errors.ts";
import { integer } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";
import { CameraMatrix, intrinsicsOf } from "../camera.ts";
import { FILTERED, IMAGE_OUTPUT } from "../common.ts";
import { operation } from "../declaration.ts";
import { expectPixels } from "../known_answer.ts";
import { Finite, given, invertible, Rows } from "../matrices.ts";
import { suitsShift } from "../signed.ts";
import { planRemap, REMAP_BACKENDS, SAMPLING_DEFAULTS, SAMPLING_FIELDS } from "./remapping.ts";

/** The terms in OpenCV's order, and how many of them it gives. */
const MODELS = {
  POLYNOMIAL: {
    terms: ["k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6"],
    counts: [4, 5, 8, 12, 14],
    usual: "4, 5 or 8",
  },
  FISHEYE: { terms: ["k1", "k2", "k3", "k4"], counts: [4], usual: "4" },
};

const UNTURNED = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

const LensModel = new Names("lens model", namesOf(MODELS), /^$/)
  .schema(
    "LensModel",
    "`POLYNOMIAL`, the default, is that of OpenCV's `calibrateCamera`, and `FISHEYE` of its `fisheye`.",
  );
const FisheyeMapping = new Names("fisheye mapping", namesOf(FISHEYE_MAPPINGS), /^VPI_FISHEYE_/)
  .schema(
    "FisheyeMapping",
    "How a fisheye lens turns an angle into a radius. The default, `EQUIDISTANT`, is OpenCV's.",
  );

/** OpenCV gives them as a matrix of one row or one column. */
const Coefficients = z.preprocess((value) => Array.isArray(value) ? value.flat() : value, z.array(Finite));

function termsOf(model: keyof typeof MODELS, coefficients: number[]): Lens["terms"] {
  const { terms, counts, usual } = MODELS[model];
  const expected = `The ${model} model takes ${usual} coefficients (${terms.join(", ")})`;
  if (coefficients.slice(terms.length).some((value) => value !== 0)) {
    const others = model === "POLYNOMIAL" ? ", such as OpenCV's thin prism and tilt. Calibrate without those" : "";
    throw invalid("coefficients", `${expected}, not ${coefficients.length}: VPI has no term for more${others}`);
  }
  if (!counts.includes(coefficients.length)) throw invalid("coefficients", `${expected}, not ${coefficients.length}`);
  return Object.fromEntries(terms.map((term, index) => [term, coefficients[index] ?? 0]));
}

export const undistort = operation({
  name: "undistort",
  summary: "Correct a lens's distortion",
  operands: { input: FILTERED },
  results: IMAGE_OUTPUT,
  fields: {
    cameraMatrix: CameraMatrix,
    coefficients: Coefficients.describe(
      "In OpenCV's order: k1, k2, p1, p2, then k3, then k4, k5, k6. A fisheye has k1 to k4.",
    ),
    model: LensModel.optional(),
    mapping: FisheyeMapping.optional(),
    newCameraMatrix: Rows.optional().describe(
      "Of the output, 3x3 or a projection of 3x4. The default is `cameraMatrix`.",
    ),
    rotation: Rows.optional().describe("3x3, from the camera to the new one, as OpenCV's `stereoRectify` gives it."),
    width: integer(1).optional().describe("Of the output. The default is the input's."),
    height: integer(1).optional().describe("Of the output. The default is the input's."),
    ...SAMPLING_FIELDS,
  },
  defaults: { model: "POLYNOMIAL", ...SAMPLING_DEFAULTS },
  example: { cameraMatrix: [[600, 0, 320], [0, 600, 240], [0, 0, 1]], coefficients: [-0.3, 0.1, 0, 0, 0] },
  backends: REMAP_BACKENDS,
  takes: suitsShift,
  algorithm,
  plan({ input, input: { source } }, fields, setting) {
    const { model, mapping, cameraMatrix } = fields;
    const { width = source.width, height = source.height } = fields;
    if (mapping && model !== "FISHEYE") {
      throw invalid("mapping", 'Only a fisheye has a mapping. Add "model": "FISHEYE"');
    }
    const lens: Lens = {
      mapping: model === "FISHEYE" ? mapping ?? "EQUIDISTANT" : undefined,
      terms: termsOf(model, fields.coefficients),
      camera: intrinsicsOf("cameraMatrix", cameraMatrix),
      newCamera: intrinsicsOf("newCameraMatrix", given(fields.newCameraMatrix) ?? cameraMatrix),
      rotation: invertible("rotation", given(fields.rotation) ?? UNTURNED, ["3x3"]),
    };
    const planned = planRemap(input, { width, height }, fields, setting, { copies: 2, path: "output" });
    return { ...planned, params: { ...planned.params, lens }, settings: [planned.results, planned.params, lens] };
  },
  async check(bench) {
    const input = bench.image({ width: 128, height: 64 }, (x) => 2 * x);
    const [cameraMatrix, newCameraMatrix] = [100, 125].map((focal) => [[focal, 0, 64], [0, focal, 32], [0, 0, 1]]);
    const [k1, p2] = [-0.4, 0.05];
    await bench.run({ input, cameraMatrix, newCameraMatrix, coefficients: [k1, 0, 0, p2] });
    expectPixels(bench, (column, row) => {
      const [x, y] = [(column - 64) / 125, (row - 32) / 125];
      const squared = x * x + y * y;
      return 2 * (64 + 100 * (x * (1 + k1 * squared) + p2 * (squared + 2 * x * x)));
    }, 2);
  },
});
