/** `VPIBackend`: bits of every object's flags. */
export const BACKENDS = { CPU: 1, CUDA: 2, PVA: 4, VIC: 8, NVENC: 16, OFA: 32 } as const;
export type Backend = keyof typeof BACKENDS;

/** `VPILockMode` */
export const LOCK_MODES = { READ: 1, WRITE: 2, READ_WRITE: 3 } as const;
export type LockMode = keyof typeof LOCK_MODES;

/** `VPIInterpolationType` */
export const INTERPOLATIONS = { NEAREST: 1, LINEAR: 2, CATMULL_ROM: 3 } as const;
export type Interpolation = keyof typeof INTERPOLATIONS;

/** `VPIBorderExtension` */
export const BORDERS = { ZERO: 0, CLAMP: 1, REFLECT: 2, MIRROR: 3, LIMITED: 4 } as const;
export type Border = keyof typeof BORDERS;

/** `VPI_IMAGE_BUFFER_HOST_PITCH_LINEAR` and `VPI_ARRAY_BUFFER_HOST_AOS`, which have the same value. */
export const HOST_BUFFER = 1;

/** `VPI_GLOBAL_CONTEXT`: a handle that is a number, not an address. Only `vpiContextDestroy` is sure to take it. */
export const GLOBAL_CONTEXT = 0x610ba1c1dn;

export const MAX_STATUS_MESSAGE_LENGTH = 256;

export function namesOf<Name extends string>(table: Readonly<Record<Name, unknown>>): Name[] {
  return Object.keys(table) as Name[];
}

export function nameOf<Name extends string, Value>(
  table: Readonly<Record<Name, Value>>,
  value: NoInfer<Value> | number | bigint,
): Name | undefined {
  return namesOf(table).find((name) => table[name] === value);
}
