// The bars above and below the panes.

import { attributes } from "./address.js";
import { data } from "./data.js";
import { byId, control, fill, make } from "./dom.js";
import {
  firstStop,
  moveByFault,
  moveByStatement,
  moveByStep,
  neighbour,
  stops,
  stopsBefore,
  walked,
  walkedFaults,
} from "./moves.js";
import { stepNumbered, stepNumbers } from "./run.js";
import { closeWhy, goTo, isAsking, isFaultShown, state, update } from "./state.js";
import { counted } from "./words.js";

/** How long "Play" stays at a step, in milliseconds. */
const PACE = 1500;
let playTimer = 0;

export function togglePlay() {
  if (state.isPlaying) update({ isPlaying: false });
  else goTo(isAsking() ? state.step : (neighbour(1) ?? firstStop()), { isPlaying: true });
}

export function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

export function showGuide() {
  /** @type {HTMLDialogElement} */ (byId("guide")).showModal();
}

/** Changes what "Next" stops at, and goes to such a step. @param {Partial<typeof state>} changes */
export function choose(changes) {
  Object.assign(state, changes);
  goTo(stops()[Math.min(stopsBefore(state.step), stops().length - 1)]);
}

export function toggleQuiz() {
  if (state.isQuiz) return update({ isQuiz: false });
  // The value of this step has been seen, so the first question is the one after it.
  state.isQuiz = true;
  goTo(neighbour(1) ?? firstStop());
}

export function setUpControls() {
  document.title = `${data.title} · pascalm walk`;
  fill(byId("title"), data.title);
  fill(byId("source-note"), data.range && `stepping through ${data.range}`);
  fill(byId("last"), `of ${stepNumbers[walked[walked.length - 1]]}`);
  byId("attribute").append(
    ...attributes.sort((one, other) => one.localeCompare(other)).map((name) => new Option(name)),
  );
  const errors = walkedFaults.filter((fault) => data.faults[fault].severity === "error").length;
  const faults = errors || !walkedFaults.length ? "error" : "warning";
  fill(
    byId("next-fault"),
    ...(walkedFaults.length ? [`Next ${faults}`, make("span", "count", String(walkedFaults.length))] : ["No errors"]),
  );
  byId("next-fault").title =
    `Go to the next of ${counted(errors, "error")} and ${counted(walkedFaults.length - errors, "warning")} (E)`;
  control("next-fault").disabled = byId("previous-fault").hidden = !walkedFaults.length;

  const clicks = {
    back: () => moveByStep(-1),
    next: () => moveByStep(1),
    play: togglePlay,
    "previous-statement": () => moveByStatement(-1),
    "next-statement": () => moveByStatement(1),
    "previous-fault": () => moveByFault(-1),
    "next-fault": () => moveByFault(1),
    routine: () => update({ showsRoutine: !state.showsRoutine }),
    quiz: toggleQuiz,
    theme: toggleTheme,
    help: showGuide,
    "close-why": closeWhy,
  };
  for (const [id, action] of Object.entries(clicks)) byId(id).addEventListener("click", action);
  byId("attribute").addEventListener("change", () => choose({ attribute: control("attribute").value }));
  byId("slider").addEventListener("input", () => goTo(stops()[control("slider").valueAsNumber]));
  byId("number").addEventListener("focus", () => control("number").select());
  byId("number").addEventListener("change", () => {
    const typed = control("number").value.trim();
    control("number").blur();
    goTo(/^\d+$/.test(typed) ? stepNumbered(Number(typed)) : state.step);
  });
}

export function drawControls() {
  control("attribute").value = state.attribute;
  control("routine").checked = state.showsRoutine;
  control("quiz").checked = state.isQuiz;
  control("number").value = String(stepNumbers[state.step]);
  byId("play").textContent = state.isPlaying ? "Pause" : "Play";
  byId("back").setAttribute("aria-disabled", String(neighbour(-1) === undefined));
  byId("next").setAttribute("aria-disabled", String(neighbour(1) === undefined));
  Object.assign(control("slider"), { max: stops().length - 1, value: stopsBefore(state.step) });
  byId("slider").setAttribute("aria-valuetext", `step ${stepNumbers[state.step]}`);
  drawMarks();

  clearTimeout(playTimer);
  if (state.isPlaying && !isAsking()) playTimer = setTimeout(playOn, PACE);
}

function playOn() {
  const next = neighbour(1);
  goTo(next ?? state.step, { isPlaying: next !== undefined });
}

/** A mark on the slider for each diagnostic, or for each half of a per cent that has any. */
function drawMarks() {
  const faults = walkedFaults.map((fault) => data.faults[fault]).filter(isFaultShown);
  const last = Math.max(stops().length - 1, 1);
  const marks = new Map(
    faults.map(({ step, severity }) => [Math.round((200 * Math.min(stopsBefore(step), last)) / last) / 2, severity]),
  );
  fill(
    byId("marks"),
    ...Array.from(marks, ([percent, severity]) => {
      const mark = make("i", severity);
      mark.style.left = `${percent}%`;
      return mark;
    }),
  );
}
