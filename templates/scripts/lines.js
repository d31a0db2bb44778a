// Draws lines, with their intervals as bands.

const END_LABEL_HEIGHT = 15;

/**
 * A trace's points from its start to its last position. One that cannot be drawn has no y.
 * @param {Scene} scene
 * @param {Trace} trace
 * @param {"values" | "lower80" | "upper80" | "lower95" | "upper95"} part
 * @returns {[number, number | null][]}
 */
function pointsOf({ view, log }, trace, part) {
  const x = (view.x ?? []).slice(trace.from ?? 0);
  /** @type {[number, number | null][]} */
  const points = (trace[part] ?? []).map((y, i) => [x[i], y]);
  const all = trace.start ? [trace.start, ...points] : points;
  return all.filter(([, y]) => y !== null || !trace.sparse).map(([at, y]) => [at, log && part === "values" && y !== null && y <= 0 ? null : y]);
}

/**
 * @param {Scene} scene
 * @param {Canvas} canvas
 * @param {Trace} trace
 */
function lineSeries(scene, { paint }, trace) {
  const data = pointsOf(scene, trace, "values");
  const color = paint(trace.colour);
  const rings = trace.role === "excluded";
  const dotted = trace.dots || (trace.role === "observed" && !trace.key);
  const isAlone = (/** @type {number} */ i) => (data[i - 1]?.[1] ?? null) === null && (data[i + 1]?.[1] ?? null) === null;
  /** @type {(value: unknown, point: {dataIndex: number}) => number} */
  const symbolSize = (_, { dataIndex }) => (rings ? 7 : trace.dots || isAlone(dataIndex) ? 6 : dotted ? 4 : 0);
  return {
    type: "line",
    name: trace.fullName,
    data,
    z: 3 + trace.width,
    symbol: rings || dotted || data.some((_, i) => isAlone(i)) ? "circle" : "none",
    symbolSize,
    showAllSymbol: true,
    emphasis: { disabled: true },
    itemStyle: rings ? { color: paint("var(--paper)"), borderColor: color, borderWidth: 1.5 } : { color },
    lineStyle: { color, width: rings || trace.dots ? 0 : trace.width, type: trace.dash ?? "solid" },
  };
}

/**
 * Pointers at the foot of a log axis, for the zeros that it has no place for.
 * @param {Scene} scene
 * @param {Canvas} canvas
 * @param {number} floor the foot of the axis
 */
function zeroSeries({ view, traces, log }, { paint }, floor) {
  return (log ? traces : []).flatMap((trace) => {
    const data = (view.x ?? []).filter((_, position) => valueAt(trace, position) === 0).map((x) => [x, floor]);
    const look = { symbol: "triangle", symbolRotate: 180, symbolSize: 8, showAllSymbol: true, itemStyle: { color: paint(trace.colour) }, lineStyle: { width: 0 } };
    return data.length > 0 ? [{ type: "line", data, z: 7, emphasis: { disabled: true }, ...look }] : [];
  });
}

/**
 * A polygon, as stacked areas work on neither a log nor a value axis.
 * @param {Scene} scene
 * @param {Canvas} canvas
 * @param {Trace} trace
 * @param {"80" | "95"} level
 * @param {number} floor the foot of the axis
 */
function bandSeries(scene, { paint }, trace, level, floor) {
  const [upper, lower] = [pointsOf(scene, trace, `upper${level}`), pointsOf(scene, trace, `lower${level}`)];
  /** @type {number[][]} the indices of each stretch without a gap */
  const runs = [[]];
  upper.forEach(([, y], i) => (y === null || (lower[i]?.[1] ?? null) === null ? runs.push([]) : runs[runs.length - 1].push(i)));
  const outlines = runs.filter((run) => run.length > 0).map((run) => [...run.map((i) => upper[i]), ...run.map((i) => lower[i]).reverse()]);
  const fill = paint(trace.colour);
  /** @type {import("echarts").CustomSeriesRenderItem} */
  const renderItem = ({ dataIndex }, api) => ({
    type: "polygon",
    shape: { points: outlines[dataIndex].map(([x, y]) => api.coord([x, Math.max(floor, y ?? 0)])) },
    // A single period has no area, and is drawn as a bar.
    style: { fill, opacity: 0.2, ...(outlines[dataIndex].length === 2 ? { stroke: fill, lineWidth: 10 } : {}) },
  });
  return { type: "custom", renderItem, data: outlines.map(([first]) => first), clip: true, silent: true, tooltip: { show: false }, z: 2 };
}

