import { saveFile } from "../lib/api.js";
import { el } from "../lib/dom.js";
import { palette } from "../lib/theme.js";
import { STYLES } from "./plot.js";

/** @import { Line, Plot } from "./plot.js" */

/**
 * Saves a plot as a PNG with the title and key that it needs to stand in a lab report.
 * @param {Plot} plot
 * @param {string} title
 * @param {string} rig
 * @param {Record<Line, string>} names
 */
export async function savePicture(plot, title, rig, names) {
  const rem = 32;
  const colours = { ...palette(), rem };
  const box = { left: rem, top: 3.6 * rem, width: 48 * rem, height: 26 * rem };
  const keyTop = box.top + box.height + rem;
  const canvas = el("canvas", {
    width: `${box.width + 2 * rem}`,
    height: `${keyTop + 1.3 * rem * plot.shownLines.length}`,
  });
  const pen = canvas.getContext("2d");
  if (!pen) {
    return;
  }
  pen.fillStyle = colours.surface;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  await plot.paint(pen, colours, box);
  pen.textBaseline = "middle";
  pen.fillStyle = colours.ink;
  pen.font = `600 ${rem}px ${colours.font}`;
  pen.fillText(title, rem, 1.4 * rem, box.width);
  pen.fillStyle = colours.muted;
  pen.font = `${0.85 * rem}px ${colours.font}`;
  pen.fillText(rig, rem, 2.7 * rem, box.width);
  plot.shownLines.forEach((line, index) => {
    const y = keyTop + 1.3 * rem * index;
    pen.strokeStyle = colours[line];
    pen.lineWidth = Math.max(1, STYLES[line].width * rem);
    pen.setLineDash(STYLES[line].dash.map((length) => length * rem));
    pen.stroke(new Path2D(`M${4 * rem} ${y}h${2 * rem}`));
    pen.fillText(names[line], 6.5 * rem, y, box.width - 5.5 * rem);
  });
  const name = `${rig} ${title}`.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  canvas.toBlob((picture) => picture && saveFile(picture, `${name.join("-")}.png`));
}
