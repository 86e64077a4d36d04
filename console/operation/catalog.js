// @ts-check
/** The operations and their fields, as the service describes them. The console knows none by name. */
/** @import { OperationInfo, Schema, Specification } from "../types.d.ts" */
import { getItems, getJson } from "../core/api.js";

/** @typedef {{ name: string, schema: Schema, required: boolean, example: unknown, byDefault: unknown }} Parameter */
/** @typedef {OperationInfo & { parameters: Parameter[] }} Operation */

/** @returns {Promise<Operation[]>} */
export async function loadOperations() {
  /** @type {[Specification, OperationInfo[]]} */
  const [{ paths, components }, operations] = await Promise.all([getJson("openapi.json"), getItems("v1/operations")]);
  const resolve = (/** @type {Schema} */ schema) => components.schemas[schema.$ref?.split("/").pop() ?? ""] ?? schema;

  return operations.filter(({ available }) => available).map((operation) => {
    const body = paths[`/v1/contexts/{context}/operations/${operation.name}`]?.post?.requestBody;
    const { properties = {}, required = [], example = {} } = resolve(body?.content["application/json"]?.schema ?? {});
    const parameters = Object.entries(properties).map(([name, schema]) => ({
      name,
      schema: resolve(schema),
      required: required.includes(name),
      example: example[name],
      byDefault: operation.defaults[name],
    }));
    return { ...operation, parameters };
  });
}