/**
 * Names the lines at the right edge, moved apart where they would overlap.
 * @param {Scene} scene
 * @param {Canvas} canvas
 * @param {number} room in pixels
 */
function endLabels(scene, { paint }, room) {
  /** @type {Map<string, {colour: string, end: number[]}>} */
  const ends = new Map();
  for (const trace of scene.traces) {
    const end = pointsOf(scene, trace, "values").filter(([, y]) => y !== null).pop();
    if (end && end[0] >= (ends.get(trace.label)?.end[0] ?? -Infinity)) {
      ends.set(trace.label, { colour: paint(trace.colour), end: [end[0], end[1] ?? 0] });
    }
  }
  /** @type {import("echarts").CustomSeriesRenderItem} */
  const renderItem = ({ coordSys }, api) => {
    const { x, y, width, height } = /** @type {{x: number, y: number, width: number, height: number}} */ (/** @type {unknown} */ (coordSys));
    const labels = [...ends].map(([text, { colour, end }]) => ({ text, colour, from: api.coord(end), y: api.coord(end)[1] })).sort((a, b) => a.y - b.y);
    labels.reduce((above, label) => (label.y = Math.max(label.y, above + END_LABEL_HEIGHT)), -Infinity);
    labels.reduceRight((below, label) => (label.y = Math.min(label.y, below - END_LABEL_HEIGHT)), y + height + END_LABEL_HEIGHT);
    const font = `600 13px ${getComputedStyle(document.body).fontFamily}`;
    return {
      type: "group",
      children: labels.flatMap((label) => [
        { type: "polyline", shape: { points: [label.from, [x + width, label.from[1]], [x + width + 10, label.y]] }, style: { stroke: label.colour, fill: "none", opacity: 0.45, lineDash: [1, 2] } },
        { type: "text", x: x + width + 13, y: label.y, style: { text: label.text, fill: label.colour, font, verticalAlign: "middle", width: room - 15, overflow: "truncate" } },
      ]),
    };
  };
  return { type: "custom", renderItem, data: [...ends.values()].slice(0, 1).map(({ end }) => end), silent: true, tooltip: { show: false } };
}

/**
 * @param {Trace[]} traces
 * @returns {LegendItem[]}
 */
function lineLegend(traces) {
  /** @type {Map<string, LegendItem>} */
  const items = new Map();
  for (const trace of [...traces].sort((a, b) => Number(b.width > 2 || !b.key) - Number(a.width > 2 || !a.key))) {
    const shape = trace.role === "excluded" ? "ring" : trace.dots ? "dot" : trace.dash ? "dashed" : "line";
    if (!items.has(trace.label)) {
      items.set(trace.label, { label: trace.label, colour: trace.colour, shape, dash: trace.dash ?? undefined });
    }
    for (const level of trace.width > 2 || (!trace.key && !trace.role) ? levelsOf(trace) : []) {
      const strength = level === "80" ? 36 : 20;
      items.set(level, { label: word("interval", { level }), colour: `color-mix(in srgb, ${trace.colour} ${strength}%, transparent)`, shape: "area" });
    }
  }
  return [...items.values()];
}

/**
 * @param {Scene} scene
 * @param {Canvas} canvas
 * @returns {Drawing}
 */
