// The derivation of a value, as `pascalm why` prints it: each line follows from those under it.

import { NONE, data } from "./data.js";
import { button, byId, classes, fill, make, prose } from "./dom.js";
import { computationOf, effectsOf, hasValue, inputsOf, isRelay, nodeOf, stepNumbers, valueOf } from "./run.js";
import { askWhy, goTo, state } from "./state.js";
import { effectWords, phraseWords, placeWords, subjectWords } from "./words.js";

/** @typedef {{step: number, usage?: import("./data.js").Usage}} Cause */

/** Beyond these, a line offers its own derivation instead. */
const [DEEPEST_CAUSE, MOST_CAUSES] = [12, 150];

let drawnWhy = NONE;

export function drawWhy() {
  const pane = byId("why");
  if (drawnWhy !== state.why) {
    drawnWhy = state.why;
    fill(pane, ...(state.why === NONE ? [] : derivation(state.why)));
    pane.scrollTop = 0;
    pane.querySelector("button")?.focus({ preventScroll: true });
  }
  for (const line of pane.querySelectorAll("button")) {
    line.classList.toggle("current", line.dataset.step === String(stepNumbers[state.step]));
  }
}

/** @param {number} root */
function derivation(root) {
  const tree = make("ul", "", explained({ step: root }, 0, new Set()));
  const { narration } = computationOf(root);
  if (causesOf(root).length) return [tree, make("p", "help", "Click a line to see its step.")];
  return [tree, make("p", "help", prose(`Nothing else went into this: its rule alone says so. ${narration}`))];
}

/** @param {number} step */
function causesOf(step) {
  return inputsOf(step).filter(({ usage }) => usage.isCause);
}

/** @param {import("./run.js").Input} cause */
function pastRelays(cause) {
  while (isRelay(cause.step)) [cause] = causesOf(cause.step);
  return cause;
}

/** @param {Cause} cause @param {number} depth @param {Set<number>} shown @returns {HTMLElement} */
function explained(cause, depth, shown) {
  const { step } = cause;
  const causes = depth ? causesOf(step).map(pastRelays) : causesOf(step);
  const isRepeated = shown.has(step);
  const isCut = depth === DEEPEST_CAUSE || shown.size >= MOST_CAUSES;
  shown.add(step);
  const line = button(classes({ cause: true, root: !depth }), computationOf(step).narration, () => goTo(step, { why: state.why }),
    make("span", "", ...claimOf(cause), isRepeated && causes.length > 0 && make("small", "", " (as above)")),
    make("small", "", placeWords(step)));
  line.dataset.step = String(stepNumbers[step]);
  const item = make("li", "", line);
  if (!causes.length || isRepeated) return item;
  const below = isCut
    ? [make("li", "", button("deeper", "Show the causes of this", () => askWhy(step), "And why that?"))]
    : causes.map((next) => explained(next, depth + 1, shown));
  item.append(make("ul", "", ...below));
  return item;
}

/** What the step established. Of several effects, it is the one that was used. @param {Cause} cause */
function claimOf({ step, usage }) {
  const effects = effectsOf(step);
  const phrase = phraseWords(nodeOf(step), 20);
  const report = effects.find((effect) => effect.sort === "report");
  if (report && !usage) {
    const { severity, message } = data.faults[report.fault];
    return [make("strong", severity, `${severity}: `), prose(message)];
  }
  const used = effects.filter((effect) => {
    if (usage?.way === "table") return effect.sort === "set" && data.properties[effect.property].name === usage.name;
    if (usage?.way === "scopes") return ["bind", "unbind", "inherit"].includes(effect.sort);
    return effect.sort === "lookup" ? !effect.isFound : !hasValue(step) && !computationOf(step).isCheck;
  });
  if (used.length) return [prose(`${phrase} ${used.map(effectWords).join("; ")}`)];
  if (!hasValue(step)) return [prose(`${subjectWords(step)} of ${phrase}: ${valueOf(step)}`)];
  return [prose(`${subjectWords(step)} of ${phrase} is `), make("strong", "", prose(valueOf(step)))];
}
