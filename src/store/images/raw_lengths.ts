/** The lengths of raw frames, and what a wrong one may mean. */

export interface SentPlane {
  readonly rowBytes: number;
  readonly rows: number;
  /** Its pitch, as a fraction of the frame's. */
  readonly share: number;
}

interface SentFrame {
  readonly width: number;
  readonly height: number;
  readonly planes: readonly SentPlane[];
  readonly pitch: number | undefined;
}

/** Video decoders round the number of rows up to one of these. */
const ROW_ALIGNMENTS = [16, 32, 64];
/** Nobody pads a row by as much. */
const MOST_PADDING = 512;

/** With a pitch, the last row need not be padded. */
export function lengthsOf(
  planes: readonly SentPlane[],
  pitch: number | undefined,
): [longest: number, shortest: number] {
  const pitchOf = ({ rowBytes, share }: SentPlane) => pitch === undefined ? rowBytes : pitch * share;
  const longest = planes.reduce((sum, plane) => sum + plane.rows * pitchOf(plane), 0);
  const last = planes.at(-1)!;
  return [longest, longest - pitchOf(last) + last.rowBytes];
}

/** Sentences on what would make `length` right. */
export function explainLength(length: number, frame: SentFrame): string[] {
  const { width, height } = frame;
  const pitch = pitchFor(length, frame.planes);
  const rows = heightFor(length, frame);
  const crop = ` (a view then crops it to ${height} rows)`;
  const fits = [];
  if (pitch) fits.push(`pitch=${pitch}`);
  if (rows && rows % height !== 0) fits.push(`height=${rows}${rows > height ? crop : ""}`);
  for (const unit of fits.length === 0 ? ROW_ALIGNMENTS : []) {
    const aligned = Math.ceil(height / unit) * unit;
    const pitch = pitchFor(length, atHeight(frame, aligned));
    if (pitch && fits.length === 0) fits.push(`pitch=${pitch} with height=${aligned}${crop}`);
  }

  const sentences = fits.length > 0 ? [`That length fits ${fits.join(", or ")}`] : [];
  const pixelBytes = length / (width * height);
  if ([1, 1.5, 2, 3, 4, 8].includes(pixelBytes)) {
    sentences.push(`It has ${pixelBytes} ${pixelBytes === 1 ? "byte" : "bytes"} for each pixel: check the format`);
  }
  if (rows && rows % height === 0) sentences.push(`If it is ${rows / height} frames, send them to …/frames`);
  return sentences;
}

function pitchFor(length: number, planes: readonly SentPlane[]): number | undefined {
  const least = Math.max(...planes.map(({ rowBytes, share }) => rowBytes / share));
  for (let pitch = least; pitch < least + MOST_PADDING; pitch++) {
    const whole = planes.every(({ share }) => Number.isInteger(pitch * share));
    if (whole && lengthsOf(planes, pitch).includes(length)) return pitch;
  }
}

function heightFor(length: number, frame: SentFrame): number | undefined {
  const height = length * frame.height / lengthsOf(frame.planes, frame.pitch)[0];
  return atHeight(frame, height).every(({ rows }) => Number.isInteger(rows)) ? height : undefined;
}

function atHeight(frame: SentFrame, height: number): SentPlane[] {
  return frame.planes.map((plane) => ({ ...plane, rows: plane.rows * height / frame.height }));
}
