// Keeps the state in the address, so that a link leads to the same view: #step=12&attribute=Type&quiz

import { NONE, data } from "./data.js";
import { firstStop, walked } from "./moves.js";
import { computationOf, stepNumbered, stepNumbers } from "./run.js";
import { goTo, state } from "./state.js";

/** The names of the attributes that the page's steps define. */
export const attributes = [
  ...new Set([...new Set(Array.from(walked, computationOf))].flatMap((it) => it.attribute ?? [])),
];

export function readAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const number = (/** @type {string} */ name) =>
    /^\d+$/.test(address.get(name) ?? "") ? Number(address.get(name)) : NONE;
  const wanted = address.get("attribute")?.toLowerCase();
  state.attribute = attributes.find((name) => name.toLowerCase() === wanted) ?? "";
  state.showsRoutine = address.has("routine");
  state.isQuiz = address.has("quiz");
  const fault = data.faults[number("error") - 1] ? number("error") - 1 : NONE;
  const step = number("step") === NONE ? (data.faults[fault]?.step ?? firstStop()) : stepNumbered(number("step"));
  const why = number("why") === NONE ? NONE : stepNumbered(number("why"));
  const isIntro = number("step") === NONE && fault === NONE && why === NONE;
  goTo(step, { isIntro, fault: data.faults[fault]?.step === step ? fault : NONE, why, whyFrom: step });
}

let addressTimer = 0;

/** Browsers ignore a page that changes its address too often, so it waits for a pause. */
export function writeAddress() {
  const parts = [
    !state.isIntro && `step=${stepNumbers[state.step]}`,
    state.fault !== NONE && `error=${state.fault + 1}`,
    state.why !== NONE && `why=${stepNumbers[state.why]}`,
    state.attribute && `attribute=${encodeURIComponent(state.attribute)}`,
    state.showsRoutine && "routine",
    state.isQuiz && "quiz",
  ];
  const [before, after] = [location.hash, parts.filter(Boolean).join("&")];
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    if (location.hash === before && after !== before.slice(1)) history.replaceState(null, "", `#${after}`);
  }, 100);
}
