import { get, rigPath } from "../lib/api.js";
import { Poses } from "./poses.js";

/** @import { Rig } from "../lib/types.js" */

const RETRY_MS = 2000;

/**
 * Keeps a rig's model up to date.
 * @param {(poses: Poses) => void} onModel
 * @returns {(rig: Rig) => void} to be told of each status
 */
export function watchModel(onModel) {
  let revision = "";
  let busy = false;
  return async (rig) => {
    if (rig.revision === revision || busy) {
      return;
    }
    busy = true;
    const model = await get(`${rigPath(rig.id)}/model`).catch(() => null);
    setTimeout(() => (busy = false), model ? 0 : RETRY_MS);
    if (model) {
      revision = model.revision;
      onModel(new Poses(rig.id, model));
    }
  };
}
