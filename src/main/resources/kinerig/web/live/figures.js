import { within } from "../lib/format.js";
import { VALID } from "./rows.js";

/** @import { Model, Theory } from "../lib/types.js" */
/** @import { Point, Values } from "./history.js" */

/**
 * The follower's position or one of its derivatives: as measured, as predicted, and by the stated geometry.
 * @typedef {(values: Values) => number} Follower
 * @type {Record<"measured" | "predicted" | "stated", Follower>}
 */
const FOLLOWERS = {
  measured: (values) => values.predicted + values.error,
  predicted: (values) => values.predicted,
  stated: (values) => values.predicted + values.error - values.stated,
};

/**
 * @param {number[]} values
 * @returns {[number, number]} the lowest and the highest, leaving out NaN; both NaN if there are none
 */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    low = value < low ? value : low;
    high = value > high ? value : high;
  }
  return low <= high ? [low, high] : [NaN, NaN];
}

/** @param {number[]} values */
function range(values) {
  const [low, high] = extent(values);
  return high - low;
}

/** @param {number[]} values */
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/**
 * The points' errors, and their figures beside those of theory. A figure that they cannot tell is NaN.
 * @param {Point[]} moving
 * @param {Model} model
 */
export function measure(moving, model) {
  const points = moving.filter((point) => point.validity === VALID);
  const crankRange = range(points.map((point) => point.crank));
  const whole = model.turns_fully ? crankRange >= model.period_deg : crankRange > 5;
  const even = whole && model.turns_fully ? wholePeriods(points, model.period_deg) : points;
  const figures = (/** @type {Follower} */ follower) => figuresOf(whole ? points : [], follower, model);
  // A hand rocks a crank only so far, and it is fair to hold the measurement to the theory of that much alone.
  return {
    rms: rms(even.map((point) => point.error)),
    peak: extent(points.map((point) => point.peak))[1],
    statedRms: rms(even.map((point) => point.stated)),
    statedPeak: extent(points.map((point) => Math.abs(point.stated)))[1],
    measured: figures(FOLLOWERS.measured),
    theory: model.turns_fully || !whole ? model.theory : figures(FOLLOWERS.predicted),
    statedTheory: model.turns_fully || !whole ? model.stated_theory : figures(FOLLOWERS.stated),
  };
}

/**
 * @param {Point[]} points
 * @param {Follower} follower
 * @param {Model} model
 * @returns {Theory}
 */
function figuresOf(points, follower, model) {
  const [least, most] = speedRatio(points, follower, model.unit === "deg" ? 1 : 180 / Math.PI);
  return {
    travel: range(points.map((point) => follower(point) - model.mean_ratio * point.crank)),
    time_ratio: model.theory.time_ratio === null ? null : timeRatio(points, follower, model),
    speed_ratio_min: least,
    speed_ratio_max: most,
  };
}

/**
 * The newest points that make up whole periods. A part of one would make the RMS error swing with the crank.
 * @param {Point[]} points
 * @param {number} periodDeg
 */
function wholePeriods(points, periodDeg) {
  const back = (/** @type {Point} */ point) => Math.abs(points[points.length - 1].crank - point.crank);
  const periods = Math.floor(back(points[0]) / periodDeg);
  return periods > 0 ? points.slice(points.findIndex((point) => back(point) < periods * periodDeg)) : points;
}

/**
 * The crank angle of the longer stroke over that of the shorter. A follower that dwells eases into its rest, so a
 * measurement cannot tell where its stroke ends.
 * @param {Point[]} points
 * @param {Follower} follower
 * @param {Model} model
 */
function timeRatio(points, follower, { period_deg: periodDeg, curve, turns_fully: turnsFully }) {
  if (!turnsFully || curve.some((position, step) => position === curve[step + 3] && position === curve[step + 4])) {
    return NaN;
  }
  const [outer, inner] = [1, -1].map((side) => deadCentre(points, (values) => side * follower(values), periodDeg));
  const stroke = within(outer - inner, periodDeg);
  return Math.max(stroke, periodDeg - stroke) / Math.min(stroke, periodDeg - stroke);
}

/**
 * The crank angle at the follower's furthest reversal, as a mean over the turns. The position is too flat there to place
 * it, so it is where the velocity passes through zero.
 * @param {Point[]} points
 * @param {Follower} follower signed so that the reversal is its highest
 * @param {number} periodDeg
 */
function deadCentre(points, follower, periodDeg) {
  const reversals = points.slice(1).flatMap((b, index) => {
    const a = points[index];
    const [before, after] = [follower(a.velocity), follower(b.velocity)];
    const reverses = before > 0 && after <= 0 && a.velocity.crank * b.velocity.crank > 0;
    return reverses
      ? [{ height: follower(a), crank: a.crank + ((b.crank - a.crank) * before) / (before - after) }]
      : [];
  });
  const furthest = reversals.sort((a, b) => b.height - a.height)[0]?.crank ?? NaN;
  const offsets = reversals
    .map(({ crank }) => within(crank - furthest + periodDeg / 2, periodDeg) - periodDeg / 2)
    .filter((offset) => Math.abs(offset) < 10);
  return furthest + offsets.reduce((sum, offset) => sum + offset, 0) / offsets.length;
}

/**
 * The least and greatest of the follower's speed over the crank's, leaving out where the crank had nearly stopped.
 * @param {Point[]} points
 * @param {Follower} follower
 * @param {number} scale from per degree of crank to the unit shown
 */
function speedRatio(points, follower, scale) {
  const fastest = extent(points.map((point) => Math.abs(point.velocity.crank)))[1];
  return extent(
    points
      .filter((point) => Math.abs(point.velocity.crank) > fastest / 5)
      .map((point) => (scale * follower(point.velocity)) / point.velocity.crank),
  );
}

/**
 * How far a follower that goes round is ahead of one that turns evenly. If the two are never level, as in a drag link,
 * it is counted from the middle of its range.
 * @param {Model} model
 * @returns {(crank: number, position: number) => number}
 */
export function leadOf({ curve, crank_span_deg: [from, to], mean_ratio: ratio }) {
  const stepDeg = (to - from) / (curve.length - 1);
  const [low, high] = extent(curve.map((position, step) => (position ?? NaN) - ratio * (from + step * stepDeg)));
  const level = low > 0 || high < 0 ? (low + high) / 2 : 0;
  return (crank, position) => position - ratio * crank - level;
}
