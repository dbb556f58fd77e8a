import { el, fill, setText } from "../lib/dom.js";

/**
 * Makes a row of labelled numbers.
 * @param {HTMLElement} list
 * @param {string[]} names
 * @returns {(values: string[]) => void} shows new values
 */
export function numbers(list, names) {
  const cells = names.map(() => el("dd", {}, "–"));
  fill(list, ...names.map((name, at) => el("div", {}, el("dt", {}, name), cells[at])));
  return (values) => values.forEach((value, at) => setText(cells[at], value));
}
