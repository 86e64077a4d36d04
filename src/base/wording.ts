/** How values appear in messages and metadata. */
import { messageOf } from "../../ffi/errors.ts";

/** "a, b or c" */
export function either(names: readonly string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

/** "a, b, c and 7 more" */
export function some(names: readonly string[]): string {
  return names.length <= 4 ? names.join(", ") : `${names.slice(0, 3).join(", ")} and ${names.length - 3} more`;
}

/** A client's text, quoted and cut to a length that suits a message. An id always fits. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 64 ? `${text.slice(0, 64)}…` : text);
}

/** A 64-bit value, which a JSON number cannot hold. */
export function hex(value: bigint): string {
  return `0x${value.toString(16)}`;
}

/** Why a system call failed, without the number and the path that Deno adds. */
export function systemReason(error: unknown): string {
  return messageOf(error).replace(/ \(os error.*/s, "");
}
