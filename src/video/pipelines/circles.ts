import { invalid } from "../../base/errors.ts";
import { isImage, type Pipeline } from "./pipeline.ts";

/** Throws if a run of `added` would lead to another run of it. The others have no circle among themselves. */
export function checkNoCircle(added: Pipeline, others: readonly Pipeline[]): void {
  if (!added.live) return;
  const live = [added, ...others.filter(({ live }) => live)];
  // A view changes with its whole family.
  const familyOf = (id: string) => added.context.images.find(id)?.root.id ?? id;
  const ways = new Map([[added, [added]]]);
  for (const [from, way] of ways) {
    const written = new Set(from.outputs.filter(isImage).map(({ id }) => familyOf(id)));
    for (const to of live.filter(({ input }) => written.has(familyOf(input)))) {
      if (to === added) throw circle(way);
      if (!ways.has(to)) ways.set(to, [...way, to]);
    }
  }
}

function circle(way: readonly Pipeline[]) {
  const { title, input } = way[0]!;
  const through = way.slice(1).map(({ id }) => `"${id}"`).join(" and ");
  return invalid(
    "live",
    `${title} would run in a circle: its input "${input}" is changed by ${
      through ? `what it triggers, ${through}` : "its own steps"
    }. Write to another image, or leave out "live"`,
  );
}
