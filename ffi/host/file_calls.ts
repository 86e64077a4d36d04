import type { HostHelper } from "./helper.ts";
import { cString } from "./libc.ts";

const int = "i32";
const region = "pointer";

/** See `helper/region.c`. */
const SYMBOLS = {
  host_region_new: { parameters: [/* bytes */ "u64"], result: region },
  host_region_address: { parameters: [region], result: "u64" },
  host_region_map: { parameters: [region, /* fd */ int], result: int },
  host_region_is_whole: { parameters: [region], result: "bool" },
  host_region_free: { parameters: [region, /* fd */ int], result: "void", nonblocking: true },
  host_file_reserve: { parameters: [/* fd */ int, /* bytes */ "i64"], result: int, nonblocking: true },
  host_file_status: { parameters: [/* fd */ int, /* path */ "buffer", /* out */ "buffer"], result: "bool" },
} as const;

export interface FileStatus {
  readonly device: bigint;
  readonly inode: bigint;
  readonly bytes: number;
}

export function sameFile(a: FileStatus | undefined, b: FileStatus | undefined): boolean {
  return a !== undefined && a.device === b?.device && a.inode === b.inode;
}

const NO_PATH = cString("");

/** What the host helper does for shared files. */
export class FileCalls {
  readonly symbols;
  readonly #out = new BigUint64Array(new ArrayBuffer(24));

  constructor(helper: HostHelper) {
    this.symbols = helper.bind(SYMBOLS);
  }

  /** Of `path`, a C string, or else of the descriptor. Undefined if there is no such file. */
  status(fd: number, path = NO_PATH): FileStatus | undefined {
    const out = this.#out;
    if (!this.symbols.host_file_status(fd, path, out)) return undefined;
    return { device: out[0]!, inode: out[1]!, bytes: Number(out[2]) };
  }
}
