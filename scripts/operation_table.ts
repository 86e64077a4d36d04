/** The table of docs/operations.md, which follows from the declarations. */
import { isAmong } from "../ffi/algorithms/versions.ts";
import type { Operation } from "../src/operations/declaration.ts";
import { OPERATIONS } from "../src/operations/mod.ts";

/** The releases that JetPack 4 to 7 have shipped, by major. */
const RELEASES = [["1.0", "1.1", "1.2"], ["2.0", "2.1", "2.2", "2.3", "2.4"], ["3.0", "3.1", "3.2"], ["4.0", "4.1"]];
const COMMON_FIELDS = ["input", "output", "backend", "autoConvert"];

function releasesOf({ algorithm }: Operation, releases: string[]): string {
  const offered = releases.filter((it) => algorithm.forms.some(({ versions }) => isAmong(it, versions)));
  return offered.length === releases.length ? "all" : offered.join(", ") || "no";
}

function fieldsOf({ schema, defaults }: Operation): string {
  return Object.entries(schema.shape).filter(([name]) => !COMMON_FIELDS.includes(name)).map(([name, field]) => {
    if (name in defaults) return `\`${name}\` (${JSON.stringify(defaults[name]).replaceAll('"', "")})`;
    return `\`${name}${field.safeParse(undefined).success ? "?" : ""}\``;
  }).join(", ");
}

function table(rows: string[][]): string {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows.toSpliced(1, 0, widths.map((width) => "-".repeat(width)))
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |\n`).join("");
}

/** The page with its two generated tables renewed. Each is known by its first two headings. */
export function withOperationTables(page: string): string {
  const rows = (cells: (operation: Operation) => string[]) => OPERATIONS.map((it) => [`\`${it.name}\``, ...cells(it)]);
  const fields = table([["Operation", "Does", "Fields"], ...rows((it) => [it.summary, fieldsOf(it)])]);
  const versions = table([
    ["Operation", "Backends", "VPI 1", "VPI 2", "VPI 3", "VPI 4"],
    ...rows((it) => [Object.keys(it.backends).join(", "), ...RELEASES.map((major) => releasesOf(it, major))]),
  ]);
  return page.replace(/^\| Operation +\| Does .*\n(\|.*\n)*/m, () => fields)
    .replace(/^\| Operation +\| Backends .*\n(\|.*\n)*/m, () => versions);
}
