// Arrows. Each flow has its own line and its own head, as well as its own colour.

import { byId, fill, make, shape } from "./dom.js";

/**
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {import("./data.js").Flow} Flow
 */

/** The length of an arrow's head, which lies beyond the end of its line. */
const HEAD = 11;

/** @param {Flow} flow @param {string} path */
function arrowAlong(flow, path) {
  const core = flow === "table" ? [shape("path", { d: path, class: "core" })] : [];
  return shape("g", { class: `arrow ${flow}` }, shape("path", { d: path, "marker-end": `url(#head-${flow})` }), ...core);
}

/**
 * Joins the sides of two boxes that face each other. Where one box is above the other, it swings out:
 * to the left for what comes down and to the right for what goes up, as in the textbooks.
 * @param {Flow} flow @param {Box} from @param {Box} to
 */
export function arrow(flow, from, to) {
  const [startY, endY] = [(from.top + from.bottom) / 2, (to.top + to.bottom) / 2];
  const direction = to.left - from.right > 2 * HEAD ? 1 : from.left - to.right > 2 * HEAD ? -1 : 0;
  if (direction) {
    const [start, end] = direction > 0 ? [from.right, to.left - HEAD] : [from.left, to.right + HEAD];
    const pull = direction * Math.max(Math.abs(end - start) / 2, Math.min(Math.abs(endY - startY) / 3, 22));
    return arrowAlong(flow, `M${start} ${startY}C${start + pull} ${startY} ${end - pull} ${endY} ${end} ${endY}`);
  }
  const isLeft = flow === "inherited" || flow === "chain" || flow === "local";
  const [start, end] = isLeft ? [from.left, to.left - HEAD] : [from.right, to.right + HEAD];
  const swing = 12 + Math.min(Math.abs(endY - startY) / 6, 16);
  const turn = isLeft ? Math.min(start, end) - swing : Math.max(start, end) + swing;
  return arrowAlong(flow, `M${start} ${startY}C${turn} ${startY} ${turn} ${endY} ${end} ${endY}`);
}

export function drawLegend() {
  /** @type {[Flow, string][]} */
  const flows = [["inherited", "↓ inherited"], ["synthesized", "↑ synthesized"], ["chain", "» chain"], ["table", "table"]];
  const sample = (/** @type {Flow} */ flow) => shape("svg", { viewBox: "0 0 38 14" }, arrowAlong(flow, "M1 7H26"));
  fill(byId("legend"), ...flows.map(([flow, words]) => make("li", flow, sample(flow), words)));
}
