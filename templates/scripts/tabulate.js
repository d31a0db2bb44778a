// Gives what a chart shows as a table, and as CSV.

/** @param {Scene} scene */
function filledPositions({ traces, positions }) {
  return positions.filter((position) => traces.some((trace) => hasValue(trace, position)));
}

/**
 * @param {Scene} scene
 * @param {string} title
 */
function sceneTable(scene, title) {
  const { view, traces } = scene;
  const headings = traces.flatMap((trace) => [trace.fullName || view.unit, ...levelsOf(trace).map((level) => word("interval", { level }))]);
  const rows = filledPositions(scene).map((position) => {
    const cells = traces.flatMap((trace) => [
      element("td", {}, textAt(view, trace, position)),
      ...levelsOf(trace).map((level) => element("td", { className: "range" }, intervalAt(view, trace, position, level))),
    ]);
    return element("tr", {}, element("th", { scope: "row" }, labelAt(view, position)), ...cells);
  });
  return element(
    "table",
    {},
    element("caption", { className: "unseen" }, `${title}: ${view.unit}`),
    element("thead", {}, element("tr", {}, ...[view.xLabel, ...headings].map((text) => element("th", { scope: "col" }, text)))),
    element("tbody", {}, ...rows),
  );
}

/**
 * Puts an apostrophe before what a spreadsheet would run as a formula, as the report's other tables do.
 * @param {string} text
 */
function csvText(text) {
  const safe = /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\n\r]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/**
 * Numbers have a decimal point whatever the report's format, so that programs can read them.
 * @param {Scene} scene
 */
function sceneCSV(scene) {
  const { view, traces } = scene;
  const columns = traces.flatMap((trace) => {
    const name = trace.fullName || view.unit;
    const limits = levelsOf(trace).flatMap((level) => /** @type {const} */ ([`lower${level}`, `upper${level}`]));
    return [{ trace, part: /** @type {const} */ ("values"), name }, ...limits.map((part) => ({ trace, part, name: `${name}, ${word(part)}` }))];
  });
  const lines = [[view.xLabel, ...columns.map(({ name }) => name), word("unit")].map(csvText)];
  for (const position of filledPositions(scene)) {
    const cells = columns.map(({ trace, part }) => (trace.withheld?.includes(position) ? csvText(word("withheld")) : String(valueAt(trace, position, part) ?? "")));
    lines.push([csvText(view.labels?.[position] ?? String(view.x?.[position])), ...cells, csvText(view.unit)]);
  }
  // Without the byte-order mark, Excel garbles accents.
  return `\ufeff${lines.map((cells) => cells.join(",")).join("\r\n")}\r\n`;
}
