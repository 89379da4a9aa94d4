// The ways to get from one step to another.

import { NONE, data, firstPassing } from "./data.js";
import { extentOf, nodeAfter, parentOf, statementOf } from "./program.js";
import { computationOf, isMain, isStandard, isWalked, nodeOf, questionOf, stepCount } from "./run.js";
import { goTo, isBeforeStep, state } from "./state.js";

const everything = new Int32Array(stepCount).map((_, step) => step);
export const walked = everything.filter(isWalked);

let cachedStops = { choice: "", steps: walked };

/** The steps that "Next" stops at. A choice that would leave none is passed over. */
export function stops() {
  const { attribute, isQuiz, showsRoutine } = state;
  const choice = JSON.stringify([attribute, isQuiz, showsRoutine]);
  if (cachedStops.choice !== choice) {
    let steps = walked;
    if (attribute) steps = narrowed(steps, (step) => computationOf(step).attribute === attribute);
    if (isQuiz) steps = narrowed(steps, (step) => !!questionOf(step));
    if (!showsRoutine) steps = narrowed(steps, isMain);
    cachedStops = { choice, steps };
  }
  return cachedStops.steps;
}

/** @template {Int32Array} T @param {T} steps @param {(step: number) => boolean} test */
function narrowed(steps, test) {
  const passing = /** @type {T} */ (steps.filter(test));
  return passing.length ? passing : steps;
}

/** How many stops lie before `step`. @param {number} step */
export function stopsBefore(step) {
  const steps = stops();
  return firstPassing(steps.length, (index) => steps[index] >= step);
}

/** The standard names are the same for every program, so the walk starts after them. */
export function firstStop() {
  return stops().find((step) => !isStandard(step)) ?? stops()[0];
}

/** @param {1 | -1} direction @returns {number | undefined} */
export function neighbour(direction) {
  return stops()[neighbourIndex(direction)];
}

/** @param {1 | -1} direction */
function neighbourIndex(direction) {
  return direction > 0 ? stopsBefore(isBeforeStep() ? state.step : state.step + 1) : stopsBefore(state.step) - 1;
}

/** @param {1 | -1} direction */
export function moveByStep(direction) {
  goTo(neighbour(direction) ?? state.step);
}

/** Goes to the first stop in the next statement, or back to the first in this one. @param {1 | -1} direction */
export function moveByStatement(direction) {
  const steps = stops();
  const statement = (/** @type {number} */ step) => statementOf(nodeOf(step));
  let index = neighbourIndex(direction);
  if (direction > 0) while (index < steps.length - 1 && statement(steps[index]) === statement(state.step)) index++;
  else while (index > 0 && statement(steps[index - 1]) === statement(steps[index])) index--;
  goTo(steps[index] ?? state.step);
}

/** The diagnostics on the page's lines, in the order of their steps. */
export const walkedFaults = [...data.faults.keys()].filter((fault) => isWalked(data.faults[fault].step));

/** After the last comes the first again. @param {1 | -1} direction */
export function moveByFault(direction) {
  const ordered = direction > 0 ? walkedFaults : [...walkedFaults].reverse();
  const isAhead = (/** @type {number} */ fault) => {
    const { step, isSyntactic } = data.faults[fault];
    if (state.isIntro) return true;
    if (state.fault !== NONE) return (fault - state.fault) * direction > 0;
    return step === state.step ? isSyntactic : (step - state.step) * direction > 0;
  };
  if (ordered.length) goToFault(ordered.find(isAhead) ?? ordered[0]);
}

/** @param {number} fault @param {Partial<typeof state>} changes */
export function goToFault(fault, changes = {}) {
  goTo(data.faults[fault].step, { fault, ...changes });
}

/**
 * Goes to a node's first stop, or from one of its stops to its next. A node without any is
 * represented by the nodes below it, and then by those above.
 * @param {number} node
 */
export function goToNode(node) {
  for (let top = node; top !== NONE; top = parentOf(top)) {
    const end = nodeAfter(top);
    const isAt = (/** @type {number} */ step) => nodeOf(step) === top;
    const isBelow = (/** @type {number} */ step) => nodeOf(step) > top && nodeOf(step) < end;
    for (const [steps, test] of /** @type {const} */ ([
      [stops(), isAt],
      [everything, isAt],
      [stops(), isBelow],
    ])) {
      const found = steps.filter(test);
      const next = isAt(state.step) ? found.find((step) => step > state.step) : undefined;
      if (found.length) return goTo(next ?? found[0]);
    }
  }
}

/** Goes to the first stop on the nearest line that has one. @param {1 | -1} direction */
export function moveByLine(direction) {
  const lineOf = (/** @type {number} */ step) => extentOf(nodeOf(step))[0];
  const here = lineOf(state.step);
  let [nearest, distance] = [state.step, Infinity];
  for (const step of stops()) {
    const away = (lineOf(step) - here) * direction;
    if (away > 0 && away < distance) [nearest, distance] = [step, away];
  }
  goTo(nearest);
}
