// Paints edges and vertices. Each is a path of its own, because a browser without a graphics card
// draws one long, self-crossing path many times more slowly.

/** @import { Camera } from "./camera.js" */
/** @import { Colouring } from "./colouring.js" */
/** @import { Cut, Drawing } from "./data.js" */
import { INK } from "./colouring.js";
import { clamp } from "./numbers.js";

/**
 * @typedef {object} Scene
 * @property {CanvasRenderingContext2D} pen
 * @property {Camera} camera
 * @property {Drawing} drawing
 * @property {Colouring} colouring
 * @property {number[] | undefined} scales Of each dot's radius, if they differ.
 * @property {number[]} chosen The vertices so far, in order.
 * @property {Cut[]} cuts The edges so far, in order.
 * @property {number | null} focus The vertex that is pointed at, or was selected.
 */

const CUT_COLOUR = "#9aa5b1";

/**
 * @param {Scene} scene
 * @param {number} from
 * @param {number} to
 */
function strokeEdge({ pen, camera }, from, to) {
  pen.beginPath();
  pen.moveTo(camera.x[from], camera.y[from]);
  pen.lineTo(camera.x[to], camera.y[to]);
  pen.stroke();
}

/**
 * Many long edges would blacken the drawing, so they grow fainter with the share that they cover.
 * @param {Scene} scene
 */
function edgeOpacity({ camera, drawing: { ends, strengths } }) {
  let ink = 0;
  for (let i = 0; i < ends.length; i += 2) {
    const across = camera.x[ends[i]] - camera.x[ends[i + 1]];
    const down = camera.y[ends[i]] - camera.y[ends[i + 1]];
    ink += Math.sqrt(across * across + down * down) * weightOf(strengths, i / 2);
  }
  const coverage = ink / (camera.width * camera.height * camera.zoom ** 2);
  return clamp(0.1 / coverage, 0.06, 0.7);
}

/**
 * @param {number[]} strengths
 * @param {number} edge
 */
function weightOf(strengths, edge) {
  return strengths.length > 0 ? (strengths[edge] + 0.5) / 9.5 : 1;
}

/** @param {Scene} scene */
function paintEdges(scene) {
  const { pen, camera, colouring } = scene;
  const { ends, strengths } = scene.drawing;
  const opacity = edgeOpacity(scene);
  // A line of at most one device pixel is several times quicker to draw than any wider one.
  const mostWideEdges = 1500;
  pen.lineWidth =
    ends.length / 2 > mostWideEdges ? 1 / pen.getTransform().a : clamp(camera.radius / 5, 1, 1.6);
  let lastColour = "";
  for (let i = 0; i < ends.length; i += 2) {
    const colour = colouring.edgeColour(ends[i], ends[i + 1]);
    if ((colour ?? CUT_COLOUR) !== lastColour) pen.strokeStyle = lastColour = colour ?? CUT_COLOUR;
    pen.globalAlpha = opacity * (colour ? weightOf(strengths, i / 2) : 0.4);
    strokeEdge(scene, ends[i], ends[i + 1]);
  }
  pen.globalAlpha = 1;
}

/**
 * @param {Scene} scene
 * @param {number} vertex
 * @param {number} radius
 */
function traceCircle({ pen, camera }, vertex, radius) {
  pen.beginPath();
  pen.arc(camera.x[vertex], camera.y[vertex], radius, 0, 2 * Math.PI);
}

/**
 * A dot's area follows its value, within limits that leave each to be seen.
 * @param {Drawing} drawing
 */
export function dotScales({ values }) {
  if (!values) return undefined;
  const mean = values.reduce((a, b) => a + b) / values.length || 1;
  return values.map((value) => clamp(0.75 * Math.sqrt(value / mean), 0.4, 1.6));
}

/**
 * Tints the ground under some vertices and the edges between them, so that they show as one area.
 * @param {Scene} scene
 */
function paintArea(scene) {
  const { pen, camera, colouring } = scene;
  if (!colouring.areaColour) return;
  const { ends } = scene.drawing;
  const reach = 1.5 * camera.radius + 4;
  const colours = Array.from(camera.x, (_, vertex) => colouring.areaColour?.(vertex));
  pen.lineWidth = 2 * reach;
  colours.forEach((colour, vertex) => {
    if (!colour || !camera.sees(vertex)) return;
    pen.fillStyle = colour;
    traceCircle(scene, vertex, reach);
    pen.fill();
  });
  for (let i = 0; i < ends.length; i += 2) {
    const colour = colours[ends[i]];
    if (!colour || colour !== colours[ends[i + 1]]) continue;
    pen.strokeStyle = colour;
    strokeEdge(scene, ends[i], ends[i + 1]);
  }
}

/** @param {Scene} scene */
function paintVertices(scene) {
  const { pen, camera, colouring } = scene;
  const { radius } = camera;
  const isMarked = new Set([...scene.chosen, ...scene.drawing.sources]);
  // On a dot of a few pixels, an outline would hide the colour.
  const hasOutline = colouring.outline !== null && radius > 2.5;
  // At four pixels across, a square of the same area looks like the disc, and is far quicker to draw.
  const isSpeck = radius * pen.getTransform().a <= 2;
  pen.strokeStyle = colouring.outline ?? INK;
  pen.lineWidth = 0.8;
  let lastColour = "";
  for (let vertex = 0; vertex < camera.x.length; vertex++) {
    if (isMarked.has(vertex) || !camera.sees(vertex)) continue;
    const colour = colouring.colourOf(vertex);
    if (colour !== lastColour) pen.fillStyle = lastColour = colour;
    const own = radius * (scene.scales?.[vertex] ?? 1);
    if (isSpeck) {
      const half = (own * Math.sqrt(Math.PI)) / 2;
      pen.fillRect(camera.x[vertex] - half, camera.y[vertex] - half, 2 * half, 2 * half);
      continue;
    }
    traceCircle(scene, vertex, own);
    pen.fill();
    if (hasOutline) pen.stroke();
  }
}

