// Finds vertices by name.

import { byId, html, nameElement } from "./dom.js";
import { figure } from "./numbers.js";

const MOST_MATCHES = 7;

const ALIKE = new Intl.Collator("en", { sensitivity: "base" });
const PLAIN_LETTERS = [..."abcdefghijklmnopqrstuvwxyz", "ae", "oe"];
/** @type {Map<string, string>} */
const plainLetters = new Map();

/**
 * Unicode cannot take the stroke off a letter such as the Polish l, but a dictionary knows where to
 * file it.
 * @param {string} letter
 */
function plainLetter(letter) {
  const plain =
    plainLetters.get(letter) ??
    PLAIN_LETTERS.find((other) => ALIKE.compare(letter, other) === 0) ??
    letter;
  plainLetters.set(letter, plain);
  return plain;
}

/**
 * Without case and accents, which few type when they search.
 * @param {string} text
 */
function folded(text) {
  return text
    .toUpperCase()
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[\u00c0-\u024f]/g, plainLetter);
}

/**
 * The very name first, then those that start so, and then those that hold it anywhere.
 * @param {string} query
 * @param {string[]} names
 * @param {string[]} keys The names, folded.
 */
function matchesOf(query, names, keys) {
  const key = folded(query.trim());
  /** @type {number[][]} */
  const tiers = [[], [], [], []];
  keys.forEach((other, vertex) => {
    const place = other.indexOf(key);
    if (place < 0) return;
    const tier = [names[vertex] === query, other === key, place === 0, true].indexOf(true);
    tiers[tier].push(vertex);
  });
  return tiers.flat();
}

/**
 * @param {string[]} names
 * @param {string | null} ifAbsent What to say of a name that is not among them, if the network has
 *   others too. It may then be one of those, so a longer name that holds it is only offered.
 * @param {(vertex: number | null) => void} show With null if a search fails.
 */
export function listenToSearch(names, ifAbsent, show) {
  const finder = byId("finder", HTMLElement);
  const field = byId("search", HTMLInputElement);
  const list = byId("matches", HTMLElement);
  /** @type {string[] | undefined} */
  let keys;
  /** @param {number} vertex */
  const entryFor = (vertex) => {
    const button = html("button", { type: "button" }, nameElement(names[vertex]));
    button.addEventListener("click", () => {
      field.focus();
      list.replaceChildren();
      show(vertex);
    });
    return html("li", {}, button);
  };
  /** @param {string} text */
  const remark = (text) => html("li", { class: "remark", role: "status" }, text);
  /** Returns whether the first that it lists is what was sought. */
  const suggest = () => {
    list.replaceChildren();
    if (field.value.trim() === "") return false;
    keys ??= names.map(folded);
    const found = matchesOf(field.value, names, keys);
    const isFound = ifAbsent ? keys[found[0]] === folded(field.value.trim()) : found.length > 0;
    if (!isFound) list.append(remark(ifAbsent ?? "No such name"));
    if (!isFound) show(null);
    list.append(...found.slice(0, MOST_MATCHES).map(entryFor));
    const more = found.length - MOST_MATCHES;
    if (more > 0) list.append(remark(`and ${figure(more)} more`));
    return isFound;
  };
  field.addEventListener("input", suggest);
  finder.addEventListener("keydown", (event) => {
    if (event.key === "Escape") list.replaceChildren();
    if (event.key === "Enter" && event.target === field && suggest()) {
      list.querySelector("button")?.click();
    }
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const stops = [field, ...list.querySelectorAll("button")];
    const here = stops.findIndex((stop) => stop === event.target);
    stops[here + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  });
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (target instanceof Node && !finder.contains(target)) list.replaceChildren();
    });
  }
}
