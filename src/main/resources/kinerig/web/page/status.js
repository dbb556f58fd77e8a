import { words } from "../lib/format.js";

/** @import { Rig } from "../lib/types.js" */
/** @import { Connection } from "../live/connection.js" */

/** @typedef {{word: string, advice: string, tone: "good" | "calm" | "warn" | "fault"}} Status */

/** @type {Record<Rig["state"], Status["tone"]>} */
const TONES = {
  tripped: "fault",
  waiting: "warn",
  stale: "warn",
  "needs-homing": "warn",
  driving: "good",
  turning: "good",
  coasting: "calm",
  idle: "calm",
};

/**
 * What is going on and what to do next.
 * @param {Connection} connection
 * @param {Rig | undefined} rig undefined if the daemon has no such rig
 * @returns {Status}
 */
export function statusOf(connection, rig) {
  if (connection.starting) {
    return { word: "Connecting", advice: "", tone: "calm" };
  }
  if (!connection.live) {
    const cause = connection.full ? "Too many pages are open on this daemon." : "kinerig is not answering.";
    const risk = rig?.driving ? " The motor may still be running." : "";
    return { word: "Offline", advice: `${cause} This is not live; the page keeps trying.${risk}`, tone: "fault" };
  }
  if (!rig) {
    return {
      word: "No such rig",
      advice: "It may have been renamed or removed. Choose kinerig, above, for the list.",
      tone: "warn",
    };
  }
  const word = rig.state === "stale" ? "No readings" : words(rig.state.replace("-", " "));
  return { word, advice: rig.advice, tone: TONES[rig.state] };
}

/**
 * The word that marks readings that do not come from a real rig now, if any.
 * @param {Rig} rig
 */
export const unreal = (rig) => ({ simulated: "Simulated", replay: "Replay" })[rig.source] ?? "";
