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
    const status = unsaidStatusAt(scene, position);
    return element("tr", {}, element("th", { scope: "row" }, labelAt(view, position), ...(status ? [" ", element("small", {}, status)] : [])), ...cells);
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
 * Whether a spreadsheet would take text for a date, a time, a truth value or a number that it writes otherwise.
 * Whole numbers survive, and so do ranges with the report's long dash.
 * @param {string} text
 */
function looksLikeAValue(text) {
  const months = /(?<![a-z])(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?|[ap]m)(?![a-z])/gi;
  const numeric = /\d/.test(text) && /^[\d\s.,:/%()$€£-]+(e[+-]?\d+)?$/i.test(text.replace(months, ""));
  return (numeric && !/^(0|[1-9]\d{0,10})$/.test(text)) || /^(true|false)$/i.test(text.trim());
}

/**
 * Puts an apostrophe before what a spreadsheet would run as a formula, as the report's other tables do, or turn into a value.
 * @param {string} text
 */
function csvText(text) {
  const safe = /^'*\s*[=+\-@\t\r]/.test(text) || looksLikeAValue(text) ? `'${text}` : text;
  return /[",;\t\n\r]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/**
 * Numbers have a decimal point whatever the report's format, so that programs can read them.
 * Every row says what it is of, so that it can be filtered or copied on its own.
 * @param {Scene} scene
 * @param {Record<string, string>} facts
 */
function sceneCSV(scene, facts = {}) {
  const { view, traces } = scene;
  const columns = traces.flatMap((trace) => {
    const name = trace.fullName || view.unit;
    const limits = levelsOf(trace).flatMap((level) => /** @type {const} */ ([`lower${level}`, `upper${level}`]));
    return [{ trace, part: /** @type {const} */ ("values"), name }, ...limits.map((part) => ({ trace, part, name: `${name}, ${word(part)}` }))];
  });
  const lines = [[view.xLabel, ...columns.map(({ name }) => name), word("unit"), ...["status", ...Object.keys(facts)].map((key) => word(`about.${key}`))].map(csvText)];
  for (const position of filledPositions(scene)) {
    const cells = columns.map(({ trace, part }) => (trace.withheld?.includes(position) ? csvText(word("withheld")) : String(valueAt(trace, position, part) ?? "")));
    const label = view.labels ? csvText(view.labels[position]) : String(view.x?.[position]);
    lines.push([label, ...cells, ...[view.unit, statusAt(scene, position), ...Object.values(facts)].map(csvText)]);
  }
  // Without the byte-order mark, Excel garbles accents.
  return `\ufeff${lines.map((cells) => cells.join(",")).join("\r\n")}\r\n`;
}
