// Works out what a figure shows, given the reader's choices.

const COLOURS = 7;
const RAMP_STOPS = 5;
const DASHES = [null, [7, 4], [2, 3], [10, 3, 2, 3]];

/**
 * A colour between the stops --NAME-1 to --NAME-5 of the styles.
 * @param {string} name
 * @param {number} share from 0 to 1
 */
function ramp(name, share) {
  const along = share * (RAMP_STOPS - 1);
  const stop = Math.min(Math.floor(along), RAMP_STOPS - 2) + 1;
  return `color-mix(in srgb, var(--${name}-${stop + 1}) ${Math.round(100 * (along - stop + 1))}%, var(--${name}-${stop}))`;
}

/**
 * The ramp, with a grey before it and a blue and a green after.
 * @param {number} shade on a scale with 100 between stops
 */
function shadeColour(shade) {
  const stops = ["series-7", "ramp-1", "ramp-2", "ramp-3", "ramp-4", "ramp-5", "series-1", "series-3"];
  const stop = Math.min(Math.floor(shade / 100), stops.length - 2);
  return `color-mix(in srgb, var(--${stops[stop + 1]}) ${shade - 100 * stop}%, var(--${stops[stop]}))`;
}

/**
 * Dashes tell apart what the colours run out for.
 * @param {number} index
 */
function nthStyle(index) {
  return { colour: `var(--series-${(index % COLOURS) + 1})`, dash: DASHES[Math.floor(index / COLOURS) % DASHES.length] };
}

/**
 * An option has its colour whatever else is shown. Dashes tell apart those that share one.
 * @param {Series} series
 * @param {Picker} picker
 * @param {State} state
 * @returns {Pick<Trace, "colour" | "dash" | "width" | "banded">}
 */
function pickedStyle({ key, role }, picker, state) {
  const at = picker.options.findIndex(({ value }) => value === key);
  const { colour: number = 0, shade = 0 } = picker.options[at] ?? {};
  const colour = number === 0 ? "var(--accent)" : `var(--series-${number})`;
  const twins = picker.options.slice(0, at).filter((other) => (other.colour ?? 0) === number && state.shown.includes(other.value)).length;
  if (key === state.lead) {
    return { colour, dash: null, width: 3, banded: true };
  }
  if (picker.lead) {
    return { colour, dash: DASHES[(number + twins + DASHES.length - 1) % DASHES.length], width: 1.5, banded: false };
  }
  const style = picker.ordered ? { colour: shadeColour(shade), dash: null } : { colour, dash: DASHES[twins % DASHES.length] };
  return { colour: style.colour, dash: role === "projected" ? [4, 3] : style.dash, width: 2, banded: true };
}

/**
 * @param {Series} series
 * @param {View} view
 * @returns {Pick<Trace, "colour" | "dash" | "width" | "banded">}
 */
function ownStyle(series, view) {
  switch (series.role) {
    case "observed":
    case "excluded":
      return { colour: view.kind === "lines" ? "var(--ink)" : "color-mix(in srgb, var(--neutral) 55%, var(--paper))", dash: null, width: 1.5, banded: false };
    case "projected":
      return { colour: "var(--accent)", dash: null, width: 3, banded: true };
    case "earlier":
      return { colour: "var(--series-2)", dash: [6, 4], width: 2, banded: true };
    case "scenario":
      return scenarioStyle(series.scenario ?? 0);
    default: {
      const plainOnes = view.series.filter((other) => !other.role);
      const index = plainOnes.indexOf(series);
      const style = plainOnes.length > COLOURS ? { colour: ramp("ramp", index / (plainOnes.length - 1)), dash: null } : nthStyle(index);
      return { ...style, width: 2, banded: true };
    }
  }
}

/**
 * @param {Figure} figure
 * @param {State} state
 * @returns {Scene}
 */
function newScene(figure, state) {
  const { picker } = figure;
  const view = figure.views.find(({ key }) => key === state.switches.join(" ")) ?? { ...figure.views[0], series: [] };
  const isShown = (/** @type {string | undefined} */ key) => !key || key === state.lead || state.shown.includes(key);
  const traces = view.series
    .filter(({ key }) => isShown(key))
    .map((series) => {
      const picked = picker?.options.find(({ value }) => value === series.key)?.label;
      const role = series.role ? word(series.role) : "";
      return {
        ...series,
        ...(series.key && picker ? pickedStyle(series, picker, state) : ownStyle(series, view)),
        label: picked ?? series.name ?? role,
        fullName: [picked, series.name ?? (picked && picker?.lead ? "" : role)].filter(Boolean).join(", "),
      };
    });
  const positions = (view.labels ?? view.x ?? []).map((_, position) => position).filter((position) => isShown(view.keys?.[position]));
  return { view, traces, positions, log: state.log && view.kind === "lines" };
}

/**
 * @param {Series} series
 * @param {number} position
 * @param {"values" | "lower80" | "upper80" | "lower95" | "upper95"} part
 */
function valueAt(series, position, part = "values") {
  return series[part]?.[position - (series.from ?? 0)] ?? null;
}

/**
 * @param {View} view
 * @param {number} position
 */
function labelAt(view, position) {
  return view.labels?.[position] ?? String(view.x?.[position]).replace(".", SETTINGS.decimal);
}

/**
 * @param {View} view
 * @param {Series} series
 * @param {number} position
 */
function textAt(view, series, position) {
  if (series.withheld?.includes(position)) {
    return word("withheld");
  }
  return series.texts?.[position - (series.from ?? 0)] || formatValue(valueAt(series, position), view.format, series.role);
}

/**
 * @param {Series} series
 * @param {number} position
 */
function hasValue(series, position) {
  return valueAt(series, position) !== null || Boolean(series.withheld?.includes(position));
}

/**
 * The levels of the intervals that a trace shows.
 * @param {Trace} trace
 */
function levelsOf(trace) {
  return /** @type {const} */ (["80", "95"]).filter((level) => trace.banded && trace[`lower${level}`]);
}

/**
 * @param {View} view
 * @param {Series} series
 * @param {number} position
 * @param {"80" | "95"} level
 */
function intervalAt(view, series, position, level) {
  const [lower, upper] = [valueAt(series, position, `lower${level}`), valueAt(series, position, `upper${level}`)];
  if (lower === null || upper === null) {
    return UNKNOWN;
  }
  const written = level === "95" && series.ranges?.[position - (series.from ?? 0)];
  return written || word("range", { lower: formatValue(lower, view.format, series.role), upper: formatValue(upper, view.format, series.role) });
}
