import { byId, el, fill, table, whenChanged } from "../lib/dom.js";
import { amount, decimalsFor, fixed, sentence, withUnit } from "../lib/format.js";

/** @import { Model, Theory } from "../lib/types.js" */
/** @import { measure } from "../live/figures.js" */

const ifChanged = whenChanged();

/**
 * Sets theory beside measurement. A calibrated rig has two theories: of its stated lengths, and of its fitted ones.
 * @param {Model} model
 * @param {ReturnType<typeof measure>} figures
 */
export function showComparison(model, figures) {
  const { unit, calibrated } = model;
  const columns = [...(calibrated ? [figures.statedTheory] : []), figures.theory, figures.measured];
  const places = unit === "deg" ? 3 : Math.min(3, decimalsFor(figures.theory.speed_ratio_max ?? 0, 3));
  const ratios = (/** @type {Theory} */ { speed_ratio_min: low, speed_ratio_max: high }) =>
    [...new Set([fixed(low, places), fixed(high, places)])].join("\u00a0to ");
  const travel = model.follower_turns ? "Lead plus lag" : `Travel (${unit === "deg" ? "swing" : "stroke"})`;
  const ratio = unit === "deg" ? "Speed ratio" : "Speed (mm/rad)";
  const rows = [
    [
      model.turns_fully ? travel : "Travel as rocked",
      ...columns.map((column) => withUnit(fixed(column.travel, 2), unit)),
    ],
    model.theory.time_ratio === null ? [] : ["Time ratio", ...columns.map((column) => fixed(column.time_ratio, 3))],
    // Three columns leave no room for a range in each.
    calibrated ? [`${ratio}, least`, ...columns.map((column) => fixed(column.speed_ratio_min, places))] : [],
    calibrated ? [`${ratio}, most`, ...columns.map((column) => fixed(column.speed_ratio_max, places))] : [],
    calibrated ? [] : [ratio, ...columns.map(ratios)],
    calibrated ? ["RMS error", amount(figures.statedRms, unit), amount(figures.rms, unit), ""] : [],
    calibrated ? ["Peak error", amount(figures.statedPeak, unit), amount(figures.peak, unit), ""] : [],
  ].filter((row) => row.length > 0);
  const headings = ["Figure", ...(calibrated ? ["Stated", "Calibrated"] : ["Theory"]), "Measured"];
  ifChanged(rows, () => fill(byId("comparison"), table(headings, rows)));
}

/**
 * The equation, the design figures and the designer's warnings.
 * @param {Model} model
 */
export function showDesign(model) {
  const figures = model.figures.map(({ label, value, unit }) =>
    el("div", { class: label.startsWith(" ") && "continued" }, el("dt", {}, label), el("dd", {}, worded(value, unit))),
  );
  const warnings = model.warnings.map((warning) => el("p", { class: "warning" }, sentence(warning)));
  fill(byId("equation"), ...model.equation.map((line) => el("p", {}, line)));
  fill(byId("figures"), el("dl", { class: "figures" }, ...figures), ...warnings);
}

/**
 * @param {unknown} value
 * @param {string} unit
 * @returns {string}
 */
function worded(value, unit) {
  if (Array.isArray(value)) {
    return value.map((item) => worded(item, unit)).join(", ");
  }
  if (typeof value === "number") {
    return withUnit(fixed(value, Number.isInteger(value) ? 0 : Math.min(3, decimalsFor(value, 4))), unit);
  }
  return typeof value === "boolean" ? (value ? "yes" : "no") : String(value);
}
