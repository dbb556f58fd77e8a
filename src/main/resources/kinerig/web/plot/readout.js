import { byId, el, fill, setText } from "../lib/dom.js";
import { decimalsFor, duration, fixed, signed, withUnit, within } from "../lib/format.js";
import { STALE_S } from "../live/connection.js";
import { UNHOMED } from "../live/rows.js";

/** @import { Point } from "../live/history.js" */
/** @import { Quantity } from "./quantities.js" */

const NAMES = ["Time", "Crank angle", "Measured", "Predicted", "Error"];

/** @param {number} seconds */
const age = (seconds) => (seconds < STALE_S ? "now" : `${duration(seconds)} ago`);

/** The numbers under the plots: now or at cursor A, and how cursor B differs. */
export class Readout {
  #cells = NAMES.map((name) => ({ name, value: el("dd"), difference: el("dd", { class: "difference" }) }));

  constructor() {
    const cells = this.#cells.map((cell) => el("div", {}, el("dt", {}, cell.name), cell.value, cell.difference));
    fill(byId("readout"), ...cells);
  }

  /**
   * @param {Quantity} quantity
   * @param {number} periodDeg
   * @param {{zero: number | null, now: number}} times `zero` is the time shown as 0, or null while live
   * @param {Point | undefined} a
   * @param {Point | undefined} b
   */
  show(quantity, periodDeg, { zero, now }, a, b) {
    const values = (/** @type {Point | undefined} */ point) =>
      point
        ? [
            point.time - (zero ?? NaN),
            point.validity === UNHOMED ? NaN : point.crank,
            quantity.measured(point),
            quantity.predicted(point),
            quantity.error(point),
          ]
        : NAMES.map(() => NaN);
    const [first, second] = [values(a), values(b)];
    const shown = [first[0], within(first[1], periodDeg), ...first.slice(2)];
    const units = ["s", "deg", quantity.unit, quantity.unit, quantity.unit];
    const places = quantity.filtered ? Math.min(1, decimalsFor(first[2], 4)) : 2;
    this.#cells.forEach((cell, at) => {
      const decimals = [3, 1][at] ?? places;
      setText(
        cell.value,
        at === 0 && a && zero === null ? age(now - a.time) : withUnit(fixed(shown[at], decimals), units[at]),
      );
      setText(cell.difference, b ? `Δ ${withUnit(signed(second[at] - first[at], decimals), units[at])}` : "");
    });
  }
}
