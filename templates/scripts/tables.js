// Lets the reader search and sort a table, and switch between panels.

const FIRST_ROWS = 25;

/**
 * Drops case and accents, and puts one space before each word.
 * @param {string} text
 */
function searchable(text) {
  return ` ${text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ")}`;
}

/**
 * Latin terms match the start of a word, so that "male" does not find females. Other scripts may have no spaces.
 * @param {string} query
 */
function searchTerms(query) {
  return searchable(query).split(" ").filter(Boolean).map((term) => (/^[a-z0-9]/.test(term) ? ` ${term}` : term));
}

/**
 * Rows without a figure come last either way.
 * @param {HTMLTableRowElement[]} rows
 * @param {number} sort the column's number, negative for a falling order, or 0 for the page's own order
 */
function sortedRows(rows, sort) {
  const column = Math.abs(sort) - 1;
  if (!rows[0]?.cells[column]) {
    return rows;
  }
  const { compare } = new Intl.Collator(document.documentElement.lang, { numeric: true });
  const byNumber = rows.some((row) => row.cells[column].dataset.order);
  return [...rows].sort(({ cells: a }, { cells: b }) => {
    const [first, second] = [a[column].dataset.order, b[column].dataset.order];
    if (!byNumber) {
      return Math.sign(sort) * compare(a[column].textContent ?? "", b[column].textContent ?? "");
    }
    return first && second ? Math.sign(sort) * (Number(first) - Number(second)) : Number(!first) - Number(!second);
  });
}

/** @param {HTMLElement} root */
function startTable(root) {
  const body = /** @type {HTMLTableSectionElement} */ (find(root, "tbody"));
  const rows = [...body.rows];
  const search = new RowSearch(rows);
  const headings = findAll(root, "thead th[scope=col]");
  const canSearch = root.hasAttribute("data-searchable");
  const state = { search: "", sort: "", rows: "" };
  const input = element("input", { type: "search", placeholder: word("search_hint"), ariaLabel: word("search"), oninput: () => change({ search: input.value }) });
  const status = element("p", { className: "note", role: "status" });
  const more = element("button", { type: "button", className: "more", onclick: () => change({ rows: "all" }) });

  const refresh = () => {
    const sort = Number(state.sort) || 0;
    const found = sortedRows(search.among(rows, state.search), sort);
    const shown = new Set(canSearch && state.rows !== "all" ? found.slice(0, FIRST_ROWS) : found);
    const matches = new Set(found);
    for (const row of rows) {
      row.hidden = !matches.has(row);
      row.classList.toggle("later", !shown.has(row));
    }
    body.prepend(...found);
    headings.forEach((heading, i) => (heading.ariaSort = Math.abs(sort) !== i + 1 ? null : sort > 0 ? "ascending" : "descending"));
    status.textContent = found.length > 0 ? word("rows_shown", { shown: fixed(shown.size, 0), all: fixed(rows.length, 0) }) : word("no_match");
    more.textContent = word("show_all", { count: fixed(found.length, 0) });
    more.hidden = shown.size === found.length;
  };
  const change = (/** @type {Partial<typeof state>} */ changes) => {
    writeAddress(root.id, Object.assign(state, changes), { search: "", sort: "", rows: "" });
    refresh();
  };

  headings.forEach((heading, i) => {
    // Figures start with the greatest, and names with A.
    const first = rows.some((row) => row.cells[i].dataset.order) ? -(i + 1) : i + 1;
    const onclick = () => change({ sort: String(Number(state.sort) === first ? -first : first) });
    if (rows.some((row) => row.cells[i].textContent)) {
      heading.replaceChildren(element("button", { type: "button", onclick }, ...heading.childNodes));
    }
  });
  if (canSearch) {
    root.prepend(element("div", { className: "search" }, input, status));
    find(root, ".scroll").after(more);
  }
  followAddress(() => {
    state.search = input.value = (canSearch && readAddress(root.id, "search")) || "";
    state.sort = readAddress(root.id, "sort") ?? "";
    state.rows = readAddress(root.id, "rows") ?? "";
    refresh();
  });
}

/**
 * Keeps the switch for a table's extra rows in the address. The styles do the hiding.
 * @param {HTMLElement} root
 */
function startExtraRows(root) {
  const input = /** @type {HTMLInputElement} */ (find(root, ".extra-rows input"));
  followAddress(() => (input.checked = readAddress(root.id, "rows") === "all"));
  input.onchange = () => writeAddress(root.id, { rows: input.checked ? "all" : "" }, { rows: "" });
}

/**
 * Shows one panel at a time: the one whose key is the values of the switches.
 * @param {HTMLElement} root
 */
function startPanels(root) {
  /** @type {Switch[]} */
  const switches = JSON.parse(root.dataset.switches ?? "");
  const values = switches.map(({ options }) => options[0].value);
  const refresh = () => findAll(root, "[data-key]").forEach((panel) => (panel.hidden = panel.dataset.key !== values.join(" ")));
  const controls = switches.flatMap((control, i) => {
    const choose = (/** @type {string} */ value) => {
      values[i] = value;
      writeAddress(root.id, { [control.name]: value }, { [control.name]: control.options[0].value });
      refresh();
    };
    return control.options.length > 1 ? [switchControl(control, values[i], choose)] : [];
  });
  const form = element("form", { className: "controls", autocomplete: "off" }, ...controls);
  root.prepend(form);
  followAddress(() => {
    switches.forEach(({ name, options }, i) => {
      values[i] = (options.find(({ value }) => value === readAddress(root.id, name)) ?? options[0]).value;
      setSwitch(form, name, values[i]);
    });
    refresh();
  });
}
