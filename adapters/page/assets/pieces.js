// Colours a dismantling: each piece has one colour, which its larger part keeps when it splits.

/** @import { Colouring } from "./colouring.js" */
/** @import { Drawing, PieceTree } from "./data.js" */
import { INK, legendEntry, swatch } from "./colouring.js";
import { figure } from "./numbers.js";
import { coloursOfPieces, PIECE_COLOURS } from "./palette.js";

const ALONE_COLOUR = "#b4bcc5";

/** @implements {Colouring} */
export class Pieces {
  chosenColour = INK;
  outline = null;

  /**
   * @param {Drawing} drawing
   * @param {PieceTree} tree
   * @param {Float64Array} ranks
   */
  constructor(drawing, tree, ranks) {
    this.tree = tree;
    this.ranks = ranks;
    this.step = 0;
    this.roots = new Int32Array(ranks.length);
    this.sizes = new Int32Array(ranks.length);
    this.values = drawing.values;
    /** Of each root's piece. */
    this.worths = new Float64Array(ranks.length);
    this.colours = drawing.pieces ? coloursOfPieces(drawing, tree) : [];
  }

  /** @param {number} step */
  moveTo(step) {
    const { parents, partings } = this.tree;
    this.step = step;
    this.sizes.fill(0);
    this.worths.fill(0);
    for (let vertex = 0; vertex < parents.length; vertex++) {
      let root = vertex;
      while (step < partings[root]) root = parents[root];
      this.roots[vertex] = root;
      if (this.ranks[vertex] <= step) continue;
      this.sizes[root]++;
      this.worths[root] += this.values?.[vertex] ?? 1;
    }
  }

  /** @param {number} vertex */
  colourOf(vertex) {
    const root = this.roots[vertex];
    return this.sizes[root] > 1 ? this.colours[root] : ALONE_COLOUR;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  joins(from, to) {
    const areThere = Math.min(this.ranks[from], this.ranks[to]) > this.step;
    return areThere && this.roots[from] === this.roots[to];
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  edgeColour(from, to) {
    return this.joins(from, to) ? this.colourOf(from) : null;
  }

  /** @param {number} vertex */
  describe(vertex) {
    if (this.ranks[vertex] <= this.step) return [];
    const root = this.roots[vertex];
    if (this.sizes[root] === 1) return ["Alone"];
    const worth = this.values ? `, worth ${figure(this.worths[root])}` : "";
    return [`In a piece of ${figure(this.sizes[root])}${worth}`];
  }

  legend() {
    const colours = PIECE_COLOURS.slice(0, 3).map((colour) => swatch("circle", colour));
    return [
      legendEntry(...colours, "Pieces"),
      legendEntry(swatch("circle", ALONE_COLOUR), "Alone"),
    ];
  }
}
