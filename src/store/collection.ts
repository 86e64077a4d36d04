import { ServiceError } from "../base/errors.ts";
import { quote } from "../base/wording.ts";

/** Things of one kind by id, in the order of their creation. */
export class Collection<Item extends { readonly id: string }> {
  readonly #items = new Map<string, Item>();
  readonly #where: string;
  readonly #onChange: () => void;

  /** @param context The id of the context that owns them, if one does. */
  constructor(readonly kind: string, context?: string, onChange = () => {}) {
    this.#onChange = onChange;
    this.#where = context === undefined ? "" : ` in the context "${context}"`;
  }

  get size(): number {
    return this.#items.size;
  }

  list(): Item[] {
    return [...this.#items.values()];
  }

  find(id: string): Item | undefined {
    return this.#items.get(id);
  }

  get(id: string): Item {
    const item = this.#items.get(id);
    if (!item) throw new ServiceError("not_found", `There is no ${this.kind} ${quote(id)}${this.#where}`);
    return item;
  }

  /** The id for a new item: the client's choice if that is free, else one that nobody has. */
  freeId(wanted: string | undefined): string {
    if (wanted === undefined) return `${this.kind}-${crypto.getRandomValues(new Uint8Array(8)).toHex()}`;
    if (!this.#items.has(wanted)) return wanted;
    throw new ServiceError(
      "id_taken",
      `The ${this.kind} "${wanted}" already exists${this.#where}. Choose another id, or delete it first`,
    );
  }

  add(item: Item): Item {
    this.#items.set(item.id, item);
    this.#onChange();
    return item;
  }

  /** Does nothing if another item has taken over the id. */
  remove(item: Item): void {
    if (this.#items.get(item.id) === item) this.#items.delete(item.id);
    this.#onChange();
  }
}
