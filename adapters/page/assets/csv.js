// The whole table as a file, with the columns of the tool's own CSV.

/** @import { Data } from "./data.js" */
import { html } from "./dom.js";

/** @param {Data} data */
export function saveCsv({ names, escaped, order, edges, columns: shown }) {
  const cells = [...names];
  escaped.vertices.forEach((vertex, i) => (cells[vertex] = escaped.names[i]));
  const columns = shown.filter(({ key }) => key);
  const header = ["rank", edges ? "from,to,edge" : "vertex", ...columns.map(({ key }) => key)];
  const rows = order.map((vertex, i) => [
    i + 1,
    cells[vertex],
    ...(edges ? [cells[edges.to[i]], edges.numbers[i]] : []),
    ...columns.map(({ values }) => values[i + 1]),
  ]);
  // Without a byte order mark, Excel reads the names in a local encoding.
  const text = `\ufeff${[header, ...rows].map((row) => row.join()).join("\n")}\n`;
  const address = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  html("a", { href: address, download: "plan.csv" }).click();
  // A browser may start to read the file only after the user has said where to save it.
  setTimeout(() => URL.revokeObjectURL(address), 10 * 60 * 1000);
}
