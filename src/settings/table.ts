/** Every setting. `maxBody` is the flag `--max-body` and the variable `VPI_REST_MAX_BODY`. */
import { INT32_MAX } from "../base/fields.ts";
import { DEFAULT_LIMITS, type Limits } from "../base/limits.ts";
import { hosts, onOff, origins, seconds, size, text, type ValueType, whole } from "./values.ts";

export interface Setting<Value> {
  readonly type: ValueType<Value>;
  readonly help: string;
}

const count = whole(1, INT32_MAX);

export const LIMIT_SETTINGS: Record<keyof Limits, Setting<number>> = {
  maxMemory: { type: size, help: "Memory of all objects and regions (default: half the machine's or cgroup's)" },
  maxContexts: { type: count, help: "Contexts besides global" },
  maxObjects: { type: count, help: "Images, arrays and regions" },
  maxRegions: { type: count, help: "Regions, which hold a file descriptor each" },
  maxLocks: { type: count, help: "Locks" },
  maxFeeds: { type: count, help: "Video bodies being received" },
  maxReaders: { type: count, help: "Streams of frames or events being sent" },
  maxPipelines: { type: count, help: "Stored pipelines" },
  maxTickets: { type: count, help: "Tickets that have not expired" },
  maxBody: { type: size, help: "One request body" },
  maxJson: { type: size, help: "One JSON body" },
  maxJsonDepth: { type: whole(1, 1000), help: "Nesting in a JSON body" },
  maxPixels: { type: count, help: "Pixels that an uploaded file may claim" },
  maxSide: { type: count, help: "An image's width or height" },
  maxPipelineSteps: { type: whole(1, 1000), help: "Steps in a pipeline" },
  maxInFlight: { type: size, help: "Memory of all uploads, downloads and codecs" },
  transferTimeout: { type: seconds, help: "How long an upload or download may stall" },
};

export const SETTINGS = {
  host: { type: text("ADDRESS"), help: "Where to listen. Beyond loopback it needs a token" },
  port: { type: whole(0, 65_535), help: "0 picks a free one" },
  unix: { type: text("PATH"), help: "Listen on this Unix socket instead" },
  tlsCert: { type: text("FILE"), help: "Serve HTTPS with this PEM certificate chain" },
  tlsKey: { type: text("FILE"), help: "Its PEM private key" },
  library: { type: text("WHICH"), help: "auto, embedded, or the path of a libnvvpi.so" },
  tokenFile: { type: text("FILE"), help: "Ask for the bearer token in this file (or set VPI_REST_TOKEN)" },
  allowAnonymous: { type: onOff, help: "Listen beyond loopback without a token" },
  allowOrigin: { type: origins, help: "Let web pages of this origin in. Repeatable" },
  allowHost: { type: hosts, help: "Accept this name in the Host header. Repeatable" },
  shmDir: { type: text("FOLDER"), help: "Where shared-memory regions are kept" },
  shmGroup: { type: text("GROUP"), help: "Let this group open regions" },
  accessLog: { type: onOff, help: "Log every request" },
  shutdownTimeout: { type: seconds, help: "How long running requests get to finish" },
  json: { type: onOff, help: "doctor: report as JSON" },
  ...LIMIT_SETTINGS,
} satisfies Record<string, Setting<unknown>>;

export type SettingName = keyof typeof SETTINGS;

export const DEFAULTS = {
  host: "127.0.0.1",
  port: 8080,
  library: "auto",
  shmDir: "/dev/shm",
  shutdownTimeout: 10,
  ...DEFAULT_LIMITS,
};

export type Given = {
  [Name in SettingName]?: typeof SETTINGS[Name] extends Setting<infer Value> ? Value : never;
};

export type Settings = Given & typeof DEFAULTS;

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableOf(name: string): string {
  return `VPI_REST_${name.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

export function limitsOf(settings: Settings): Partial<Limits> {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => name in LIMIT_SETTINGS));
}
