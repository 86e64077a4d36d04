/** Turns the facts' tables into the rules of tests/libraries/orin.c, so that it takes in each new algorithm. */
import { type Backend, BACKENDS } from "../../ffi/abi/enums.ts";
import type { AlgorithmFacts, Facts, Signature } from "../c/facts.ts";
import type { ShimOptions } from "./shim.ts";

/** What an algorithm has if its facts do not say. */
const USUAL_BACKENDS = ["VPI_BACKEND_CPU", "VPI_BACKEND_CUDA"];

interface Limits {
  sizeMin?: number[];
  inputSizeMin?: number[];
  sizeMax?: number[];
  inputSizeEven?: boolean;
  kernelMaxForYFormats?: number;
  borders?: string[];
}

export const ORIN: ShimOptions = { generated: rules, prologue };

function backendAt(name: string, { params }: Signature): number {
  return /^vpi(Submit|Create)/.test(name) ? params.findIndex(([name]) => /^backends?$/.test(name)) : -1;
}

function prologue(name: string, signature: Signature): string {
  const backend = backendAt(name, signature);
  if (backend < 0) return "";
  const argumentsLike = (pattern: RegExp) =>
    signature.params.flatMap(([name, , ffi], index) => ffi === "i32" && pattern.test(name) ? [`a${index}`] : []);
  const kernel = argumentsLike(/^kernel/).reduce(
    (largest, size) => `(${size} > ${largest} ? ${size} : ${largest})`,
    "0",
  );
  return `EMB_TRY(orin_admit("${name}", a${backend}, ${kernel}, ${argumentsLike(/^border/)[0] ?? 0}));`;
}

function rules(facts: Facts, exported: readonly string[]): string {
  const rows = exported.filter((name) => backendAt(name, facts.functions[name]!) >= 0).flatMap((name) => {
    const algorithm = Object.values(facts.algorithms).find(({ functions }) => functions?.includes(name));
    return (algorithm?.backends ?? USUAL_BACKENDS).filter((backend) => !backend.includes("|"))
      .map((backend) => `{"${name}", ${backend}, ${limits(facts, algorithm, backend)}},`);
  });
  return ["const orin_rule orin_rules[] = {", ...rows, "{0}};"].join("\n");
}

/** The fields of an `orin_rule` after its backend. */
function limits(facts: Facts, algorithm: AlgorithmFacts | undefined, backend: string): string {
  const own = (algorithm?.otherFormats ?? algorithm?.formats)?.[backend];
  const formats = (Array.isArray(own) ? own : algorithm?.cpuFormats)?.map((name) => `${facts.imageFormats[name]}u,`);
  const stated: Limits = algorithm?.rules?.[backend] ?? {};
  const { inputSizeMin = [0, 0], sizeMin = inputSizeMin, sizeMax = [0, 0], borders = [] } = stated;
  return [
    formats ? `(const VPIImageFormat[]){${formats.join(" ")} 0}` : "NULL",
    !Array.isArray(own),
    `{${sizeMin}}`,
    `{${sizeMax}}`,
    stated.inputSizeEven ?? false,
    stated.kernelMaxForYFormats ?? 0,
    borders.reduce((mask, border) => mask | 1 << facts.enums.VPIBorderExtension![border]!, 0),
  ].join(", ");
}

/** Runs `work`, and tells how many jobs each backend of the Orin library at `path` accepted meanwhile, if any. */
export async function countSubmits(path: string, work: () => Promise<unknown>) {
  const { vpiTestSubmits } = Deno.dlopen(path, { vpiTestSubmits: { parameters: ["u64"], result: "i32" } }).symbols;
  const backends = ["CPU", "CUDA", "PVA", "VIC"] satisfies Backend[];
  const count = () => backends.map((backend) => vpiTestSubmits(BigInt(BACKENDS[backend])));
  const before = count();
  await work();
  const added = count().map((total, index) => [backends[index]!, total - before[index]!] as const);
  return Object.fromEntries(added.filter(([, submits]) => submits > 0));
}
