import { derivativeWeights } from "./filter.js";
import { UNHOMED, VALID } from "./rows.js";

/** @import { Row } from "./rows.js" */

/**
 * A row with the derivatives by time of its crank angle, prediction and errors. They are NaN until the rows after it
 * have come, and near a break.
 * @typedef {Pick<Row, "crank" | "predicted" | "error" | "stated">} Values
 * @typedef {Row & {velocity: Values, acceleration: Values}} Point
 */

const KEPT = 60_000;
const LONGEST_GAP_S = 1.5;

// The filter spans this much crank angle, or else this much time. It always has three rows each side.
const FILTER_DEG = 48;
const FILTER_S = 0.8;
const FEWEST_EACH_SIDE = 3;

/** @type {Values} */
const UNKNOWN = Object.freeze({ crank: NaN, predicted: NaN, error: NaN, stated: NaN });

/**
 * Whether a line may be drawn from one row to a later one.
 * @param {Row} earlier
 * @param {Row} later
 */
export const joined = (earlier, later) =>
  earlier.stretch === later.stretch && earlier.validity === later.validity && later.time - earlier.time < LONGEST_GAP_S;

/** One rig's last few minutes, oldest first. */
export class History {
  /** @type {Point[]} */
  points = [];
  #filtered = 0;

  /** @returns {Point | undefined} */
  get newest() {
    return this.points.at(-1);
  }

  /** @param {Row[]} rows of which some may be here already, as after a reconnection */
  add(rows) {
    for (const row of rows) {
      if (row.time > (this.newest?.time ?? -Infinity)) {
        this.points.push({ ...row, velocity: UNKNOWN, acceleration: UNKNOWN });
      }
    }
    while (this.#filtered < this.points.length && this.#differentiate(this.#filtered)) {
      this.#filtered++;
    }
    if (this.points.length > KEPT * 1.05) {
      this.#filtered -= this.points.splice(0, this.points.length - KEPT).length;
    }
  }

  /** The history as it is now, which a paused view can keep for as long as it likes. */
  snapshot() {
    const copy = new History();
    copy.points = [...this.points];
    return copy;
  }

  clear() {
    this.points = [];
    this.#filtered = 0;
  }

  /**
   * The index of the last point at or before a time; −1 if there is none.
   * @param {number} time
   */
  indexAt(time) {
    let [low, high] = [0, this.points.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.points[middle].time <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  between(from, to) {
    return this.points.slice(Math.max(0, this.indexAt(from)), this.indexAt(to) + 1);
  }

  /**
   * The points at which the crank was moving between two times. It reaches further back, if it must, to cover the whole
   * motion, so that the curves stay in view when the crank is slow or has stopped.
   * @param {number} from
   * @param {number} to
   * @param {number} spanDeg the crank angle that the whole motion takes
   */
  moving(from, to, spanDeg) {
    const last = this.indexAt(to);
    const found = last < 0 || this.points[last].validity === UNHOMED ? [] : [this.points[last]];
    let [lowest, highest, travel] = [Infinity, -Infinity, 0];
    for (let index = last - 1; index >= 0 && found.length > 0; index--) {
      const point = this.points[index];
      const covered = highest - lowest > spanDeg + FILTER_DEG || travel > 3 * spanDeg;
      if ((point.time < from && covered) || point.stretch !== found[0].stretch || point.validity === UNHOMED) {
        break;
      }
      const step = Math.abs(point.crank - found[found.length - 1].crank);
      if (step >= 0.4) {
        found.push(point);
        [lowest, highest, travel] = [Math.min(lowest, point.crank), Math.max(highest, point.crank), travel + step];
      }
    }
    return found.reverse();
  }

  /**
   * Measurement and prediction go through the same filter, so what it smooths away cannot pass for error.
   * @param {number} index
   * @returns {boolean} false if it must wait for more rows
   */
  #differentiate(index) {
    const { points } = this;
    let [reach, travel] = [0, 0];
    for (let span = 0; reach < FEWEST_EACH_SIDE || (travel < FILTER_DEG && span < FILTER_S); reach++) {
      const [first, last] = [index - reach, index + reach];
      if (last + 1 >= points.length) {
        return false;
      }
      if (first === 0 || !joined(points[first - 1], points[first]) || !joined(points[last], points[last + 1])) {
        return true;
      }
      travel += Math.abs(points[first].crank - points[first - 1].crank);
      travel += Math.abs(points[last + 1].crank - points[last].crank);
      span = points[last + 1].time - points[first - 1].time;
    }
    if (points[index].validity === VALID) {
      const around = points.slice(index - reach, index + reach + 1);
      const weights = derivativeWeights(
        around.map((point) => point.time),
        reach,
      );
      points[index].velocity = weigh(around, weights.first);
      points[index].acceleration = weigh(around, weights.second);
    }
    return true;
  }
}

/**
 * The weights add up to zero, so taking off the first point changes nothing but the rounding of large angles.
 * @param {Row[]} rows
 * @param {number[]} weights
 * @returns {Values}
 */
function weigh(rows, weights) {
  const sum = { crank: 0, predicted: 0, error: 0, stated: 0 };
  rows.forEach((row, index) => {
    sum.crank += weights[index] * (row.crank - rows[0].crank);
    sum.predicted += weights[index] * (row.predicted - rows[0].predicted);
    sum.error += weights[index] * row.error;
    sum.stated += weights[index] * row.stated;
  });
  return sum;
}
