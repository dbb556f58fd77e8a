import { get } from "../lib/api.js";
import { byId, el, fill } from "../lib/dom.js";

/** The light border, in squares, that a QR code needs round it. */
const QUIET_ZONE = 4;

/**
 * Shows the page's link and its QR code. The daemon makes both, so neither can hold the operator's token.
 * @param {string | null} rig
 */
export async function showShare(rig) {
  /** @type {{url: string | null, qr: string[]}} */
  const { url, qr } = await get(rig === null ? "/api/share" : `/api/share?rig=${encodeURIComponent(rig)}`);
  if (url === null) {
    const remedy = ["To let phones in, start kinerig with ", el("code", {}, "--bind 0.0.0.0"), " on a network."];
    fill(byId("share"), el("h2", {}, "Only this computer can see the page"), el("p", {}, ...remedy));
  } else {
    fill(byId("share"), el("h2", {}, "Watch on your phone"), picture(qr), el("a", { href: url }, decodeURI(url)));
  }
}

/** @param {string[]} rows */
function picture(rows) {
  const size = rows.length + 2 * QUIET_ZONE;
  const canvas = el("canvas", {
    width: `${size}`,
    height: `${size}`,
    role: "img",
    "aria-label": "QR code of the link",
  });
  const pen = canvas.getContext("2d");
  rows.forEach((row, y) =>
    [...row].forEach((square, x) => square === "1" && pen?.fillRect(x + QUIET_ZONE, y + QUIET_ZONE, 1, 1)),
  );
  return canvas;
}
