/** What a JSON text will cost, found before parsing it: a few megabytes of brackets take seconds and hundreds more. */

/** Parsed, or scanned, in about a millisecond. */
const VALUES_PER_BATCH = 4096;
const CHARACTERS_PER_STEP = 65_536;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}']
  .map((character) => character.charCodeAt(0));

export class JsonOutline {
  depth = 0;
  values = 1;
  /** The most values in one item of the outer list, or in all of a text that is no list. */
  largestItem = 0;
  /** The same among the items that have an object in them. */
  largestObject = 0;
  /** Commas of the outer list, between which it can be parsed batch by batch. */
  readonly cuts: number[] = [];

  /** In steps for a pacer. */
  *scan(text: string): Generator<void, void, void> {
    const isList = text.trimStart().startsWith("[");
    let level = 0, inString = false, hasObject = false, itemStart = 0, batchStart = 0;
    const endItem = () => {
      this.largestItem = Math.max(this.largestItem, this.values - itemStart);
      if (hasObject) this.largestObject = Math.max(this.largestObject, this.values - itemStart);
      itemStart = this.values;
      hasObject = false;
    };
    for (let at = 0, stepEnd = CHARACTERS_PER_STEP; at < text.length; at++) {
      if (at >= stepEnd) {
        stepEnd += CHARACTERS_PER_STEP;
        yield;
      }
      const code = text.charCodeAt(at);
      if (inString) {
        if (code === BACKSLASH) at++;
        else inString = code !== QUOTE;
      } else if (code === QUOTE) inString = true;
      else if (code === CLOSE_LIST || code === CLOSE_OBJECT) level--;
      else if (code === OPEN_LIST || code === OPEN_OBJECT) {
        this.depth = Math.max(this.depth, ++level);
        this.values++;
        hasObject ||= code === OPEN_OBJECT;
      } else if (code === COMMA) {
        this.values++;
        if (level !== 1 || !isList) continue;
        endItem();
        if (this.values - batchStart < VALUES_PER_BATCH) continue;
        batchStart = this.values;
        this.cuts.push(at);
      }
    }
    endItem();
  }
}