function drawLines(scene, canvas) {
  const { view, traces, log } = scene;
  const used = scene.positions.filter((position) => view.timeline || traces.some((trace) => hasValue(trace, position)));
  const x = (used.length > 0 ? used : scene.positions).map((position) => view.x?.[position] ?? 0);
  const numbers = (/** @type {(Values | undefined)[]} */ lists) => lists.flatMap((list) => list ?? []).flatMap((y) => (y === null || (log && y <= 0) ? [] : [y]));
  const centres = numbers(traces.map((trace) => trace.values));
  const limits = numbers(traces.filter((trace) => trace.banded).flatMap((trace) => [trace.lower95 ?? trace.lower80, trace.upper95 ?? trace.upper80]));
  const values = [...centres, ...limits, ...(view.target ? [view.target.value] : [])];
  const { ticks, ...range } = log ? logRange(values) : { ...linearRange(values, Boolean(view.free), 6), ticks: undefined };

  const names = new Set(traces.map((trace) => trace.label));
  const endTogether = view.timeline || traces.every((trace) => hasValue(trace, used[used.length - 1]));
  const namedAtEnds = names.size > 1 && names.size <= 20 && endTogether && traces.every((trace) => trace.key && trace.width === 2 && !trace.dots);
  const longest = Math.max(...[...names].map((name) => name.length));
  const wanted = 22 + 7 * longest;
  const room = namedAtEnds && (canvas.width >= NARROW || longest <= 7) ? Math.min(canvas.width / 4, wanted) : 0;
  const margin = view.timeline ? 0.5 : (x[x.length - 1] - x[0]) / 60 || 0.5;
  const [left, right] = [x[0] - margin, x[x.length - 1] + margin];
  const step = Math.max(1, linearRange([left, right], true, (canvas.width - room) / 75).interval);
  const xTicks = Array.from({ length: Math.floor(right / step) - Math.ceil(left / step) + 1 }, (_, i) => step * (Math.ceil(left / step) + i));

  const zeros = zeroSeries(scene, canvas, range.min);
  const marks = markOptions(view.marks ?? [], canvas, (at) => Math.min(right, Math.max(left, at)));
  // This unseen line makes the tooltip stop at every position, and carries the marks.
  const guide = { type: "line", data: x.map((at) => [at, range.min]), symbol: "none", lineStyle: { opacity: 0 }, z: 1, ...marks };
  const option = framed(scene, canvas, {
    grid: { bottom: view.timeline ? 6 : 26, ...(room ? { right: room } : {}) },
    x: { min: left, max: right, name: view.timeline ? "" : view.xLabel, splitLine: { show: false }, axisTick: { show: true, customValues: xTicks }, axisLine: { show: true, onZero: false, lineStyle: { color: canvas.paint("var(--neutral)") } } },
    xLabels: { customValues: xTicks, formatter: String },
    y: { ...range, ...(log ? { type: "log", axisTick: { show: false, customValues: ticks } } : {}) },
    yLabels: { customValues: ticks, formatter: (/** @type {number} */ tick) => formatTick(tick, view.format) },
    series: [
      guide,
      { type: "line", data: [], ...targetOptions(view, canvas, "yAxis") },
      ...traces.flatMap((trace) => levelsOf(trace).map((level) => bandSeries(scene, canvas, trace, level, range.min))),
      ...traces.map((trace) => lineSeries(scene, canvas, trace)),
      ...zeros,
      ...(room ? [endLabels(scene, canvas, room)] : []),
    ],
    tip: (/** @type {{value: number[]}} */ point) => tooltip(scene, view.x?.indexOf(point.value[0]) ?? 0, traces),
  });
  // Names that are cut short at the ends of their lines are whole in the legend.
  const legend = room === wanted ? [] : lineLegend(traces);
  if (zeros.length > 0) {
    legend.push({ label: word("zero_on_log"), colour: "var(--muted)", shape: "zero" });
  }
  return { option, legend };
}
