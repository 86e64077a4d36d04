/** The parts of the API's answers that the console reads. */

export interface Usage {
  images: number;
  arrays: number;
  bytes: number;
}

export interface SystemInfo {
  version: string;
  library: { kind: string; path: string; version: string };
  backends: string[];
  limits: { maxMemory: number };
  usage: Usage;
}

export interface ContextInfo {
  id: string;
  backends: string[];
  ttlSeconds: number | null;
  usage: Usage;
}

interface Stored {
  id: string;
  revision: number;
  memory: { region: string } | null;
  locks: { mode: string }[];
}

export interface ImageInfo extends Stored {
  kind: "image";
  width: number;
  height: number;
  format: string;
  colorSpec: string | null;
  byteLength: number;
  planes: { width: number; height: number; offset: number; pixelType: string }[];
  view: { parent: string } | null;
  feed?: { frames: number; fps: number; lastError: string | null };
}

export interface ArrayInfo extends Stored {
  kind: "array";
  type: string;
  size: number;
  capacity: number;
}

export type ObjectInfo = ImageInfo | ArrayInfo;

export type Reference = Pick<ObjectInfo, "kind" | "id">;

/** A field that names an object. */
export interface Role {
  field: string;
  kind: ObjectInfo["kind"];
  types?: string[];
  formats?: string[];
}

export interface OperationInfo {
  name: string;
  family: string;
  summary: string;
  available: boolean;
  operands: Role[];
  results: Role[];
  backends: string[];
  defaults: Record<string, unknown>;
}

export interface OperationResult {
  output: ObjectInfo;
  outputs: Record<string, ObjectInfo>;
  backend: string;
  conversions: { from: string; to: string }[];
  milliseconds: number;
  truncated?: boolean;
}

export interface Step {
  op: string;
  input: string;
  output: string;
  [field: string]: unknown;
}

export interface PipelineInfo {
  id: string;
  steps: Step[];
  input: string;
  live: boolean;
  runs: number;
  skipped: number;
  failed: number;
  lastError: string | null;
  fps: number;
  milliseconds: number;
}

export interface Schema {
  $ref?: string;
  type?: string;
  description?: string;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  items?: Schema;
  allOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  example?: Record<string, unknown>;
}

export interface Specification {
  paths: Record<string, { post?: { requestBody?: { content: Record<string, { schema: Schema }> } } }>;
  components: { schemas: Record<string, Schema> };
}
