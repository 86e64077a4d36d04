/** The recorded facts about VPI, in the shapes that the C side's builds and tests read. */
import { listFiles } from "../../ffi/cc/cache.ts";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";

export interface Signature {
  result: [cType: string, ffi: string];
  params: [name: string, cType: string, ffi: string][];
}

export interface Layout {
  size: number;
  align: number;
  fields: [name: string, cType: string, offset: number, size: number][];
}

export interface AlgorithmFacts {
  functions?: string[];
  since?: string;
  backends?: string[];
  cpuFormats: string[];
  /** By backend: a list, or a text such as "cpuFormats". An algorithm without a CPU backend may have `formats`. */
  otherFormats?: Record<string, string[] | string>;
  formats?: Record<string, string[] | string>;
  borders: string[] | null;
  rules: Record<string, unknown>;
}

export interface Facts {
  version: { number: number };
  constants: Record<string, number>;
  handles: Record<string, string>;
  flags: Record<string, string>;
  enums: Record<string, Record<string, number>>;
  pixelTypes: Record<string, string>;
  imageFormats: Record<string, string>;
  structs: Record<string, Layout>;
  arrayElements: Record<string, [cType: string, size: number]>;
  callbacks: Record<string, Signature>;
  functions: Record<string, Signature>;
  algorithms: Record<string, AlgorithmFacts>;
  unconfirmed: Record<string, Layout>;
}

/** A major's facts. Those of a family of algorithms, such as v3-filters.json, add to its main file section by section. */
export async function readFacts(major: 1 | 2 | 3 | 4): Promise<Facts> {
  const files = await listFiles(`${import.meta.dirname}/../facts`, ".json");
  const facts: Record<string, object> = {};
  for (const file of files.filter((path) => new RegExp(`/v${major}(-[a-z]+)?\\.json$`).test(path))) {
    for (const [section, entries] of Object.entries<object>(JSON.parse(await Deno.readTextFile(file)))) {
      facts[section] = typeof entries === "object" ? { ...facts[section], ...entries } : entries;
    }
  }
  return facts as unknown as Facts;
}

/** The headers that declare what the embedded library exports. */
export function embeddedHeaders(): Promise<string[]> {
  return listFiles(`${EMBEDDED.folder}/abi`, ".h");
}

/** Their text, without comments. */
export async function embeddedDeclarations(): Promise<string> {
  const texts = await Promise.all((await embeddedHeaders()).map((path) => Deno.readTextFile(path)));
  return texts.join("\n").replace(/\/\*.*?\*\//gs, "");
}

/** The names of the functions that the embedded library exports. */
export async function embeddedExports(): Promise<string[]> {
  return (await embeddedDeclarations()).match(/\bvpi[A-Z]\w+(?=\()/g) ?? [];
}

/** A major's predefined formats, as the service names them. */
export async function formatNames(major: 1 | 3): Promise<string[]> {
  const names = Object.keys((await readFacts(major)).imageFormats).map((name) =>
    name.slice("VPI_IMAGE_FORMAT_".length)
  );
  return names.filter((name) => name !== "INVALID");
}
