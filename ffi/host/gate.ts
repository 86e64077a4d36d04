import type { HostHelper } from "./helper.ts";
import { scratch } from "./scratch.ts";

const SYMBOLS = { host_gate_close: { parameters: ["buffer"], result: "void" } } as const;

/** `gate` in `helper/gate.h`: other threads read some memory only in short spells, and while this is open. */
export class Gate {
  readonly struct = scratch(8);

  /** Blocks until the spells that have begun are over. */
  close(helper: HostHelper): void {
    helper.bind(SYMBOLS).host_gate_close(this.struct);
  }
}
