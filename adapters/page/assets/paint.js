// Paints edges and vertices. Each is a path of its own, because a browser without a graphics card
// draws one long, self-crossing path many times more slowly.

/** @import { Camera } from "./camera.js" */
/** @import { Colouring } from "./colouring.js" */
/** @import { Drawing } from "./data.js" */
import { INK } from "./colouring.js";
import { clamp } from "./numbers.js";

/**
 * @typedef {object} Scene
 * @property {CanvasRenderingContext2D} pen
 * @property {Camera} camera
 * @property {Drawing} drawing
 * @property {Colouring} colouring
 * @property {number[]} chosen So far, in order.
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

/** @param {Scene} scene */
function paintVertices(scene) {
  const { pen, camera, colouring } = scene;
  const { radius } = camera;
  const isMarked = new Set([...scene.chosen, ...scene.drawing.firstCases]);
  // On a dot of a few pixels, an outline would hide the colour.
  const hasOutline = colouring.outline !== null && radius > 2.5;
  // At four pixels across, a square of the same area looks like the disc, and is far quicker to draw.
  const isSpeck = radius * pen.getTransform().a <= 2;
  const half = (radius * Math.sqrt(Math.PI)) / 2;
  pen.strokeStyle = colouring.outline ?? INK;
  pen.lineWidth = 0.8;
  let lastColour = "";
  for (let vertex = 0; vertex < camera.x.length; vertex++) {
    if (isMarked.has(vertex) || !camera.sees(vertex)) continue;
    const colour = colouring.colourOf(vertex);
    if (colour !== lastColour) pen.fillStyle = lastColour = colour;
    if (isSpeck) {
      pen.fillRect(camera.x[vertex] - half, camera.y[vertex] - half, 2 * half, 2 * half);
      continue;
    }
    traceCircle(scene, vertex, radius);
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
 * The chosen are squares and the first cases diamonds, so neither is told by its colour alone.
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
  }
  const tip = 1.45 * Math.max(camera.radius, 3.5);
  pen.fillStyle = INK;
  pen.strokeStyle = "#fff";
  pen.lineWidth = 1;
  for (const vertex of scene.drawing.firstCases) {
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
  paintEdges(scene);
  if (focus !== null) paintEdgesAt(scene, focus);
  paintVertices(scene);
  paintMarks(scene);
  const ringed = focus ?? scene.chosen.at(-1);
  if (ringed === undefined) return;
  pen.strokeStyle = focus === null ? scene.colouring.chosenColour : INK;
  pen.lineWidth = 1.5;
  traceCircle(scene, ringed, 1.42 * markSize(scene) + 3);
  pen.stroke();
}
