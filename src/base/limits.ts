import type { Libc } from "../../ffi/host/libc.ts";

/** What one service may use. Each is a setting, described in `settings/table.ts`. */
export interface Limits {
  readonly maxMemory: number;
  readonly maxContexts: number;
  readonly maxObjects: number;
  readonly maxRegions: number;
  readonly maxLocks: number;
  readonly maxFeeds: number;
  readonly maxReaders: number;
  readonly maxPipelines: number;
  readonly maxTickets: number;
  readonly maxBody: number;
  readonly maxJson: number;
  readonly maxJsonDepth: number;
  readonly maxPixels: number;
  readonly maxSide: number;
  readonly maxPipelineSteps: number;
  readonly maxInFlight: number;
  /** In seconds. */
  readonly transferTimeout: number;
}

export const MiB = 2 ** 20;

/** `maxMemory` is absent because it depends on the machine. */
export const DEFAULT_LIMITS: Omit<Limits, "maxMemory"> = {
  maxContexts: 256,
  maxObjects: 65_536,
  maxRegions: 512,
  maxLocks: 4096,
  maxFeeds: 64,
  maxReaders: 512,
  maxPipelines: 256,
  maxTickets: 4096,
  maxBody: 256 * MiB,
  maxJson: 8 * MiB,
  maxJsonDepth: 32,
  maxPixels: 2 ** 27,
  maxSide: 65_536,
  maxPipelineSteps: 64,
  maxInFlight: 512 * MiB,
  transferTimeout: 30,
};

/** The memory of the machine, or the lowest limit of this process's cgroup and its ancestors if that is less. */
export function availableMemory(files: Pick<Libc, "readText">): number {
  const machine = Number(files.readText("/proc/meminfo")?.match(/^MemTotal:\s+(\d+) kB/m)?.[1]) * 1024;
  const limits = (files.readText("/proc/self/cgroup") ?? "").split("\n").flatMap((line) => {
    const [, controllers, path] = line.match(/^\d+:([^:]*):(.*)$/) ?? [];
    if (path === undefined) return [];
    if (controllers === "") return ancestors(path).map((folder) => `/sys/fs/cgroup${folder}/memory.max`);
    if (!controllers?.split(",").includes("memory")) return [];
    return ancestors(path).map((folder) => `/sys/fs/cgroup/memory${folder}/memory.limit_in_bytes`);
  }).map((file) => Number(files.readText(file)));
  const known = [machine, ...limits].filter((bytes) => bytes > 0);
  return known.length > 0 ? Math.min(...known) : 2048 * MiB;
}

function ancestors(path: string): string[] {
  const names = path.split("/").filter(Boolean);
  return ["", ...names.map((_, index) => `/${names.slice(0, index + 1).join("/")}`)];
}
