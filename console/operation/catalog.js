// @ts-check
/** The operations and their fields, as the service describes them. */
/** @import { OperationInfo, Role, Schema, Specification } from "../types.d.ts" */
import { getItems, getJson } from "../core/api.js";

/**
 * @typedef {object} Parameter
 * @property {string} name
 * @property {Schema} schema
 * @property {boolean} required
 * @property {unknown} example
 * @property {unknown} byDefault
 * @property {Role} [operand]
 * @property {Role} [result]
 */

/** @typedef {OperationInfo & { parameters: Parameter[] }} Operation */

/** @returns {Promise<Operation[]>} */
export async function loadOperations() {
  /** @type {[Specification, OperationInfo[]]} */
  const [{ paths, components }, operations] = await Promise.all([getJson("openapi.json"), getItems("v1/operations")]);
  /** @param {Schema} schema @returns {Schema} */
  const resolve = (schema) =>
    Object.assign(
      {},
      components.schemas[schema.$ref?.split("/").pop() ?? ""],
      ...schema.allOf?.map(resolve) ?? [],
      schema,
    );

  return operations.filter(({ available }) => available).map((operation) => {
    const body = paths[`/v1/contexts/{context}/operations/${operation.name}`]?.post?.requestBody;
    const { properties = {}, required = [], example = {} } = resolve(body?.content["application/json"]?.schema ?? {});
    const parameters = Object.entries(properties).map(([name, schema]) => ({
      name,
      schema: resolve(schema),
      required: required.includes(name),
      example: example[name],
      byDefault: name === "autoConvert" ? true : operation.defaults[name],
      operand: operation.operands.find(({ field }) => field === name),
      result: operation.results.find(({ field }) => field === name),
    }));
    return { ...operation, parameters };
  });
}
