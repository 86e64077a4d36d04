import type { Backend } from "../enums.ts";
import type { ArrayLayout, ImageLayout } from "../layouts.ts";
import type { OptionalSymbol, SymbolName } from "../symbols.ts";

export type FlagName = "requireBackends" | "exclusiveStreamAccess" | "restrictMemUsage";

/** All that differs between major versions of VPI's objects. An algorithm names its own versions. */
export interface Profile {
  /** The library's own names for a function that is otherwise the same. The first that it exports is taken. */
  readonly renamed: Partial<Record<SymbolName, readonly string[]>>;
  /** Functions never called even if they are exported, because their signature is different or not established. */
  readonly withheld: readonly OptionalSymbol[];
  /** The candidates for `VPIImageData`. The start-up probe keeps the one that the library writes. */
  readonly imageLayouts: readonly ImageLayout[];
  readonly arrayLayout: ArrayLayout;
  readonly backends: readonly Backend[];
  /** A flag whose bit is not established is left out. */
  readonly flags: Partial<Record<FlagName, bigint>>;
  /** Whether it has every format of VPI 3. If not, only its refusal of one tells which it lacks. */
  readonly allFormats: boolean;
  /** The highest `VPIArrayType`. */
  readonly lastArrayType: number;
}
