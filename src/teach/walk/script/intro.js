// What a visitor reads before the first step.

import { data } from "./data.js";
import { button, make } from "./dom.js";
import { moveByFault, moveByStep, walkedFaults } from "./moves.js";

export function invitation() {
  const start = button("primary", "Go to the first step (→)", () => moveByStep(1), "Start →");
  const toFault =
    walkedFaults.length > 0 &&
    button("", "Go there (E)", () => moveByFault(1), `Skip to the first ${data.faults[walkedFaults[0]].severity}`);
  return [
    make("p", "claim", make("strong", "", `See how a compiler checks ${data.range ?? "this program"}`)),
    make(
      "p",
      "narration",
      "It finds out what each name means and which type each expression has, one small step at a time.",
    ),
    make("div", "start", start, toFault),
  ];
}

export function suggestions() {
  const suggestion = (/** @type {string} */ what, /** @type {string} */ effect) =>
    make("li", "", make("strong", "", what), effect);
  return [
    make("p", "kicker", "Along the way"),
    make(
      "ul",
      "suggestions",
      suggestion("Click a word", " of the program to go to its node."),
      suggestion("Click a value or an error", " to see why it is so."),
      suggestion("Turn on Quiz", " to predict each value first."),
      suggestion("Press ?", " for the terms and all the keys."),
    ),
  ];
}
