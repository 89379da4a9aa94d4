// Starts the page, and draws it again whenever the state changes.

import { readAddress, writeAddress } from "./address.js";
import { drawLegend } from "./arrows.js";
import { drawControls, setUpControls } from "./controls.js";
import { NONE } from "./data.js";
import { byId } from "./dom.js";
import { setUpKeys } from "./keys.js";
import { drawScopes } from "./scopes.js";
import { drawSource } from "./source.js";
import { listeners, state } from "./state.js";
import { drawStep } from "./step.js";
import { drawTable } from "./table.js";
import { drawTree } from "./tree.js";
import { drawWhy } from "./why.js";

function drawPage() {
  const focused = document.activeElement;
  const focusedPane = focused?.closest("section");
  const showsWhy = state.why !== NONE;
  document.body.classList.toggle("asks-why", showsWhy);
  byId("why-pane").hidden = !showsWhy;
  byId("scopes-pane").hidden = byId("table-pane").hidden = showsWhy;

  drawControls();
  drawStep();
  drawSource();
  drawTree();
  drawWhy();
  if (!showsWhy) {
    drawScopes();
    drawTable();
  }

  // Drawing replaces elements. Whoever tabbed into a pane should not have to start again from the top.
  if (focusedPane && !focusedPane.hidden && document.activeElement === document.body) {
    focusedPane.tabIndex = -1;
    focusedPane.focus({ preventScroll: true });
  }
  if (!showsWhy && !focused?.matches("select, #slider"))
    document.getElementById("answer")?.focus({ preventScroll: true });
}

setUpControls();
setUpKeys();
drawLegend();
listeners.push(drawPage, writeAddress);
addEventListener("hashchange", readAddress);
addEventListener("resize", () => {
  drawSource();
  drawTree();
  drawTable();
});
readAddress();
