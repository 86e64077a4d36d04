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
  byteLength: number;
  planes: { width: number; height: number; offset: number; pixelType: string }[];
  view: { parent: string } | null;
}

export interface ArrayInfo extends Stored {
  kind: "array";
  type: string;
  size: number;
  capacity: number;
}

export type ObjectInfo = ImageInfo | ArrayInfo;

export interface OperationInfo {
  name: string;
  summary: string;
  available: boolean;
  cpuFormats: string[];
  defaults: Record<string, unknown>;
}

export interface OperationResult {
  output: ObjectInfo;
  backend: string;
  milliseconds: number;
  truncated?: boolean;
}

export interface Schema {
  $ref?: string;
  type?: string;
  description?: string;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  pattern?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  example?: Record<string, unknown>;
}

export interface Specification {
  paths: Record<string, { post?: { requestBody?: { content: Record<string, { schema: Schema }> } } }>;
  components: { schemas: Record<string, Schema> };
}
