// Connects the parts of the page.
//
// In the page these files are one module, joined in no particular order and without their import
// lines. So a top-level name must be unique among them, an import must take one line, and no
// top-level statement may use another file.

import { showCourse } from "./course.js";
import { Curve } from "./curve.js";
import { readData } from "./data.js";
import { byId } from "./dom.js";
import { Network } from "./network.js";
import { listenToPrinting } from "./paper.js";
import { Player } from "./player.js";
import { listenToSearch } from "./search.js";
import { Table } from "./table.js";

export function start() {
  const data = readData();
  const main = byId("main", HTMLElement);
  main.hidden = false;
  main.classList.toggle("planless", data.order.length === 0);
  /** @type {{moveTo: (step: number) => void}[]} */
  const followers = [];
  const player = new Player(data, (step) => followers.forEach((part) => part.moveTo(step)));
  /** @param {number} step */
  const goTo = (step) => player.goTo(step);
  followers.push(new Curve(data, goTo), new Table(data, goTo));
  if (data.course) showCourse(data.course);
  if (data.drawing) {
    const network = new Network(data, data.drawing);
    followers.push(network);
    listenToSearch(data.names, null, (vertex) => network.visit(vertex));
  } else {
    main.classList.add("undrawn");
    for (const id of ["stage", "zoom", "legend"]) byId(id, HTMLElement).hidden = true;
    byId("tools", HTMLElement).hidden = data.order.length === 0;
    listenToSearch(data.names, `Not among those ${data.done}`, (vertex) => {
      if (vertex === null) return;
      goTo(data.order.findIndex((from, i) => from === vertex || data.edges?.to[i] === vertex) + 1);
    });
  }
  goTo(data.order.length);
  listenToPrinting();
}
