import { invalid, ServiceError } from "../base/errors.ts";
import { quote } from "../base/wording.ts";

export interface PageRequest {
  readonly limit?: number | undefined;
  /** The id of the item before the page. */
  readonly after?: string | undefined;
}

/** How many ends of pages are remembered. */
const BOOKMARKS = 256;

/** Things of one kind by id, in the order of their creation. */
export class Collection<Item extends { readonly id: string }> {
  readonly #items = new Map<string, { readonly item: Item; readonly position: number }>();
  /** Where recent pages ended, so that the next is found even if that item has been deleted. */
  readonly #bookmarks = new Map<string, number>();
  readonly #where: string;
  readonly #onChange: () => void;
  #added = 0;

  /** @param context The id of the context that owns them, if one does. */
  constructor(readonly kind: string, context?: string, onChange = () => {}) {
    this.#onChange = onChange;
    this.#where = context === undefined ? "" : ` in the context "${context}"`;
  }

  get size(): number {
    return this.#items.size;
  }

  list(): Item[] {
    return Array.from(this.#items.values(), ({ item }) => item);
  }

  /** `next` is the `after` of the following page, if there is one. */
  page({ limit = Infinity, after }: PageRequest): { ids: string[]; next: string | undefined } {
    const start = after === undefined ? -1 : this.#bookmarks.get(after) ?? this.#items.get(after)?.position;
    if (start === undefined) {
      throw invalid("after", `There is no ${this.kind} ${quote(after!)}${this.#where}. List from the start again`);
    }
    const ids: string[] = [];
    let more = false;
    for (const { item, position } of this.#items.values()) {
      if (position <= start) continue;
      if ((more = ids.length === limit)) break;
      ids.push(item.id);
    }
    const last = ids.at(-1);
    if (last !== undefined && limit !== Infinity) this.#bookmark(last);
    return { ids, next: more ? last : undefined };
  }

  #bookmark(id: string): void {
    this.#bookmarks.delete(id);
    this.#bookmarks.set(id, this.#items.get(id)!.position);
    if (this.#bookmarks.size > BOOKMARKS) this.#bookmarks.delete(this.#bookmarks.keys().next().value!);
  }

  find(id: string): Item | undefined {
    return this.#items.get(id)?.item;
  }

  get(id: string): Item {
    const item = this.find(id);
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

  /** One that replaces another takes its place in the order. */
  add(item: Item): Item {
    this.#items.set(item.id, { item, position: this.#items.get(item.id)?.position ?? this.#added++ });
    this.#onChange();
    return item;
  }

  /** Does nothing if another item has taken over the id. */
  remove(item: Item): void {
    if (this.find(item.id) === item) this.#items.delete(item.id);
    this.#onChange();
  }
}
