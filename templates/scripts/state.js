// Moves a figure's state to and from the address.

/**
 * @param {Figure} figure
 * @returns {State}
 */
function defaultState({ switches = [], picker, scale }) {
  return { switches: switches.map(({ options }) => options[0].value), lead: picker?.lead ?? "", shown: picker?.shown ?? [], log: scale === "log", table: false };
}

/**
 * Ignores values that the figure does not have, as a link to an earlier edition may hold.
 * @param {string} id
 * @param {Figure} figure
 * @returns {State}
 */
function readState(id, figure) {
  const { switches = [], picker, scale } = figure;
  const usual = defaultState(figure);
  const among = (/** @type {Choice[] | undefined} */ options, /** @type {string | null} */ given) => options?.find(({ value }) => value === given)?.value;
  const listed = picker?.label ? readAddress(id, "with")?.split(",") : undefined;
  return {
    switches: switches.map(({ name, options }, i) => among(options, readAddress(id, name)) ?? usual.switches[i]),
    lead: usual.lead && (among(picker?.options, readAddress(id, "method")) ?? usual.lead),
    shown: listed ? [...new Set(listed)].filter((value) => among(picker?.options, value)) : usual.shown,
    log: Boolean(scale) && (readAddress(id, "scale") ?? scale) === "log",
    table: readAddress(id, "view") === "table",
  };
}

/**
 * @param {string} id
 * @param {Figure} figure
 * @param {State} state
 */
function writeState(id, figure, state) {
  const named = (/** @type {State} */ { switches, lead, shown, log, table }) => ({
    ...Object.fromEntries(switches.map((value, i) => [figure.switches?.[i].name, value])),
    method: lead,
    with: shown.join(","),
    scale: log ? "log" : "linear",
    view: table ? "table" : "chart",
  });
  writeAddress(id, named(state), named(defaultState(figure)));
}
