// Finds vertices by name.

import { byId, html, nameElement } from "./dom.js";
import { figure } from "./numbers.js";

const MOST_MATCHES = 7;

/**
 * Without case and accents, which few type when they search.
 * @param {string} text
 */
function folded(text) {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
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
 * @param {string} ifNone What to say if nothing matches.
 * @param {(vertex: number) => void} show
 */
export function listenToSearch(names, ifNone, show) {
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
  const suggest = () => {
    if (field.value.trim() === "") return list.replaceChildren();
    keys ??= names.map(folded);
    const found = matchesOf(field.value, names, keys);
    list.replaceChildren(...found.slice(0, MOST_MATCHES).map(entryFor));
    const more = found.length - MOST_MATCHES;
    if (found.length === 0 || more > 0) {
      list.append(
        html(
          "li",
          { class: "remark", role: "status" },
          more > 0 ? `and ${figure(more)} more` : ifNone,
        ),
      );
    }
  };
  field.addEventListener("input", suggest);
  finder.addEventListener("keydown", (event) => {
    if (event.key === "Escape") list.replaceChildren();
    if (event.key === "Enter" && event.target === field) {
      suggest();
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
