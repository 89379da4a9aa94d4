// Arrows. Each flow has its own line and its own head, as well as its own colour.

import { byId, fill, make, shape } from "./dom.js";

/** @typedef {import("./data.js").Flow} Flow */

/** @param {Flow} flow @param {string} path */
function arrowAlong(flow, path) {
  const core = flow === "table" ? [shape("path", { d: path, class: "core" })] : [];
  return shape(
    "g",
    { class: `arrow ${flow}` },
    shape("path", { d: path, "marker-end": `url(#head-${flow})` }),
    ...core,
  );
}

/** @param {{flow: Flow, curve: import("./routes.js").Curve}} routed */
export function arrow({ flow, curve: [start, ...rest] }) {
  return arrowAlong(flow, `M${start}C${rest.join(" ")}`);
}

export function drawLegend() {
  /** @type {[Flow, string][]} */
  const flows = [
    ["inherited", "↓ inherited"],
    ["synthesized", "↑ synthesized"],
    ["chain", "» chain"],
    ["table", "table, scopes"],
  ];
  const sample = (/** @type {Flow} */ flow) => shape("svg", { viewBox: "0 0 38 14" }, arrowAlong(flow, "M1 7H26"));
  fill(byId("legend"), ...flows.map(([flow, words]) => make("li", flow, sample(flow), words)));
}
