import { within } from "../lib/format.js";
import { VALID } from "./rows.js";

/** @import { Model } from "../lib/types.js" */
/** @import { Point } from "./history.js" */

/** @param {Point} point */
const measured = (point) => point.predicted + point.error;

/** @param {Point} point */
const measuredVelocity = (point) => point.velocity.predicted + point.velocity.error;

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
 * What the points say of the figures that theory gives. A figure that they cannot tell is NaN.
 * @param {Point[]} moving
 * @param {Pick<Model, "period_deg" | "turns_fully" | "follower_turns" | "mean_ratio" | "unit">} model
 */
export function measure(moving, model) {
  const points = moving.filter((point) => point.validity === VALID);
  const crankRange = range(points.map((point) => point.crank));
  const whole = model.turns_fully ? crankRange >= model.period_deg : crankRange > 5;
  const cycle = whole ? points : [];
  return {
    rms: rms(points.map((point) => point.error)),
    peak: extent(points.map((point) => point.peak))[1],
    statedRms: rms(points.map((point) => point.stated)),
    statedPeak: extent(points.map((point) => Math.abs(point.stated)))[1],
    travel: range(cycle.map((point) => measured(point) - model.mean_ratio * point.crank)),
    timeRatio: whole && model.turns_fully && !model.follower_turns ? timeRatio(cycle, model.period_deg) : NaN,
    speedRatio: speedRatio(cycle, model.unit === "deg" ? 1 : 180 / Math.PI),
  };
}

/**
 * The crank angle of the longer stroke over that of the shorter.
 * @param {Point[]} points
 * @param {number} periodDeg
 */
function timeRatio(points, periodDeg) {
  const stroke = within(deadCentre(points, 1) - deadCentre(points, -1), periodDeg);
  return Math.max(stroke, periodDeg - stroke) / Math.min(stroke, periodDeg - stroke);
}

/**
 * The crank angle at the follower's furthest reversal. The position is too flat there to place it, so it is where the
 * velocity passes through zero.
 * @param {Point[]} points
 * @param {1 | -1} side
 */
function deadCentre(points, side) {
  let [furthest, crank] = [-Infinity, NaN];
  for (let index = 1; index < points.length; index++) {
    const [a, b] = [points[index - 1], points[index]];
    const [before, after] = [side * measuredVelocity(a), side * measuredVelocity(b)];
    if (before > 0 && after <= 0 && a.velocity.crank * b.velocity.crank > 0 && side * measured(a) > furthest) {
      furthest = side * measured(a);
      crank = a.crank + ((b.crank - a.crank) * before) / (before - after);
    }
  }
  return crank;
}

/**
 * The least and greatest of the follower's speed over the crank's, leaving out where the crank had nearly stopped.
 * @param {Point[]} points
 * @param {number} scale from per degree of crank to the unit shown
 */
function speedRatio(points, scale) {
  const fastest = extent(points.map((point) => Math.abs(point.velocity.crank)))[1];
  return extent(
    points
      .filter((point) => Math.abs(point.velocity.crank) > fastest / 5)
      .map((point) => (scale * measuredVelocity(point)) / point.velocity.crank),
  );
}
