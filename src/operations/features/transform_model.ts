/** Which transforms `estimate-transform` may give. */
import { namesOf } from "../../../ffi/abi/enums.ts";
import type { Bounds } from "../../../ffi/algorithms/features/transform_estimator.ts";
import { invalid } from "../../base/errors.ts";
import { float } from "../../base/fields.ts";
import { Names } from "../../base/names.ts";

const FACTORS = ["Rotation", "XScale", "YScale", "Shear", "XTranslation", "YTranslation"] as const;

/** What each holds fixed. */
const MODELS = {
  HOMOGRAPHY: {},
  AFFINE: {},
  SIMILARITY: { Shear: 0 },
  RIGID: { Shear: 0, XScale: 1, YScale: 1 },
  TRANSLATION: { Shear: 0, XScale: 1, YScale: 1, Rotation: 0 },
};

export const TransformModel = new Names("model", namesOf(MODELS), /^$/).schema(
  "TransformModel",
  "`HOMOGRAPHY`, the default, has perspective. `SIMILARITY` turns, scales and shifts; `RIGID` turns and shifts.",
);

const bound = (about: string) => float().optional().describe(about);
const scale = (about: string) => float(1e-6).optional().describe(about);

export const BOUND_FIELDS = {
  minRotation: bound("In radians, clockwise on the screen. Each bound that is left out is open."),
  maxRotation: bound("Equal bounds fix a value."),
  minXScale: scale("The least scale along x, and for `SIMILARITY` along both axes."),
  maxXScale: scale("The greatest."),
  minYScale: scale("The least scale along y."),
  maxYScale: scale("The greatest."),
  minShear: bound("The least shear of x by y."),
  maxShear: bound("The greatest."),
  minXTranslation: bound("The least x to which the origin may move."),
  maxXTranslation: bound("The greatest."),
  minYTranslation: bound("The least y to which the origin may move."),
  maxYTranslation: bound("The greatest."),
};

/** VPI's constraints for a model within bounds, and how many pairs it needs. */
export function constraintsOf(fields: Bounds & { model: keyof typeof MODELS }) {
  const { model } = fields;
  const fixed: Partial<Record<typeof FACTORS[number], number>> = MODELS[model];
  const [isAffine, isIsotropicScale] = [model !== "HOMOGRAPHY", model === "SIMILARITY"];
  const bounds: Bounds = {};
  let freedom = isAffine ? 0 : 2;
  for (const factor of FACTORS) {
    const [low, high] = [`min${factor}`, `max${factor}`] as const;
    const isTaken = factor in fixed || (isIsotropicScale && factor === "YScale");
    const given = [low, high].find((name) => fields[name] !== undefined);
    if (isTaken && given) throw invalid(given, `${given} does not apply to the model ${model}`);
    const [least = -Infinity, most = Infinity] = [
      bounds[low] = fixed[factor] ?? fields[low],
      bounds[high] = fixed[factor] ?? fields[high],
    ];
    if (least > most) throw invalid(high, `${high}, ${most}, must not be below ${low}, ${least}`);
    if (!isTaken && Math.fround(least) < Math.fround(most)) freedom++;
  }
  return { bounds, isAffine, isIsotropicScale, leastPairs: Math.max(1, Math.ceil(freedom / 2)) };
}
