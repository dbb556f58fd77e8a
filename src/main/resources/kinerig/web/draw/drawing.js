import { palette } from "../lib/theme.js";
import { UNHOMED, VALID } from "../live/rows.js";
import { Painter } from "./painter.js";
import { displaced } from "./poses.js";

/** @import { Row } from "../live/rows.js" */
/** @import { Poses } from "./poses.js" */
/** @import { XY } from "./shapes.js" */

/** A canvas that shows a mechanism: the measured pose over the predicted one. */
export class Drawing {
  #canvas;
  #withScale;
  #inView = true;

  /** @type {XY} */
  #size = [0, 0];

  /** @type {unknown[]} all that the last painting depended on */
  #painted = [];

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {boolean} withScale
   */
  constructor(canvas, withScale) {
    this.#canvas = canvas;
    this.#withScale = withScale;
    new ResizeObserver(([{ contentRect }]) => (this.#size = [contentRect.width, contentRect.height])).observe(canvas);
    new IntersectionObserver((entries) => (this.#inView = entries[entries.length - 1].isIntersecting)).observe(canvas);
  }

  /**
   * @param {Poses} poses
   * @param {Row | undefined} row without a homed one, the mechanism is drawn at rest with no measurement
   * @param {number} [magnify] how many times larger to draw the error
   */
  show(poses, row, magnify = 1) {
    const { model } = poses;
    const known = row?.validity === UNHOMED ? undefined : row;
    const [crank, assembly] = known ? [known.crank, known.assembly] : [model.rest_deg, 0];
    const error = known?.validity === VALID ? known.error * magnify : null;
    const inputs = [poses, palette(), this.#size, crank, assembly, error];
    if (!this.#inView || inputs.every((input, index) => input === this.#painted[index])) {
      return;
    }
    const pose = poses.at(crank, assembly);
    const pen = this.#canvas.getContext("2d");
    if (pose && pen && this.#size[0] > 0) {
      this.#painted = inputs;
      this.#clear(pen);
      const painter = new Painter(pen, palette(), model, this.#size);
      painter.paint(pose, error === null ? null : displaced(model, pose, error));
      if (this.#withScale && model.dimensions.some(({ unit }) => unit === "mm")) {
        painter.scaleBar();
      }
    }
  }

  /** @param {CanvasRenderingContext2D} pen */
  #clear(pen) {
    const [width, height] = this.#size.map((size) => Math.round(size * devicePixelRatio));
    if (this.#canvas.width !== width || this.#canvas.height !== height) {
      Object.assign(this.#canvas, { width, height });
    }
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, ...this.#size);
  }
}
