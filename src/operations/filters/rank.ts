/** `median`, `erode` and `dilate`, which each pick a pixel under a mask by its rank. */
import { BORDERS, namesOf } from "../../../ffi/abi/enums.ts";
import { dilation, erosion, medianFilter } from "../../../ffi/algorithms/filters/rank_filters.ts";
import { invalid } from "../../base/errors.ts";
import { Names } from "../../base/names.ts";
import { FILTERED, GREY, IMAGE_OUTPUT, INTEGERS, KernelSize, PLANAR_RGB } from "../common.ts";
import { type Operation, operation } from "../declaration.ts";
import { CARD, expectPixels } from "../known_answer.ts";
import { given } from "../matrices.ts";
import { checkRectangular, MaskRows } from "./kernels.ts";

const RankBorder = new Names("border", namesOf(BORDERS), /^VPI_BORDER_/).schema(
  "RankBorder",
  "What lies outside the image. `REFLECT` repeats the edge's pixel and `MIRROR` does not. `LIMITED` leaves such pixels " +
    "out. The default is `CLAMP`.",
);

const USUAL_SIZE = 3;

function maskOf(size: number | undefined, kernel: number[][] | undefined): number[][] {
  if (!kernel) return Array(size ?? USUAL_SIZE).fill(Array(size ?? USUAL_SIZE).fill(1));
  if (size !== undefined) throw invalid("kernel", 'Give "size" or "kernel", not both');
  checkRectangular(kernel);
  if (!kernel.flat().includes(1)) throw invalid("kernel", "The kernel is all 0, so it selects no pixel");
  return kernel;
}

/** @param rank Among three pixels in rising order, the one that it picks. */
function rankFilter(own: Pick<Operation, "name" | "summary" | "backends">, algorithm: typeof erosion, rank: number) {
  return operation({
    ...own,
    operands: { input: FILTERED },
    results: IMAGE_OUTPUT,
    fields: {
      size: KernelSize.optional().describe(`The width and height of a square kernel. The default is ${USUAL_SIZE}.`),
      kernel: MaskRows.optional().describe("In place of `size`: rows of 0 and 1. It is flipped, as in `convolve`."),
      border: RankBorder.optional(),
    },
    defaults: { border: "CLAMP" },
    example: { size: 5 },
    algorithm,
    plan: (_, { size, kernel, border }) => ({
      results: { output: {} },
      params: { mask: maskOf(size, given(kernel)), border },
    }),
    async check(bench) {
      await bench.run({ input: bench.card(), kernel: [[1, 0, 0], [0, 1, 0], [0, 1, 0]] });
      const under = (x: number, y: number) => [CARD.at(x + 1, y + 1), CARD.at(x, y), CARD.at(x, y - 1)];
      expectPixels(bench, (x, y) => under(x, y).sort((a, b) => a - b)[rank]!);
    },
  });
}

const WIDE = [...GREY, "U32", "S32"] as const;
const backends = { CPU: INTEGERS, CUDA: INTEGERS };

export const median = rankFilter(
  {
    name: "median",
    summary: "Remove specks with a median filter",
    backends: { CPU: [...WIDE, ...PLANAR_RGB], CUDA: WIDE },
  },
  medianFilter,
  1,
);
export const erode = rankFilter({ name: "erode", summary: "Shrink an image's bright parts", backends }, erosion, 0);
export const dilate = rankFilter({ name: "dilate", summary: "Grow an image's bright parts", backends }, dilation, 2);
