import { STALE_S } from "./connection.js";
import { joined } from "./history.js";

/** @import { Row } from "./rows.js" */

/**
 * The rig at a time between two rows, for a drawing that moves smoothly.
 * @param {Row[]} rows
 * @param {number} index of the last row at or before the time
 * @param {number} time
 * @returns {Row | undefined}
 */
export function rowAt(rows, index, time) {
  const [a, b] = [rows[Math.max(0, index)], rows[index + 1]];
  if (!a || !b || a === b || !joined(a, b)) {
    return a;
  }
  return { ...a, crank: a.crank + ((b.crank - a.crank) * (time - a.time)) / (b.time - a.time) };
}

/**
 * Whether the newest row is recent enough to be shown as live.
 * @param {Row | undefined} newest
 * @param {number} now
 */
export const isFresh = (newest, now) => newest !== undefined && now - newest.time < STALE_S;
