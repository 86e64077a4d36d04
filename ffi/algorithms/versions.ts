/** Releases of VPI, such as `2.4` (that one), `1.1-1.2` or `3.0+`. */
export type Releases = `${number}.${number}` | `${number}.${number}+` | `${number}.${number}-${number}.${number}`;

function rank(version: string): number {
  const [major = 0, minor = 0] = version.split(".").map((part) => parseInt(part));
  return major * 100 + minor;
}

/** @param version Such as `3.2.4`. */
export function isAmong(version: string, releases: readonly Releases[]): boolean {
  return releases.some((range) => {
    const [first = "", last = first] = range.split("-");
    return rank(version) >= rank(first) && (range.endsWith("+") || rank(version) <= rank(last));
  });
}
