// What page.cpp wrote into the page. A step is a number of vertices chosen, from 0 to all of them.

import { byId } from "./dom.js";

/**
 * @typedef {object} Series A figure at each step.
 * @property {string} title
 * @property {number[]} values
 */

/** @typedef {Series & {key: string}} Column One of the table, with its heading in a CSV file. */

/**
 * @typedef {object} PieceTree Vertex v is in the piece of `parents[v]` before step `partings[v]`.
 * @property {number[]} parents A vertex that never had one is its own, with a parting of 0.
 * @property {number[]} partings
 */

/**
 * @typedef {object} Chances Each vertex's chance of being reached.
 * @property {string} title
 * @property {number[]} steps Those at which it was measured, with the first and the last.
 * @property {number} highest
 * @property {string} levels In base64, a byte for each vertex at each of those steps. The chance is
 *   `highest * (byte / 255) ** 2`.
 */

/**
 * @typedef {object} Drawing
 * @property {number[]} x
 * @property {number[]} y Upwards.
 * @property {number[]} degrees
 * @property {number[]} ends Two for each edge that is drawn.
 * @property {number[]} strengths From 0 to 9 for each of those; empty if they are all alike.
 * @property {number[]} firstCases
 * @property {PieceTree} [pieces] It has either this or the next.
 * @property {Chances} [chances]
 */

/**
 * @typedef {object} Data
 * @property {string} done What happens to a chosen vertex, such as "removed".
 * @property {string} measure What the curve shows.
 * @property {string} axis What is spent.
 * @property {string[]} names Of all vertices; without a drawing, of those chosen.
 * @property {number[]} order
 * @property {string[]} csvNames Of the order, quoted and made safe for a spreadsheet.
 * @property {number[]} spent At each step.
 * @property {Series[]} lines The plan, and then its rivals.
 * @property {{spent: number[], values: number[]}} [best] What a few shorter plans achieve.
 * @property {Column[]} columns
 * @property {Drawing} [drawing]
 */

/** @returns {Data} */
export function readData() {
  return JSON.parse(byId("data", HTMLScriptElement).text);
}

/**
 * The step at which each vertex is chosen, or Infinity.
 * @param {Data} data
 */
export function ranksOf(data) {
  const ranks = new Float64Array(data.names.length).fill(Infinity);
  data.order.forEach((vertex, index) => {
    ranks[vertex] = index + 1;
  });
  return ranks;
}
