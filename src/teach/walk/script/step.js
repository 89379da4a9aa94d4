// This step: what it found and why, and beside that the rule as the specification has it.

import { data } from "./data.js";
import { button, byId, fill, make, prose } from "./dom.js";
import { invitation, suggestions } from "./intro.js";
import { ruleOf } from "./program.js";
import { questionForm, verdict } from "./quiz.js";
import {
  computationOf,
  effectsOf,
  hasValue,
  isWalked,
  nodeOf,
  operandsOf,
  questionOf,
  ruleNodeOf,
  valueOf,
} from "./run.js";
import { askWhy, isAsking, state, update } from "./state.js";
import { SIGNS, effectWords, phraseWords, placeWords, sentence } from "./words.js";

/** A value with more characters than this is set in smaller type. */
const LONG_VALUE = 30;
const SPECIFICATION_WORDS = /\b(if|then|else|and|or|not|in|let|report|at|[A-Z_]{3,})\b/;

export function drawStep() {
  const [left, right] = [byId("step"), byId("rule")];
  const [fault, question] = [data.faults[state.fault], questionOf(state.step)];
  if (state.isIntro) {
    fill(left, ...invitation());
    fill(right, ...suggestions());
  } else if (fault?.isSyntactic) {
    fill(left, kicker(`line ${fault.extent[0]}`, "syntax"), ...faultLines(fault));
    fill(
      right,
      make(
        "p",
        "help",
        "The parser found this before any rule ran, so it has no step of its own. " +
          "The steps work on the tree as the parser repaired it.",
      ),
    );
  } else if (question && isAsking()) {
    const hint = button(
      "hint",
      "Show the rule and its operands",
      () => update({ showsHint: true }),
      "Hint: show the rule",
    );
    fill(left, kicker(placeWords(state.step), "your turn"), ...questionForm(question));
    fill(right, ...(state.showsHint ? ruleLines(state.step) : [hint]));
  } else {
    fill(left, ...findings(state.step));
    fill(right, ...ruleLines(state.step));
  }
  left.scrollTop = right.scrollTop = 0;
}

/** @param {...import("./dom.js").Child} parts */
function kicker(...parts) {
  return make("p", "kicker", ...parts.map((part) => part && make("span", "", part)));
}

/** @param {import("./data.js").Fault} fault */
function faultLines({ severity, code, message, help }) {
  return [
    make("p", `fault ${severity}`, make("strong", "", `${severity}[${code}] `), prose(message)),
    help && make("p", "help", prose(`Help: ${help}`)),
  ];
}

/** @param {number} step */
function findings(step) {
  const { attribute, flow, isCheck, narration, meaning, visit } = computationOf(step);
  const { visits } = ruleOf(ruleNodeOf(step));
  const effects = effectsOf(step);
  const faults = effects.flatMap((effect) => (effect.sort === "report" ? [data.faults[effect.fault]] : []));
  const phrase = phraseWords(nodeOf(step));
  const why = (/** @type {string} */ words) =>
    button(`result ${faults.length ? "fails" : ""}`, "See why (W)", () => askWhy(step), prose(words));
  const [done, ...more] = effects.filter(
    (effect) => effect.sort !== "report" && (hasValue(step) || isCheck || effect.sort !== "get"),
  );
  const claim = isCheck
    ? [prose(`The check of ${phrase} `), why(faults.length ? "fails" : valueOf(step))]
    : hasValue(step)
      ? [make("strong", flow, attribute), prose(` of ${phrase} is `), why(valueOf(step))]
      : [prose(done ? sentence(effectWords(done)) : `At ${phrase}: ${valueOf(step)}`)];
  const details = [...(done && (isCheck || hasValue(step)) ? [done] : []), ...more];
  return [
    verdict() ??
      kicker(
        placeWords(step),
        attribute && !isCheck && make("span", flow, flow === "local" ? "local to its rule" : `${SIGNS[flow]} ${flow}`),
        visits > 1 && `visit ${visit} of ${visits}`,
        !isWalked(step) && `outside ${data.range}`,
      ),
    make(
      "p",
      valueOf(step).length > LONG_VALUE ? "claim long" : "claim",
      ...claim,
      " ",
      button("ask-why", "See why (W)", () => askWhy(step), "Why?"),
    ),
    ...faults.flatMap(faultLines),
    make("p", faults.length ? "help" : "narration", prose(narration || meaning || "The rule needs this further on.")),
    make("ul", "effects", ...details.map((effect) => make("li", "", prose(sentence(effectWords(effect)))))),
  ];
}

/** @param {string} line */
function codeLine(line) {
  const parts = line.split(SPECIFICATION_WORDS);
  return make("div", "", ...parts.map((part, index) => (index % 2 ? make("span", "keyword", part) : part)));
}

/** @param {number} step */
function ruleLines(step) {
  const { text, symbol, place } = computationOf(step);
  const { name, production } = ruleOf(ruleNodeOf(step));
  const operands = operandsOf(step).map(({ step: source, usage }) => {
    const value = button("value", "See why", () => askWhy(source), prose(valueOf(source)));
    return make("li", "", make("code", "", usage.name), " = ", value);
  });
  return [
    kicker(symbol ? `for every ${symbol}` : `rule ${name}`, place.slice(place.lastIndexOf("/") + 1)),
    make("p", "production", production),
    make("pre", "", ...text.split("\n").map(codeLine)),
    make("ul", "operands", ...operands),
  ];
}
