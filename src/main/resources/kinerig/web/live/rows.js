const ROW_BYTES = 40;

export const VALID = 0;
export const UNHOMED = 1;

/**
 * One sample, in degrees, mm and seconds. Angles keep counting from turn to turn.
 * @typedef {object} Row
 * @property {number} time on the daemon's steady clock
 * @property {number} crank
 * @property {number} predicted
 * @property {number} error measured minus predicted
 * @property {number} stated the error against the stated geometry
 * @property {number} peak the largest absolute error since the row before
 * @property {number} validity
 * @property {number} assembly
 * @property {number} stretch changes when the rig file does, or the counts begin afresh
 */

/**
 * Reads a binary message: for each rig, its id and some rows.
 * @param {ArrayBuffer} message
 */
export function readRows(message) {
  const view = new DataView(message);
  /** @type {Map<string, Row[]>} */
  const rigs = new Map();
  for (let at = 0; at < view.byteLength;) {
    const idBytes = view.getUint16(at);
    const count = view.getUint16(at + 2);
    const id = new TextDecoder().decode(new Uint8Array(message, at + 4, idBytes));
    const first = at + 4 + idBytes;
    rigs.set(
      id,
      Array.from({ length: count }, (_, index) => readRow(view, first + index * ROW_BYTES)),
    );
    at = first + count * ROW_BYTES;
  }
  return rigs;
}

/**
 * @param {DataView} view
 * @param {number} at
 * @returns {Row}
 */
function readRow(view, at) {
  return {
    time: view.getFloat64(at),
    crank: view.getFloat64(at + 8),
    predicted: view.getFloat64(at + 16),
    error: view.getFloat32(at + 24),
    stated: view.getFloat32(at + 28),
    peak: view.getFloat32(at + 32),
    validity: view.getUint8(at + 36),
    assembly: view.getUint8(at + 37),
    stretch: view.getUint16(at + 38),
  };
}
