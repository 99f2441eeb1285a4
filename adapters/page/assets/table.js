// The order as a table. It shows one page of rows, since an order may have a million.

/** @import { Data } from "./data.js" */
import { saveCsv } from "./csv.js";
import { byId, html, nameElement, onClick } from "./dom.js";
import { clamp, figure, price } from "./numbers.js";
import { followLayout, isOnPaper } from "./paper.js";

const ROWS_ON_A_PAGE = 8;
// About twenty sheets.
const MOST_ROWS_ON_PAPER = 1000;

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
    this.goTo = goTo;
    this.kinds = titles.map((_, i) => (i > 0 && i <= this.named.length ? "name" : ""));
    const headings = titles.map((title, i) =>
      html("th", { scope: "col", class: this.kinds[i] }, title),
    );
    byId("headings", HTMLElement).append(html("tr", {}, ...headings));
    this.rows = this.newRows(ROWS_ON_A_PAGE);
    followLayout(byId("order", HTMLElement), () => this.fitToMedium());
    onClick("earlier", () => this.showFrom(this.first - ROWS_ON_A_PAGE));
    onClick("later", () => this.showFrom(this.first + ROWS_ON_A_PAGE));
    onClick("save", () => saveCsv(data));
    for (const id of ["earlier", "later"]) byId(id, HTMLElement).hidden = this.lastFirst === 1;
    byId("order", HTMLElement).hidden = data.order.length === 0;
  }

  /**
   * The rows are only rewritten from then on, so that the keyboard's focus stays in its place.
   * @param {number} count
   */
  newRows(count) {
    const rows = this.data.order.slice(0, count).map((_, i) => {
      const cells = this.kinds.map((kind) => html("td", { class: kind }));
      const labels = this.named.map(() => nameElement(""));
      cells[1].append(html("button", { type: "button" }, labels[0]));
      if (this.data.edges) cells[2].append(labels[1]);
      const row = html("tr", {}, ...cells);
      row.addEventListener("click", () => this.goTo(this.first + i));
      return { row, cells, labels };
    });
    byId("rows", HTMLElement).replaceChildren(...rows.map(({ row }) => row));
    return rows;
  }

  /** Paper has no buttons to turn the pages, so it gets all rows, or says how many it lacks. */
  fitToMedium() {
    const { length } = this.data.order;
    const count = Math.min(isOnPaper() ? MOST_ROWS_ON_PAPER : ROWS_ON_A_PAGE, length);
    if (count === this.rows.length) return;
    this.rows = this.newRows(count);
    byId("unprinted", HTMLElement).textContent =
      isOnPaper() && count < length
        ? `These are the first ${figure(count)} of ${figure(length)} rows. "Save as CSV" on the page gives them all.`
        : "";
    this.moveTo(this.step);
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
    this.first = isOnPaper() ? 1 : clamp(first, 1, this.lastFirst);
    this.rows.forEach(({ row, cells, labels }, i) => {
      const rank = this.first + i;
      row.classList.toggle("ahead", rank > this.step);
      row.setAttribute("aria-current", rank === this.step ? "step" : "false");
      cells[0].textContent = figure(rank);
      labels.forEach((label, end) => {
        label.textContent = names[this.named[end][rank - 1]];
      });
      if (edges) cells[3].textContent = String(edges.numbers[rank - 1]);
      columns.forEach(({ key, values }, column) => {
        const spell = key === "cost" ? price : figure;
        cells[cells.length - columns.length + column].textContent = spell(values[rank]);
      });
    });
    byId("earlier", HTMLElement).setAttribute("aria-disabled", String(this.first === 1));
    byId("later", HTMLElement).setAttribute("aria-disabled", String(this.first === this.lastFirst));
  }
}
