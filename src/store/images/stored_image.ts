import type { Backend } from "../../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../../ffi/abi/formats.ts";
import type { Mapping } from "../../../ffi/handles/buffer.ts";
import { type Format, packedBytes } from "../../../ffi/handles/format.ts";
import type { ImageHandle, ImageShape, Rectangle } from "../../../ffi/handles/image.ts";
import { ServiceError } from "../../base/errors.ts";
import { inSteps } from "../../base/pacer.ts";
import type { Chunks } from "../../transfer/chunks.ts";
import { some } from "../../base/wording.ts";
import { type ImagePart, rectanglesMeet, rowsOf } from "./geometry.ts";
import { type ImageMemory, type ImagePlace, placeImage } from "../placement.ts";
import { spansMeet } from "../region.ts";
import { copyIn, placesOf } from "../rows.ts";
import { type ObjectParts, StoredObject } from "../stored_object.ts";

/** Where a view lies in its parent. */
export interface Anchor {
  readonly parent: StoredImage;
  readonly x: number;
  readonly y: number;
}

/** How the video that was last sent to an image is doing. */
export interface FeedStatus {
  describe(): { frames: number; badFrames: number; fps: number; lastError: string | null };
}

const NO_VIEWS: ReadonlySet<StoredImage> = new Set();

/** An image that owns its memory, wraps a region's, or is a view of another's. */
export class StoredImage extends StoredObject<ImageHandle> implements ImageShape {
  readonly kind = "image";
  readonly width: number;
  readonly height: number;
  readonly format: Format;
  /** It passes to the image that replaces this one. */
  feed: FeedStatus | undefined;
  /** What it was created with. VPI leaves out of `backends` those that cannot hold the format. */
  wantedBackends: readonly Backend[] = this.backends;
  /** Made with the first. There may be tens of thousands of images, so each keeps little. */
  #views: Set<StoredImage> | undefined;
  #anchor: Anchor | undefined;
  #memory: ImagePlace["memory"] | undefined;

  constructor(parts: ObjectParts<ImageHandle>, formatName: ImageFormatName, place?: ImagePlace) {
    const described = parts.handle.describe();
    super(parts, described);
    this.width = described.width;
    this.height = described.height;
    this.format = parts.context.platform.library.format(formatName, described.format);
    if (place) this.#place(place);
  }

  get views(): ReadonlySet<StoredImage> {
    return this.#views ?? NO_VIEWS;
  }

  get anchor(): Anchor | undefined {
    return this.#anchor;
  }

  /** Records what VPI has already been told. */
  set anchor(anchor: Anchor | undefined) {
    if (this.#anchor) this.#anchor.parent.#views?.delete(this);
    if (anchor) (anchor.parent.#views ??= new Set()).add(this);
    this.#anchor = anchor;
  }

  /** Whether it owns its memory, and no view shows that. */
  get isAlone(): boolean {
    return !this.#anchor && !this.span && this.views.size === 0;
  }

  get root(): StoredImage {
    return this.#anchor?.parent.root ?? this;
  }

  /** In the root. */
  get bounds(): Rectangle {
    const { width, height } = this;
    if (!this.#anchor) return { x: 0, y: 0, width, height };
    const outer = this.#anchor.parent.bounds;
    return { x: outer.x + this.#anchor.x, y: outer.y + this.#anchor.y, width, height };
  }

  describe(listed = false) {
    const anchor = this.#anchor;
    const planes = this.format.planeSizes(this.width, this.height).map(({ width, height, rowBytes, offset }, index) => (
      { width, height, rowBytes, offset, pixelType: this.format.planes[index]!.pixelType }
    ));
    return {
      id: this.id,
      kind: "image" as const,
      width: this.width,
      height: this.height,
      format: this.format.name,
      colorSpec: this.format.colorSpec,
      byteLength: packedBytes(planes),
      planes,
      view: anchor
        ? { parent: anchor.parent.id, x: anchor.x, y: anchor.y, width: this.width, height: this.height }
        : null,
      memory: this.#memory ?? null,
      feed: this.feed?.describe(),
      ...this.describeShared(listed),
    };
  }

  /** Whether writing one could change the other. */
  overlaps(other: StoredObject): boolean {
    return other instanceof StoredImage && other.root === this.root
      ? rectanglesMeet(this.bounds, other.bounds)
      : spansMeet(this.span, other.span);
  }

  /** `chunks` must have the part's length. It completes as `read` does. */
  write(part: ImagePart, chunks: Chunks, { lockId, pitch }: { lockId?: string; pitch?: number } = {}): Promise<void> {
    const steps = (mapping: Mapping) => copyIn(this.helper, mapping, part, chunks, pitch);
    return this.copy(part.whole ? "WRITE" : "READ_WRITE", lockId, steps);
  }

  /** For a loan: see {@link LockFamily.keepMapped}. */
  keepMapped(end: DisposableStack): Mapping {
    return this.within(this.locks.keepMapped(end));
  }

  rebind(memory: ImageMemory): Promise<void> {
    this.checkRebindable();
    const place = placeImage(this.context, this, memory);
    this.handle.setWrapper(this, place.placement);
    this.#place(place);
    this.changed();
    return this.realignViews();
  }

  /** VPI does not say whether views follow an image whose memory has moved, so each is set again. */
  realignViews(...alsoBusy: StoredImage[]): Promise<void> {
    const realign = (view: StoredImage) => {
      const { parent, x, y } = view.#anchor!;
      view.handle.setView(parent.handle, { x, y, width: view.width, height: view.height });
    };
    return this.context.paced([this, ...alsoBusy], inSteps(this.descendants(), 128, realign));
  }

  protected override descendants(): StoredImage[] {
    const found = [...this.views];
    for (const view of found) for (const child of view.views) found.push(child);
    return found;
  }

  override checkDeletable(advice?: string): void {
    super.checkDeletable(advice);
    if (this.views.size === 0) return;
    const views = some([...this.views].map(({ id }) => `"${id}"`));
    throw new ServiceError(
      "has_views",
      `${this.title} has the views ${views}. Delete them first, or all together with ?force=true`,
    );
  }

  protected within(rootMapping: Mapping): Mapping {
    const { bounds } = this;
    return placesOf(rootMapping, rootMapping.map((_, plane) => rowsOf(this.format, plane, bounds)));
  }

  protected detach(): void {
    for (const view of this.views) view.destroy();
    this.anchor = undefined;
    this.context.images.remove(this);
  }

  #place({ span, memory }: ImagePlace): void {
    this.wrap(span);
    this.#memory = memory;
  }
}
