// Draws a heat map, with a row for each series.

/**
 * The limits between classes: round values that grow by steps, or for signed values lie evenly about zero.
 * @param {number[]} values
 * @param {boolean} signed
 */
function classLimits(values, signed) {
  if (signed) {
    const sorted = [...values].sort((a, b) => a - b);
    const usual = [0.02, 0.98].map((share) => sorted[Math.floor(share * sorted.length)] ?? 0);
    const aboutZero = usual[0] < 0 && usual[1] > 0 && Math.min(-usual[0], usual[1]) * 3 > Math.max(-usual[0], usual[1]);
    const reach = Math.max(-usual[0], usual[1]);
    const { min, max, interval } = linearRange(aboutZero ? [-reach, reach] : usual, true, 9);
    return { aboutZero, limits: Array.from({ length: Math.round((max - min) / interval) - 1 }, (_, i) => roundTo(min + (i + 1) * interval, 9)) };
  }
  const greatest = values.reduce((a, b) => Math.max(a, b), 0);
  // Classes far below the greatest rate would spend colours on cells with hardly any cases.
  return { aboutZero: false, limits: logRange(values.filter((value) => value > greatest / 1000)).ticks.slice(1, -1) };
}

/**
 * @param {Scene} scene
 * @param {Canvas} canvas
 * @returns {Drawing}
 */
function drawHeat(scene, canvas) {
  const { view, traces, positions } = scene;
  const { limits, aboutZero } = classLimits(traces.flatMap((trace) => trace.values).filter((value) => value !== null), Boolean(view.free));
  const ticks = limits.map((limit) => formatTick(limit, view.format));
  /** @type {LegendItem[]} */
  const legend = Array.from({ length: limits.length + 1 }, (_, i) => ({
    shape: "area",
    colour: ramp(aboutZero ? "signed" : "heat", limits.length > 0 ? i / limits.length : 0.5),
    label:
      limits.length === 0 ? view.unit
      : i === 0 ? word("under", { limit: ticks[0] })
      : i === limits.length ? word("or_more", { limit: ticks[i - 1] })
      : word("range", { lower: ticks[i - 1], upper: ticks[i] }),
  }));
  if (traces.some((trace) => trace.withheld)) {
    legend.push({ shape: "area", colour: "var(--withheld)", label: word("withheld") });
  }
  const classOf = (/** @type {number | null} */ value) => (value === null ? limits.length + 1 : limits.filter((limit) => value >= limit).length);
  const data = traces.flatMap((trace, row) => positions.filter((at) => hasValue(trace, at)).map((at) => [at, row, classOf(valueAt(trace, at))]));

  // Marks lie between cells, where a category axis has no place, so they have an unseen axis of their own.
  const x = view.x ?? [];
  const place = (/** @type {number} */ at) => x.filter((centre) => centre < at).length;
  const marks = view.marks ?? [];
  const rules = marks.flatMap((mark) => (mark.kind === "future" ? [{ ...mark, kind: /** @type {const} */ ("event"), label: "" }] : []));
  const step = linearRange([x[0], x[x.length - 1]], true, canvas.width / 75).interval;
  const option = framed(scene, canvas, {
    grid: { bottom: view.timeline ? 6 : 26 },
    x: { data: positions.map((at) => labelAt(view, at)), name: view.timeline ? "" : view.xLabel, splitLine: { show: false } },
    xLabels: view.timeline && !view.labels ? { interval: (/** @type {number} */ at) => x[at] % Math.max(1, step) === 0 } : {},
    y: { data: traces.map((trace) => trace.label), splitLine: { show: false } },
    series: [
      { type: "heatmap", data, progressive: 0, z: 2, emphasis: { itemStyle: { borderColor: canvas.paint("var(--ink)"), borderWidth: 1 } } },
      { type: "line", data: [], xAxisIndex: 1, yAxisIndex: 1, z: 5, ...markOptions([...marks, ...rules], canvas, place) },
    ],
    tip: (/** @type {{value: number[]}} */ { value: [at, row] }) => tooltip(scene, at, [traces[row]]),
  });
  const pieces = legend.map(({ colour }, value) => ({ value, color: canvas.paint(colour) }));
  const unseen = (/** @type {number} */ max) => ({ type: "value", min: 0, max, show: false, axisLabel: { show: false } });
  Object.assign(option, {
    xAxis: [option.xAxis, unseen(x.length)],
    yAxis: [option.yAxis, unseen(1)],
    visualMap: { type: "piecewise", show: false, seriesIndex: 0, dimension: 2, pieces },
  });
  return { option, legend };
}
