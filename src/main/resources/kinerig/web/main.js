import { byId, typed } from "./lib/dom.js";
import { startTheme } from "./lib/theme.js";
import { startHeader } from "./page/header.js";

const path = location.pathname.match(/^\/rigs\/([^/]+)/);
const rig = path && decodeURIComponent(path[1]);

startTheme();
byId("main").append(typed(rig === null ? "overview-page" : "rig-page", HTMLTemplateElement).content);
// A rig's controls stay hidden until its model has come, by when they all work.
document.body.className = rig === null ? "overview" : "rig missing";
startHeader(rig);

// The stop button works from here on, while the rest is still loading.
if (rig === null) {
  (await import("./page/overview.js")).startOverview();
} else {
  (await import("./page/rig.js")).startRig(rig);
}
