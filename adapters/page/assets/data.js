// What page.cpp wrote into the page. A step is a number of vertices or edges chosen, from 0 up.

import { byId } from "./dom.js";

/**
 * @typedef {object} Series A figure at each step.
 * @property {string} title
 * @property {number[]} values
 */

/** @typedef {Series & {key: string}} Column One of the table; a CSV file has those with a key. */

/** @typedef {Series & {error: number}} Line With the standard error of its last value, or 0. */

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
 * @property {string[]} ramp Colours like "#rrggbb", from no chance to the highest.
 * @property {boolean} shadesChosen Whether a vertex that is chosen may still be reached.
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
 * @property {number[]} sources Of supply, or the first cases of an outbreak.
 * @property {number[]} [values] Of each vertex, if a piece's size is their sum.
 * @property {PieceTree} [pieces] It has one of these three.
 * @property {PieceTree} [supply]
 * @property {Chances} [chances]
 */

/**
 * @typedef {object} Course The infectious against time, with the plan and then without.
 * @property {string} axis
 * @property {(Series & {time: number[], low: number[], high: number[], peak: number})[]} lines
 */

/**
 * @typedef {object} Data
 * @property {string} done What happens to a chosen vertex, such as "removed".
 * @property {string} measure What the curve shows.
 * @property {string} axis What is spent.
 * @property {string[]} names Of all vertices; without a drawing, of those chosen.
 * @property {number[]} order Vertices; or with `edges`, the end that each comes from.
 * @property {{to: number[], numbers: number[]}} [edges] The other ends, and the rows in the input.
 * @property {{vertices: number[], names: string[]}} escaped The names that a CSV file spells otherwise.
 * @property {number[]} spent At each step.
 * @property {Line[]} lines The plan, and then its rivals.
 * @property {{spent: number[], values: number[]}} [best] What a few shorter plans achieve.
 * @property {Column[]} columns
 * @property {Course} [course]
 * @property {Drawing} [drawing]
 */

/**
 * A long list of whole numbers is written as their differences, with 0, -1, 1, -2 and so on as 0,
 * 1, 2, 3. Each has letters for digits, the lowest first, and ends with a capital.
 * @param {string} letters
 */
function unpacked(letters) {
  const numbers = [];
  let [previous, code, unit] = [0, 0, 1];
  for (const letter of letters) {
    const isLast = letter < "a";
    code += unit * (letter.charCodeAt(0) - (isLast ? "A" : "a").charCodeAt(0));
    unit *= 26;
    if (!isLast) continue;
    previous += code % 2 === 0 ? code / 2 : -(code + 1) / 2;
    numbers.push(previous);
    [code, unit] = [0, 1];
  }
  return numbers;
}

/** @returns {Data} */
export function readData() {
  return JSON.parse(byId("data", HTMLScriptElement).text, (_, value) =>
    value?.packed ? unpacked(value.packed) : value,
  );
}

/**
 * The step at which each vertex is chosen, or Infinity.
 * @param {Data} data
 */
export function ranksOf(data) {
  const ranks = new Float64Array(data.names.length).fill(Infinity);
  if (data.edges) return ranks;
  data.order.forEach((vertex, index) => {
    ranks[vertex] = index + 1;
  });
  return ranks;
}

/**
 * @typedef {object} Cut An edge that is chosen.
 * @property {number} from
 * @property {number} to
 * @property {number} repeat How many earlier ones have the same ends.
 */

/**
 * In order; none if vertices are chosen.
 * @param {Data} data
 * @returns {Cut[]}
 */
export function cutsOf({ order, edges }) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  return (edges?.to ?? []).map((head, index) => {
    const [from, to] = [order[index], head].sort((a, b) => a - b);
    const repeat = counts.get(`${from} ${to}`) ?? 0;
    counts.set(`${from} ${to}`, repeat + 1);
    return { from, to, repeat };
  });
}
