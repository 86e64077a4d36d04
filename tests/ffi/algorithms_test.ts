/** Pins each algorithm's own symbols, structs and enums to the recorded facts. */
import { assert, assertEquals } from "@std/assert";
import type { Interface } from "../../ffi/algorithms/algorithm.ts";
import { isAmong } from "../../ffi/algorithms/versions.ts";
import { listFiles } from "../../ffi/cc/cache.ts";
import { readFacts } from "../c/facts.ts";

const [facts1, facts3] = await Promise.all([readFacts(1), readFacts(3)]);
const modules = await Promise.all(
  (await listFiles(`${import.meta.dirname}/../../ffi/algorithms`, ".ts")).map((path) => import(path)),
);
const forms: Interface[] = modules.flatMap((module) => Object.values<{ forms?: Interface[] }>(module))
  .flatMap((exported) => exported.forms ?? []);

/** A form that only VPI 1 has is compared with that major's facts. */
const isOld = ({ versions }: Interface) => versions.every((range) => /^1\.\d(-1\.\d)?$/.test(range));

Deno.test("every algorithm's symbols have the recorded signatures", () => {
  assert(forms.length > 7);
  for (const form of forms) {
    for (const [name, { parameters, result, name: cName = name }] of Object.entries(form.symbols)) {
      const recorded = (isOld(form) ? facts1 : facts3).functions[cName];
      assert(recorded, `${cName} is not in the facts`);
      // The symbol table explains why VPI 1's 32-bit flags may be passed as 64.
      const plain = (type: unknown) => type === "buffer" ? "pointer" : isOld(form) && type === "u32" ? "u64" : type;
      const expected = recorded.params.map(([, , ffi]) => plain(ffi));
      assertEquals([parameters.map(plain), result], [expected, recorded.result[1]], name);
    }
  }
});

Deno.test("every algorithm's structs and enums have the recorded numbers", () => {
  const recorded = Object.assign({}, ...Object.values(facts3.enums), facts3.flags, facts3.constants);
  for (const form of forms) {
    for (const [struct, used] of Object.entries(form.structs ?? {})) {
      const { fields } = (isOld(form) ? facts1 : facts3).structs[struct]!;
      for (const [name, offset] of Object.entries(used)) {
        assertEquals(offset, fields.find(([field]) => field === name)?.[2], `${struct}.${name}`);
      }
    }
    for (const [pattern, table] of Object.entries(form.enums ?? {})) {
      for (const [name, value] of Object.entries(table)) {
        const cName = `VPI_${pattern.replace("*", name)}`;
        assert(cName in recorded, cName);
        assertEquals(BigInt(value), BigInt(recorded[cName]), cName);
      }
    }
  }
});

Deno.test("a range of releases has both its ends, and nothing beyond", () => {
  const versions = ["1.0.12", "1.1.0", "1.2.3", "2.3.9", "2.4.0", "2.10.0", "3.2.4", "4.0.0"];
  const among = (...ranges: Interface["versions"]) => versions.filter((version) => isAmong(version, ranges));
  assertEquals(among("1.1-1.2", "3.2"), ["1.1.0", "1.2.3", "3.2.4"]);
  assertEquals(among("2.4+"), ["2.4.0", "2.10.0", "3.2.4", "4.0.0"]);
});
