// Gives each piece that will ever come off a colour, which is rare around it at that moment.

/** @import { Drawing, PieceTree } from "./data.js" */
import { BLUE } from "./colouring.js";

// Okabe and Ito's colours, which colour-blind readers can tell apart. Their yellow is darkened to
// show on white, and their blue is kept for the main piece.
export const PIECE_COLOURS = [
  BLUE,
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#c9bb1f",
];

/**
 * For each vertex, the members of the piece that it is the root of, when that comes off.
 * @param {PieceTree} tree
 */
function membersAtParting({ parents, partings }) {
  const members = parents.map((_, vertex) => [vertex]);
  for (let vertex = 0; vertex < parents.length; vertex++) {
    for (let below = vertex; parents[below] !== below; below = parents[below]) {
      if (partings[below] > partings[parents[below]]) members[parents[below]].push(vertex);
    }
  }
  return members;
}

/**
 * Numbers the squares of a grid over the drawing by rows, with an empty square on every side.
 * @param {Drawing} drawing
 */
function gridOver({ x, y }) {
  const verticesInASquare = 10;
  const side = Math.ceil(Math.sqrt(x.length / verticesInASquare));
  const extent = [...x, ...y].reduce((a, b) => Math.max(a, b)) + 1;
  /** @param {number} coordinate */
  const band = (coordinate) => 1 + Math.floor((coordinate / extent) * side);
  const width = side + 2;
  return {
    size: width * width,
    squares: x.map((_, vertex) => band(y[vertex]) * width + band(x[vertex])),
    around: [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]),
  };
}

/**
 * For each root.
 * @param {Drawing} drawing
 * @param {PieceTree} tree
 */
export function coloursOfPieces(drawing, tree) {
  const { parents, partings } = tree;
  const members = membersAtParting(tree);
  const roots = [...parents.keys()].filter((vertex) => members[vertex].length > 1);
  roots.sort((a, b) => partings[a] - partings[b] || members[b].length - members[a].length);
  const { size, squares, around } = gridOver(drawing);
  const crowds = PIECE_COLOURS.map(() => new Int32Array(size));
  const colours = new Uint8Array(parents.length);
  const totals = PIECE_COLOURS.map(() => 0);
  for (const root of roots.slice(1)) {
    const former = parents[root] === root ? 0 : colours[parents[root]];
    const clashes = crowds.map((crowd, colour) => {
      if (colour === 0 || colour === former) return Infinity;
      let nearby = 0;
      for (const vertex of members[root]) {
        for (const offset of around) nearby += crowd[squares[vertex] + offset];
      }
      // Far off, the same colour is a lesser evil: all of the drawing counts as one square.
      return nearby + (members[root].length * totals[colour]) / size;
    });
    colours[root] = clashes.indexOf(Math.min(...clashes));
    for (const vertex of members[root]) {
      crowds[colours[root]][squares[vertex]]++;
      totals[colours[root]]++;
      crowds[former][squares[vertex]]--;
      totals[former]--;
    }
  }
  return Array.from(colours, (colour) => PIECE_COLOURS[colour]);
}
