// What the ways to colour a drawing, by pieces, supply and chances, have in common.

import { html } from "./dom.js";

/**
 * @typedef {object} Colouring
 * @property {(step: number) => void} moveTo The others answer for this step.
 * @property {(vertex: number) => string} colourOf
 * @property {(from: number, to: number) => string | null} edgeColour Null for an edge that is cut.
 * @property {(vertex: number) => string[]} describe
 * @property {() => HTMLElement[]} legend
 * @property {(vertex: number) => string | null} [areaColour] Of the ground under a vertex.
 * @property {string} chosenColour
 * @property {string | null} outline Around each vertex, if a colour may be too pale without.
 */

export const INK = "#1c2530";
export const BLUE = "#0072b2";

/**
 * @param {"circle" | "square" | "diamond" | "cross" | "ramp"} shape
 * @param {string} background
 */
export function swatch(shape, background) {
  return html("span", { class: `swatch ${shape}`, style: `background: ${background}` });
}

/** @param {(Node | string)[]} parts */
export function legendEntry(...parts) {
  return html("li", {}, ...parts);
}