/**
 * Half the side of a chosen vertex's square. A few must stand out in a crowd, but many must not
 * hide it.
 * @param {Scene} scene
 */
export function markSize({ camera, chosen }) {
  const spacing = Math.sqrt((camera.width * camera.height) / Math.max(chosen.length, 1));
  return Math.max(camera.radius * 0.95, Math.min(spacing / 28, 3.5));
}

/**
 * Where an edge has its cross: in the middle, or beside that of a parallel edge.
 * @param {Camera} camera
 * @param {Cut} cut
 */
export function crossOf({ x, y }, { from, to, repeat }) {
  const along = [0.5, 0.32, 0.68][repeat % 3];
  return [x[from] + along * (x[to] - x[from]), y[from] + along * (y[to] - y[from])];
}

/**
 * Half the width of a cross. As with squares, a few must stand out, but many must not hide all.
 * @param {Scene} scene
 */
export function crossSize({ camera, cuts }) {
  const spacing = Math.sqrt((camera.width * camera.height) / Math.max(cuts.length, 1));
  return clamp((spacing * camera.zoom) / 18, 1.5, 5.5);
}

/**
 * An edge that is chosen is dashed. Beyond some hundreds only their crosses tell them, for speed.
 * @param {Scene} scene
 */
function paintCutEdges(scene) {
  const { pen, cuts } = scene;
  const mostDashed = 500;
  pen.strokeStyle = scene.colouring.chosenColour;
  pen.lineWidth = crossSize(scene) / 3;
  pen.setLineDash([4, 3]);
  if (cuts.length <= mostDashed) cuts.forEach(({ from, to }) => strokeEdge(scene, from, to));
  pen.setLineDash([]);
}

/** @param {Scene} scene */
function paintCrosses(scene) {
  const { pen, camera } = scene;
  const half = crossSize(scene);
  for (const cut of scene.cuts) {
    const [x, y] = crossOf(camera, cut);
    pen.beginPath();
    for (const down of [half, -half]) {
      pen.moveTo(x - half, y - down);
      pen.lineTo(x + half, y + down);
    }
    pen.strokeStyle = "#fff";
    pen.lineWidth = 1.2 * half;
    if (half > 3) pen.stroke();
    pen.strokeStyle = scene.colouring.chosenColour;
    pen.lineWidth = 0.6 * half;
    pen.stroke();
  }
}

/**
 * The chosen are squares and the sources diamonds, so neither is told by its colour alone.
 * @param {Scene} scene
 */
function paintMarks(scene) {
  const { pen, camera } = scene;
  const half = markSize(scene);
  for (const vertex of scene.chosen) {
    const [left, top] = [camera.x[vertex] - half, camera.y[vertex] - half];
    pen.fillStyle = "#fff";
    if (half > 3) pen.fillRect(left - 1, top - 1, 2 * half + 2, 2 * half + 2);
    pen.fillStyle = scene.colouring.chosenColour;
    pen.fillRect(left, top, 2 * half, 2 * half);
    if (!scene.drawing.chances?.shadesChosen) continue;
    pen.fillStyle = scene.colouring.colourOf(vertex);
    pen.fillRect(left + half / 2, top + half / 2, half, half);
  }
  // Supply may have many sources, which must not outweigh the cuts.
  const tip = (scene.drawing.supply ? 1.1 : 1.45) * Math.max(camera.radius, 3.5);
  pen.fillStyle = INK;
  pen.strokeStyle = "#fff";
  pen.lineWidth = 1;
  for (const vertex of scene.drawing.sources) {
    pen.beginPath();
    for (const [right, down] of [
      [tip, 0],
      [0, tip],
      [-tip, 0],
      [0, -tip],
    ]) {
      pen.lineTo(camera.x[vertex] + right, camera.y[vertex] + down);
    }
    pen.closePath();
    pen.fill();
    pen.stroke();
  }
}

/**
 * @param {Scene} scene
 * @param {number} focus
 */
function paintEdgesAt(scene, focus) {
  const {
    pen,
    drawing: { ends, strengths },
  } = scene;
  pen.strokeStyle = INK;
  pen.lineWidth = 1.3;
  for (let i = 0; i < ends.length; i += 2) {
    if (ends[i] !== focus && ends[i + 1] !== focus) continue;
    pen.globalAlpha = 0.1 + 0.7 * weightOf(strengths, i / 2);
    strokeEdge(scene, ends[i], ends[i + 1]);
  }
  pen.globalAlpha = 1;
}

/** @param {Scene} scene */
export function paintNetwork(scene) {
  const { pen, camera, focus } = scene;
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, camera.width, camera.height);
  paintArea(scene);
  paintEdges(scene);
  paintCutEdges(scene);
  if (focus !== null) paintEdgesAt(scene, focus);
  paintVertices(scene);
  paintMarks(scene);
  paintCrosses(scene);
  const [ringed, cut] = [focus ?? scene.chosen.at(-1), scene.cuts.at(-1)];
  pen.strokeStyle = focus === null ? scene.colouring.chosenColour : INK;
  pen.lineWidth = 1.5;
  pen.beginPath();
  if (ringed !== undefined) {
    traceCircle(scene, ringed, 1.42 * markSize(scene) + 3);
  } else if (cut) {
    const [x, y] = crossOf(camera, cut);
    pen.arc(x, y, 1.42 * crossSize(scene) + 4, 0, 2 * Math.PI);
  }
  pen.stroke();
}
