// The order as a table. It shows one page of rows, since an order may have a million.

/** @import { Data } from "./data.js" */
import { saveCsv } from "./csv.js";
import { byId, html, nameElement, onClick } from "./dom.js";
import { clamp, figure } from "./numbers.js";

const ROWS_ON_A_PAGE = 8;

export class Table {
  /**
   * @param {Data} data
   * @param {(step: number) => void} goTo
   */
  constructor(data, goTo) {
    this.data = data;
    this.step = 0;
    /** The rank in the top row. */
    this.first = 1;
    this.lastFirst = Math.max(data.order.length - ROWS_ON_A_PAGE + 1, 1);
    /** For each column of names, its vertices. */
    this.named = data.edges ? [data.order, data.edges.to] : [data.order];
    const titles = [
      "Step",
      ...(data.edges ? ["From", "To", "Edge"] : ["Vertex"]),
      ...data.columns.map((column) => column.title),
    ];
    /** @param {number} column */
    const kind = (column) => (column > 0 && column <= this.named.length ? "name" : "");
    byId("headings", HTMLElement).append(
      html(
        "tr",
        {},
        ...titles.map((title, i) => html("th", { scope: "col", class: kind(i) }, title)),
      ),
    );
    // The rows are made once and only rewritten, so that the keyboard's focus stays in its place.
    this.rows = data.order.slice(0, ROWS_ON_A_PAGE).map((_, i) => {
      const cells = [...titles.keys()].map((column) => html("td", { class: kind(column) }));
      const labels = this.named.map(() => nameElement(""));
      cells[1].append(html("button", { type: "button" }, labels[0]));
      if (data.edges) cells[2].append(labels[1]);
      const row = html("tr", {}, ...cells);
      row.addEventListener("click", () => goTo(this.first + i));
      return { row, cells, labels };
    });
    byId("rows", HTMLElement).append(...this.rows.map(({ row }) => row));
    onClick("earlier", () => this.showFrom(this.first - ROWS_ON_A_PAGE));
    onClick("later", () => this.showFrom(this.first + ROWS_ON_A_PAGE));
    onClick("save", () => saveCsv(data));
    for (const id of ["earlier", "later"]) byId(id, HTMLElement).hidden = this.lastFirst === 1;
    byId("order", HTMLElement).hidden = data.order.length === 0;
  }

  /**
   * Scrolls as little as brings the step's row into sight.
   * @param {number} step
   */
  moveTo(step) {
    this.step = step;
    this.showFrom(clamp(this.first, step - ROWS_ON_A_PAGE + 1, step));
  }

  /** @param {number} first */
  showFrom(first) {
    const { names, edges, columns } = this.data;
    this.first = clamp(first, 1, this.lastFirst);
    this.rows.forEach(({ row, cells, labels }, i) => {
      const rank = this.first + i;
      row.classList.toggle("ahead", rank > this.step);
      row.setAttribute("aria-current", rank === this.step ? "step" : "false");
      cells[0].textContent = figure(rank);
      labels.forEach((label, end) => {
        label.textContent = label.title = names[this.named[end][rank - 1]];
      });
      if (edges) cells[3].textContent = String(edges.numbers[rank - 1]);
      columns.forEach(({ values }, column) => {
        cells[cells.length - columns.length + column].textContent = figure(values[rank]);
      });
    });
    byId("earlier", HTMLElement).setAttribute("aria-disabled", String(this.first === 1));
    byId("later", HTMLElement).setAttribute("aria-disabled", String(this.first === this.lastFirst));
  }
}
