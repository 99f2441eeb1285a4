// Writes names beside the vertices, where they cover no other name and no cross.

/** @import { Scene } from "./paint.js" */
import { INK } from "./colouring.js";
import { crossOf, crossSize, markSize } from "./paint.js";

/** @typedef {{left: number, top: number, width: number, height: number}} Room */

const LABEL_HEIGHT = 14;
const MOST_LETTERS = 24;
// With fewer square pixels than this for each, names would hide the drawing.
const ROOM_FOR_ANY_NAME = 5000;
const ROOM_FOR_A_CHOSEN_NAME = 10000;

/** @type {(a: Room, b: Room) => boolean} */
const overlap = (a, b) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

/**
 * Long names often differ only at their end, so it is the middle that goes.
 * @param {string} name
 */
function shortened(name) {
  const head = [...name.slice(0, 2 * MOST_LETTERS + 1)];
  if (head.length <= MOST_LETTERS) return name;
  const tail = [...name.slice(-2 * MOST_LETTERS)].slice(-Math.floor(MOST_LETTERS / 3));
  return `${head.slice(0, MOST_LETTERS - tail.length - 1).join("")}…${tail.join("")}`;
}

/**
 * Above a vertex, below it, or to either side.
 * @param {Scene} scene
 * @param {number} vertex
 * @param {number} width
 * @returns {Room[]}
 */
function roomsBeside(scene, vertex, width) {
  const { camera } = scene;
  const [x, y, gap] = [
    camera.x[vertex],
    camera.y[vertex],
    markSize(scene) + (vertex === scene.chosen.at(-1) ? 8 : 3),
  ];
  const corners = [
    [x - width / 2, y - gap - LABEL_HEIGHT],
    [x - width / 2, y + gap],
    [x + gap + 2, y - LABEL_HEIGHT / 2],
    [x - gap - 2 - width, y - LABEL_HEIGHT / 2],
  ];
  return corners
    .map(([left, top]) => ({ left, top, width, height: LABEL_HEIGHT }))
    .filter(
      ({ left, top }) =>
        left >= 0 &&
        top >= 0 &&
        left + width <= camera.width &&
        top + LABEL_HEIGHT <= camera.height,
    );
}

/**
 * Names every vertex in sight if there is room; or else the chosen and the sources; or else fewer,
 * down to the latest choice. An edge is named by its ends.
 * @param {Scene} scene
 * @param {string[]} names
 */
export function paintLabels(scene, names) {
  const { pen, camera, chosen, cuts } = scene;
  const area = camera.width * camera.height;
  /** @param {number} vertex */
  const isSeen = (vertex) => camera.sees(vertex);
  const ends = cuts.flatMap(({ from, to }) => [from, to]);
  const latest = [...chosen.slice(-1), ...ends.slice(-2)];
  const marked = [...new Set([...latest, ...scene.drawing.sources, ...chosen, ...ends])].filter(
    isSeen,
  );
  /** @param {number[]} vertices */
  const haveRoom = (vertices) => vertices.length * ROOM_FOR_A_CHOSEN_NAME <= area;
  const seenEnds = [...new Set([...ends.slice(-2), ...ends])].filter(isSeen);
  const fewer =
    ends.length > 0 && haveRoom(seenEnds) ? seenEnds : marked.slice(0, latest.length || 1);
  const seen = [...names.keys()].filter(isSeen);
  const namesAll = seen.length * ROOM_FOR_ANY_NAME <= area;
  const bold = new Set(namesAll || haveRoom(marked) ? marked : fewer);
  const named = namesAll ? new Set([...bold, ...seen]) : bold;
  /** @type {(centre: number[], half: number) => Room} */
  const around = ([x, y], half) => ({
    left: x - half,
    top: y - half,
    width: 2 * half,
    height: 2 * half,
  });
  const taken = [
    ...[...named].map((vertex) => around([camera.x[vertex], camera.y[vertex]], markSize(scene))),
    ...cuts.map((cut) => around(crossOf(camera, cut), crossSize(scene))),
  ];
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  pen.lineWidth = 3;
  pen.strokeStyle = "#fff";
  for (const vertex of named) {
    pen.font = `${bold.has(vertex) ? "bold " : ""}12px system-ui, sans-serif`;
    const text = shortened(names[vertex]);
    const room = roomsBeside(scene, vertex, pen.measureText(text).width).find(
      (candidate) => !taken.some((other) => overlap(candidate, other)),
    );
    if (!room) continue;
    taken.push(room);
    pen.fillStyle = bold.has(vertex) ? INK : "#55616e";
    pen.strokeText(text, room.left, room.top + LABEL_HEIGHT / 2);
    pen.fillText(text, room.left, room.top + LABEL_HEIGHT / 2);
  }
}
