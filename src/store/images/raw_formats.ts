/** The formats that a raw body may have: VPI's own, and those that other tools name. */
import { aliasNamed, type RawFormat, withoutPrefix } from "../../base/format_aliases.ts";
import { FORMAT_NAMES } from "../../base/names.ts";

export function rawFormatNamed(text: string): RawFormat | undefined {
  const own = FORMAT_NAMES.find(withoutPrefix(text));
  return own ? { name: own, stored: own } : aliasNamed(text);
}

/** Whether two formats have the same bytes, whatever their range or their layout in memory. */
export function sameBytes(a: string, b: string): boolean {
  const plain = (name: string) => name.replace(/_.*/, "").replace(/^Y(?=\d)/, "U");
  return plain(a) === plain(b);
}
