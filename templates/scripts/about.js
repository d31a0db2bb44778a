// Says what a chart's figures are, for its table and for the files that are seen without the page.

/**
 * Whether the figures at a position are observed or projected, and whether the year is excluded or filled in.
 * @param {Scene} scene
 * @param {number} position
 */
function statusAt({ view, traces }, position) {
  const x = view.x?.[position] ?? NaN;
  const marks = (view.marks ?? []).filter(({ kind, from, to }) => kind !== "event" && from < x && x < to);
  const usual = marks.some(({ kind }) => kind === "future") ? "projected" : view.role;
  const roles = traces.filter((trace) => hasValue(trace, position)).flatMap(({ role = usual }) => (role ? [word(role === "excluded" ? "observed" : role)] : []));
  return [...new Set([...roles, ...marks.filter(({ kind }) => kind !== "future").map(({ label }) => label)])].join(", ");
}

/**
 * The status, where the names of the series leave it unsaid, as on a heat map.
 * @param {Scene} scene
 * @param {number} position
 */
function unsaidStatusAt(scene, position) {
  return scene.view.role && scene.view.timeline ? statusAt(scene, position) : "";
}

/**
 * Those of the analyses that are shown, each said once.
 * @param {Caution[]} cautions
 * @param {Scene} scene
 */
function cautionsShown(cautions, { view, traces }) {
  const isHidden = (/** @type {string | undefined} */ key) => view.series.some((series) => key && series.key === key) && !traces.some((trace) => trace.key === key);
  const shown = cautions.filter(({ key }) => !isHidden(key));
  return [...new Set(shown.map(({ text }) => text))].map((caution) => {
    const names = shown.flatMap(({ text, of }) => (text === caution && of ? [of] : [])).join("; ");
    return names ? word("caution_of", { names, caution }) : caution;
  });
}

/**
 * The settings of the switches, where the unit alone does not tell a view from the others.
 * @param {Figure} figure
 * @param {View} view
 */
function settingsOf({ switches = [], views }, view) {
  const values = view.key.split(" ");
  const settings = switches.flatMap(({ options }, i) => options.filter(({ value }) => value === values[i]).map(({ label }) => label));
  return views.some(({ key, unit }) => key !== view.key && unit === view.unit) ? settings : [];
}

/**
 * The keys are those of "about" in words.yaml, in the order of a CSV file's columns.
 * @param {Figure} figure
 * @param {Scene} scene
 * @param {string} note the one below the chart
 */
function factsOf(figure, scene, note) {
  const { measure = "", sex = "", ages = "", standard = "", years = "", cautions = [], notes = [] } = scene.view.about ?? figure.about ?? {};
  const title = [figure.subject, figure.title].filter(Boolean).join(": ");
  return {
    title: [title, ...settingsOf(figure, scene.view)].join(" · "),
    measure,
    sex,
    ages,
    standard,
    years,
    caution: cautionsShown(cautions, scene).join(" "),
    note: [note, ...notes.filter((other) => !note.includes(other))].join(" ").trim(),
    source: figure.source ?? "",
  };
}
