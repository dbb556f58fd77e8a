import { button, byId, el, fill } from "./dom.js";

/**
 * Shows a passing message. A fault stays long enough to act on.
 * @param {string} text
 * @param {"good" | "fault"} tone
 */
export function toast(text, tone) {
  const close = button("×", () => message.remove(), { "aria-label": "Dismiss", class: "quiet" });
  const message = el("div", { class: "toast", "data-tone": tone }, el("p", {}, text), close);
  fill(byId("toasts"), message);
  setTimeout(() => message.remove(), tone === "fault" ? 15_000 : 4000);
}
