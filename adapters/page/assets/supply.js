// Colours the pieces of a dismantling by whether they still hold a source.

/** @import { Colouring } from "./colouring.js" */
/** @import { Drawing, PieceTree } from "./data.js" */
import { BLUE, INK, legendEntry, swatch } from "./colouring.js";
import { Pieces } from "./pieces.js";

const SUPPLIED = { title: "Has supply", colour: BLUE };
const CUT_OFF = { title: "Cut off", colour: "#d55e00" };
const NEVER_SUPPLIED = { title: "Never had supply", colour: "#b4bcc5" };
const CUT_OFF_AREA = "#fde3c8";

/** @implements {Colouring} */
export class Supply {
  chosenColour = INK;
  outline = null;

  /**
   * @param {Drawing} drawing
   * @param {PieceTree} tree
   * @param {Float64Array} ranks
   */
  constructor(drawing, tree, ranks) {
    this.sources = drawing.sources;
    this.pieces = new Pieces(drawing, tree, ranks);
    /** Of each vertex, at the start and at the current step. */
    this.had = this.suppliedAt(0);
    this.has = this.had;
  }

  /** @param {number} step */
  suppliedAt(step) {
    this.pieces.moveTo(step);
    const { roots, ranks } = this.pieces;
    const fed = new Set(this.sources.map((source) => roots[source]));
    return Array.from(roots, (root, vertex) => fed.has(root) && ranks[vertex] > step);
  }

  /** @param {number} step */
  moveTo(step) {
    this.has = this.suppliedAt(step);
  }

  /** @param {number} vertex */
  stateOf(vertex) {
    if (this.has[vertex]) return SUPPLIED;
    return this.had[vertex] ? CUT_OFF : NEVER_SUPPLIED;
  }

  /** @param {number} vertex */
  colourOf(vertex) {
    return this.stateOf(vertex).colour;
  }

  /** @param {number} vertex */
  areaColour(vertex) {
    return this.stateOf(vertex) === CUT_OFF ? CUT_OFF_AREA : null;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  edgeColour(from, to) {
    return this.pieces.joins(from, to) ? this.colourOf(from) : null;
  }

  /** @param {number} vertex */
  describe(vertex) {
    const state = this.sources.includes(vertex) ? "A source" : this.stateOf(vertex).title;
    return [state, ...this.pieces.describe(vertex)];
  }

  legend() {
    const states = [SUPPLIED, CUT_OFF, ...(this.had.includes(false) ? [NEVER_SUPPLIED] : [])];
    return states.map(({ title, colour }) => legendEntry(swatch("circle", colour), title));
  }
}
