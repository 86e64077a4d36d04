// @ts-check
/// <reference lib="dom" />
/** The menus of what an operation reads. Each offers only what fits, and has a likely choice until the user makes one. */
/** @import { ObjectInfo, Role } from "../types.d.ts" */
/** @import { Field } from "./fields.js" */
import { makerOf } from "../core/steps.js";
import { listed, objectsOf, state } from "../core/store.js";
import { menuIds, setOptions } from "../ui/dom.js";
import { partnersOf } from "./partners.js";

/** @typedef {{ role: Role, required: boolean, menu: HTMLSelectElement, chosen: boolean }} Operand */

export class Operands {
  #op;
  /** `input` is the first. @type {Operand[]} */
  #all;
  #followed = "";

  /** @param {string} op @param {Field[]} fields */
  constructor(op, fields) {
    this.#op = op;
    this.#all = fields.flatMap(({ operand: role, required, control: menu }) =>
      role && menu instanceof HTMLSelectElement ? [{ role, required, menu, chosen: false }] : []
    );
    for (const operand of this.#all) operand.menu.oninput = () => operand.chosen = true;
  }

  /** A sentence on what the context lacks for this operation, if anything. */
  get lack() {
    const role = this.#all.find(({ required, menu }) => required && !menu.value)?.role;
    if (!role) return "";
    const sorts = role.types ?? role.formats;
    const advice = role.kind === "image" ? "Upload one first." : "Make one with another operation first.";
    return `Its ${role.field} is an ${role.kind}${sorts ? ` of ${sorts.join(" or ")}` : ""}. ${advice}`;
  }

  sync() {
    for (const operand of this.#all) {
      const { role, required, menu } = operand, fitting = objectsOf(role.kind).filter((object) => fits(role, object));
      if (menu.value && !fitting.some(({ id }) => id === menu.value)) operand.chosen = false;
      const id = role.field === "input"
        ? this.#input(role, fitting)
        : operand.chosen
        ? menu.value
        : this.#guess(operand, fitting);
      const ids = menuIds(fitting, id);
      setOptions(menu, required ? ids : ["", ...ids], "none");
      if (menu.value !== id) menu.value = id;
    }
  }

  /** It follows what is opened, but not to its own result, so that it can be run again with other values. */
  #input(/** @type {Role} */ { kind }, /** @type {ObjectInfo[]} */ fitting) {
    const id = state.place[kind], maker = makerOf({ kind, id }), key = `${state.place.context}/${id}`;
    const [open, present] = [maker?.op === this.#op ? maker.input : id, this.#valueOf("input")]
      .map((wanted) => fitting.find(({ id }) => id === wanted)?.id);
    const isNew = open && key !== this.#followed;
    if (open) this.#followed = key;
    return (isNew ? open : present ?? open) ?? fitting.at(kind === "image" ? 0 : -1)?.id ?? "";
  }

  /** Without a known partner, the newest that is neither the input nor this operation's work, best of the same size. */
  #guess(/** @type {Operand} */ { role, required }, /** @type {ObjectInfo[]} */ fitting) {
    const input = this.#valueOf("input");
    const others = fitting.slice(-100).filter((it) => it.id !== input && makerOf(it)?.op !== this.#op);
    const partner = partnersOf({ input, points: this.#valueOf("points") })[role.field];
    if (partner !== undefined && fitting.some(({ id }) => id === partner)) return String(partner);
    if (!required) return "";
    const size = sizeOf(listed({ kind: role.kind, id: input }));
    return (others.findLast((it) => sizeOf(it) === size) ?? others.at(-1) ?? fitting[0])?.id ?? "";
  }

  /** @param {string} field */
  #valueOf(field) {
    return this.#all.find(({ role }) => role.field === field)?.menu.value ?? "";
  }
}

/** @param {Role} role @param {ObjectInfo} object */
function fits({ types, formats }, object) {
  return (object.kind === "array" ? types?.includes(object.type) : formats?.includes(object.format)) ?? true;
}

/** @param {ObjectInfo | undefined} object */
function sizeOf(object) {
  return object?.kind === "image" ? `${object.width}x${object.height}` : "";
}
