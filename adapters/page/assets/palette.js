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
  roots.slice(1).forEach((root, turn) => {
    const former = colours[parents[root]];
    /** @param {number} colour */
    const clashes = (colour) =>
      members[root].reduce(
        (sum, vertex) =>
          around.reduce((inner, offset) => inner + crowds[colour][squares[vertex] + offset], sum),
        0,
      );
    const others = PIECE_COLOURS.length - 1;
    const choices = Array.from({ length: others }, (_, i) => 1 + ((turn + i) % others)).filter(
      (colour) => colour !== former,
    );
    const counts = choices.map(clashes);
    colours[root] = choices[counts.indexOf(Math.min(...counts))];
    for (const vertex of members[root]) {
      crowds[former][squares[vertex]]--;
      crowds[colours[root]][squares[vertex]]++;
    }
  });
  return Array.from(colours, (colour) => PIECE_COLOURS[colour]);
}
