// What the kinds of chart share: axes, marks and tooltips.

const NARROW = 560;

/**
 * The limits and step of an axis with round ticks.
 * @param {number[]} values
 * @param {boolean} free whether zero may be left out
 * @param {number} parts
 */
function linearRange(values, free, parts) {
  const all = free && values.length > 0 ? values : [0, ...values];
  const [least, greatest] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  const span = greatest - least || Math.abs(greatest) || 1;
  const power = 10 ** Math.floor(Math.log10(span / parts));
  const interval = power * ([1, 2, 5].find((multiple) => multiple * power * parts >= span) ?? 10);
  const min = interval * Math.floor(least / interval);
  return { min, max: Math.max(min + interval, interval * Math.ceil(greatest / interval)), interval };
}

/**
 * The limits and ticks of a log axis, at 1, 2 and 5 times the powers of ten where there is room.
 * @param {number[]} values above zero
 */
function logRange(values) {
  const [least, greatest] = values.reduce(([a, b], value) => [Math.min(a, value), Math.max(b, value)], [values[0] ?? 1, values[0] ?? 1]);
  const decades = Math.log10(greatest / least);
  const multiples = decades > 3 ? [1] : decades > 0.8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
  const ticks = [];
  for (let power = Math.floor(Math.log10(least)) - 1; power <= Math.log10(greatest) + 1; power++) {
    ticks.push(...multiples.map((multiple) => Number(`${multiple}e${power}`)));
  }
  const first = ticks.filter((tick) => tick <= least).length - 1;
  const shown = ticks.slice(first, Math.max(first + 1, ticks.findIndex((tick) => tick >= greatest)) + 1);
  return { min: shown[0], max: shown[shown.length - 1], ticks: shown };
}

/**
 * Completes the shared frame of the scene's kind.
 * @param {Scene} scene
 * @param {Canvas} canvas
 * @param {{grid?: object, x: object, y: object, xLabels?: object, yLabels?: object, series: object[], tip: (point: any) => Node}} parts
 * @returns {import("echarts").EChartsOption}
 */
function framed({ view }, { paint }, parts) {
  const frame = SETTINGS.frames[view.kind];
  const [muted, rule] = [paint("var(--muted)"), paint("var(--rule)")];
  const axis = (/** @type {{axisLabel: object}} */ base, /** @type {object} */ own, /** @type {object | undefined} */ labels) => ({
    ...base,
    nameTextStyle: { color: muted, fontSize: 13 },
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: rule } },
    ...own,
    axisLabel: { ...base.axisLabel, color: muted, ...labels },
  });
  return {
    ...frame,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { ...frame.grid[0], ...parts.grid },
    xAxis: axis(frame.xAxis[0], parts.x, parts.xLabels),
    yAxis: axis(frame.yAxis[0], parts.y, parts.yLabels),
    series: parts.series,
    tooltip: {
      ...frame.tooltip,
      confine: true,
      transitionDuration: 0,
      backgroundColor: paint("var(--paper)"),
      borderColor: rule,
      axisPointer: { lineStyle: { color: muted } },
      formatter: (point) => /** @type {HTMLElement} */ (parts.tip(Array.isArray(point) ? point[0] : point)),
    },
  };
}

/**
 * Shading and rules for a series to carry.
 * @param {Mark[]} marks
 * @param {Canvas} canvas
 * @param {(x: number) => number} place
 */
function markOptions(marks, { paint }, place) {
  const label = (/** @type {Mark} */ mark) => ({ formatter: () => mark.label, color: paint("var(--muted)"), fontSize: 12 });
  const upright = { backgroundColor: paint("var(--paper)"), padding: [1, 3], position: "insideStartTop", distance: [6, 3] };
  const rules = marks.filter(({ kind }) => kind !== "future");
  return {
    markArea: {
      silent: true,
      data: marks
        .filter(({ kind }) => kind !== "event")
        .map((mark) => [
          {
            xAxis: place(mark.from),
            itemStyle: { color: paint(mark.kind === "future" ? "var(--future)" : "var(--left-out)") },
            label: { ...label(mark), show: mark.kind === "future", position: ["100%", -18], align: "right" },
          },
          { xAxis: place(mark.to) },
        ]),
    },
    markLine: {
      // Above a heat map's cells, and below lines.
      z: 3,
      silent: true,
      symbol: "none",
      data: rules.map((mark) => ({
        xAxis: place(mark.from),
        lineStyle: { color: paint("var(--ink)"), type: "dashed", width: mark.kind === "event" ? 1 : 0 },
        label: { ...label(mark), ...upright, show: mark.label !== "" },
      })),
    },
  };
}

/**
 * A rule at the view's target, for a series to carry.
 * @param {View} view
 * @param {Canvas} canvas
 * @param {"xAxis" | "yAxis"} axis
 */
function targetOptions({ target }, { paint }, axis) {
  const color = paint("var(--ink)");
  const label = { formatter: () => target?.label, color, position: axis === "xAxis" ? "start" : "insideEndTop", textBorderColor: paint("var(--paper)"), textBorderWidth: 3 };
  return target ? { markLine: { silent: true, symbol: "none", lineStyle: { color, type: "dashed" }, label, data: [{ [axis]: target.value }] } } : {};
}

/**
 * Returns elements, because ECharts would read a string as HTML.
 * @param {Scene} scene
 * @param {number} position
 * @param {Trace[]} traces
 */
function tooltip(scene, position, traces) {
  const { view } = scene;
  const heading = [labelAt(view, position), unsaidStatusAt(scene, position)].filter(Boolean).join(" · ");
  const box = element("div", { className: "tooltip" }, element("strong", {}, heading));
  const present = traces.filter((trace) => hasValue(trace, position));
  const withIntervals = present.filter((trace) => levelsOf(trace).length > 0).length <= 3;
  for (const trace of present.sort((a, b) => b.width - a.width)) {
    const name = element("span", { className: "key dot" }, trace.fullName || view.unit);
    name.style.setProperty("--key", view.kind === "heat" || view.kind === "boxes" ? "var(--neutral)" : trace.colour);
    box.append(element("div", {}, name, element("b", {}, textAt(view, trace, position))));
    for (const level of withIntervals ? levelsOf(trace) : []) {
      box.append(element("div", { className: "range" }, element("span", {}, word("interval", { level })), element("span", {}, intervalAt(view, trace, position, level))));
    }
  }
  if (present.length === 0) {
    box.append(element("div", {}, word("not_known")));
  }
  return box;
}
