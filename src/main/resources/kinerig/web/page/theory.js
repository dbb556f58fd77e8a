import { byId, el, fill, table, whenChanged } from "../lib/dom.js";
import { amount, decimalsFor, fixed, sentence, withUnit } from "../lib/format.js";

/** @import { Model, Theory } from "../lib/types.js" */
/** @import { measure } from "../live/figures.js" */

const ifChanged = whenChanged();

/**
 * Sets theory beside measurement. A calibrated rig has two theories: of its stated lengths, and of its fitted ones.
 * @param {Model} model
 * @param {ReturnType<typeof measure>} measured
 */
export function showComparison(model, measured) {
  const { unit, theory, calibrated } = model;
  const theories = calibrated ? [model.stated_theory, theory] : [theory];
  const [least, most] = measured.speedRatio;
  /** @type {Theory[]} */
  const columns = [
    ...theories,
    { travel: measured.travel, time_ratio: measured.timeRatio, speed_ratio_min: least, speed_ratio_max: most },
  ];
  const places = unit === "deg" ? 3 : Math.min(3, decimalsFor(theory.speed_ratio_max ?? most, 3));
  const ratios = (/** @type {Theory} */ { speed_ratio_min: low, speed_ratio_max: high }) =>
    Number.isFinite(low) ? `${fixed(low, places)} to ${fixed(high, places)}` : "–";
  const rows = [
    [
      model.follower_turns ? "Lead plus lag" : unit === "deg" ? "Travel (swing)" : "Travel (stroke)",
      ...columns.map((column) => withUnit(fixed(column.travel, 2), unit)),
    ],
    theory.time_ratio === null ? [] : ["Time ratio", ...columns.map((column) => fixed(column.time_ratio, 3))],
    [unit === "deg" ? "Speed ratio" : "Speed ratio (mm/rad)", ...columns.map(ratios)],
    calibrated ? ["RMS error from it", amount(measured.statedRms, unit), amount(measured.rms, unit), ""] : [],
    calibrated ? ["Peak error from it", amount(measured.statedPeak, unit), amount(measured.peak, unit), ""] : [],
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
