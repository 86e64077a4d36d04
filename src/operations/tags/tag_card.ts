/** The known answer of both operations: an upright tag of the family 36h11, which faces the camera. */

/** A `VPIAprilTagDetection`, counted in floats. */
export const [DETECTION_FLOATS, FIRST_HOMOGRAPHY, FIRST_CORNER] = [21, 2, 13];

const CELLS = ["110101", "011101", "011000", "101000", "010110", "000100"];
const [LEFT, TOP, CELL] = [100, 60, 10];
const SIDE = CELL * (CELLS.length + 2);
const [X, Y, HALF] = [LEFT + (SIDE - 1) / 2, TOP + (SIDE - 1) / 2, SIDE / 2];

export const TAG_CARD = {
  ...{ width: 320, height: 240, id: 0, side: SIDE, x: X, y: Y },
  corners: [X - HALF, Y + HALF, X + HALF, Y + HALF, X + HALF, Y - HALF, X - HALF, Y - HALF],
  homography: [HALF, 0, X, 0, HALF, Y, 0, 0, 1],
  at(x: number, y: number): number {
    const isOutside = Math.max(Math.abs(x - X), Math.abs(y - Y)) > HALF;
    return isOutside || CELLS[Math.floor((y - TOP) / CELL) - 1]?.[Math.floor((x - LEFT) / CELL) - 1] === "1" ? 220 : 30;
  },
};
