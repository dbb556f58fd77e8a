import { within } from "../lib/format.js";

/** @import { History, Point } from "../live/history.js" */

/** Which stretch of the history is in view, and where the cursors stand. Times are on the daemon's steady clock. */
export class Timeline {
  spanS = 5;

  /** The time at the right of the plots. */
  end = 0;

  /** When the view was paused; null while it is live. @type {number | null} */
  pausedAt = null;

  /** The times of cursor A and, if it is on, of cursor B. Empty while live. @type {number[]} */
  cursors = [];

  /** The history in view: the live one, or as it was at the pause. */
  history;

  #live;

  /** @param {History} history */
  constructor(history) {
    this.history = this.#live = history;
  }

  get start() {
    return this.end - this.spanS;
  }

  /** The time that the plots call 0. */
  get zero() {
    return this.pausedAt ?? this.end;
  }

  /** How far back the view can be scrolled, in seconds. */
  get depthS() {
    return Math.max(0, this.zero - this.spanS - (this.history.points[0]?.time ?? this.zero));
  }

  /** @param {number} playhead */
  follow(playhead) {
    if (this.pausedAt === null) {
      this.end = playhead;
    }
  }

  pause() {
    if (this.pausedAt === null) {
      this.history = this.#live.snapshot();
      this.pausedAt = this.end;
      this.cursors = [this.end];
    }
  }

  resume() {
    this.history = this.#live;
    this.pausedAt = null;
    this.cursors = [];
  }

  /**
   * The cursors keep their places on the screen, so that the drawing moves as the view does.
   * @param {number} seconds before the pause
   */
  scrollBack(seconds) {
    this.pause();
    const shift = this.zero - Math.min(seconds, this.depthS) - this.end;
    this.end += shift;
    this.cursors = this.cursors.map((time) => time + shift);
  }

  /** @param {number} seconds */
  setSpan(seconds) {
    this.spanS = seconds;
    if (this.cursors[0] < this.start) {
      this.end = this.cursors[0] + seconds / 2;
    }
  }

  toggleSecondCursor() {
    this.pause();
    const [a, b] = this.cursors;
    const toward = a > this.end - this.spanS / 2 ? -1 : 1;
    this.cursors = b === undefined ? [a, a + (toward * this.spanS) / 8] : [a];
  }

  /** @param {number} cursor */
  pointAt(cursor) {
    /** @type {Point | undefined} */
    const point = this.history.points[Math.max(0, this.history.indexAt(this.cursors[cursor]))];
    return cursor < this.cursors.length ? point : undefined;
  }

  /**
   * Moves a cursor by some rows, scrolling if it would leave the view.
   * @param {number} cursor
   * @param {number} rows
   */
  step(cursor, rows) {
    this.pause();
    const { points } = this.history;
    const index = this.history.indexAt(this.cursors[cursor]) + rows;
    const point = points[Math.max(0, Math.min(this.history.indexAt(this.zero), index))];
    if (point && cursor < this.cursors.length) {
      this.cursors[cursor] = point.time;
      this.end = Math.min(Math.max(this.end, point.time), point.time + this.spanS);
    }
  }

  /**
   * Puts a cursor at a crank angle, in the turn nearest to where it stands.
   * @param {number} cursor
   * @param {number} crank
   * @param {Point[]} points to choose from
   * @param {number} period
   */
  moveToCrank(cursor, crank, points, period) {
    const off = (/** @type {Point} */ point) => Math.abs(within(point.crank - crank + period / 2, period) - period / 2);
    const passes = points.filter(
      (point, at) => off(point) <= off(points[at - 1] ?? point) && off(point) <= off(points[at + 1] ?? point),
    );
    const nearest = Math.min(...passes.map(off)) + period / 90;
    const away = (/** @type {Point} */ point) => Math.abs(point.time - this.cursors[cursor]);
    const [best] = passes.filter((point) => off(point) <= nearest).sort((a, b) => away(a) - away(b));
    this.cursors[cursor] = best?.time ?? this.cursors[cursor];
  }
}
