// Draws the fan chart of an analysis page. A classic script, because browsers refuse modules from file://.
"use strict";

/**
 * @typedef {[value: number, lower80: number, upper80: number, lower95: number, upper95: number]} Prediction
 * @typedef {{value: number | string, name?: string}} Point
 * @typedef {import("echarts").LineSeriesOption & {id: string, data: Point[] | null}} Series
 * @typedef {object} Panel
 * @property {boolean} isCount
 * @property {{series: Series[], xAxis: {data: string[], axisLabel: object}[], tooltip: object}} option
 * @property {Prediction[][]} projections indexed [method][period]
 * @typedef {{methods: {name: string}[], panels: Panel[], firstFuture: number}} ChartData
 * @typedef {{panel: Panel, method: number, others: boolean}} Choice
 */

(() => {
  const NO_VALUE = "-";
  const LABEL_WIDTH = 55;
  const OTHERS_COLOUR = "#b5651d";

  const figure = /** @type {HTMLElement} */ (document.getElementById("chart"));
  const form = /** @type {HTMLFormElement} */ (figure.querySelector("form"));
  const plot = /** @type {HTMLElement} */ (figure.querySelector(".plot"));
  const trendKey = /** @type {HTMLElement} */ (figure.querySelector(".key .trend"));
  /** @type {ChartData} */
  const data = JSON.parse(document.getElementById("chart-data")?.textContent ?? "");

  /** @type {Record<string, (p: Prediction) => number>} */
  const fanParts = {
    projected: (p) => p[0],
    lower80: (p) => p[1],
    width80: (p) => p[2] - p[1],
    lower95: (p) => p[3],
    width95: (p) => p[4] - p[3],
  };

  /** @returns {Choice} */
  function readChoice() {
    const fields = new FormData(form);
    return {
      panel: data.panels[Number(fields.get("panel"))],
      method: Number(fields.get("method")),
      others: fields.has("others"),
    };
  }

  /**
   * @param {Panel} panel
   * @param {string} id
   * @param {number} position on the time axis
   * @returns {Point | undefined} undefined where the series has no value
   */
  function pointAt(panel, id, position) {
    const point = panel.option.series.find((series) => series.id === id)?.data?.[position];
    return point?.value === NO_VALUE ? undefined : point;
  }

  /**
   * Lays a projection along the time axis, opening from the last observation if there is one.
   * @param {Panel} panel
   * @param {number} method
   * @param {(p: Prediction) => number} part
   * @returns {Point[]}
   */
  function alongAxis(panel, method, part) {
    const predictions = panel.projections[method] ?? [];
    /** @type {Point[]} */
    const points = Array.from({ length: data.firstFuture }, () => ({ value: NO_VALUE }));
    const last = pointAt(panel, "observed", data.firstFuture - 1)?.value;
    if (typeof last === "number" && predictions.length > 0) {
      points[data.firstFuture - 1].value = part([last, last, last, last, last]);
    }
    return points.concat(predictions.map((p) => ({ value: part(p) })));
  }

  /**
   * @param {Choice} choice
   * @returns {Series[]}
   */
  function allSeries({ panel, method, others }) {
    const all = panel.option.series.map((series) =>
      series.id in fanParts
        ? { ...series, data: alongAxis(panel, method, fanParts[series.id]) }
        : { ...series, showAllSymbol: true },
    );
    data.methods.forEach((_, other) => {
      if (others && other !== method) {
        const lineStyle = { color: OTHERS_COLOUR, width: 1 };
        all.push({ id: `other${other}`, type: "line", symbol: "none", lineStyle, data: alongAxis(panel, other, fanParts.projected) });
      }
    });
    return all;
  }

  /**
   * Rounds as the tables do.
   * @param {Panel} panel
   * @param {number} value
   */
  function formatNumber(panel, value) {
    const rounded = Number(value.toPrecision(3));
    if (panel.isCount) {
      return rounded.toLocaleString("en", { maximumFractionDigits: rounded < 10 ? 1 : 0 });
    }
    const decimals = value === 0 ? 0 : [100, 10, 0.1, 0].findIndex((least) => rounded >= least);
    return value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  }

  /**
   * @param {Choice} choice
   * @param {number} position on the time axis
   * @returns {string[]}
   */
  function describe({ panel, method, others }, position) {
    const period = position - data.firstFuture;
    const prediction = panel.projections[method]?.[period];
    if (!prediction) {
      const observed = pointAt(panel, "observed", position);
      const excluded = pointAt(panel, "excluded", position);
      const trend = pointAt(panel, "trend", position);
      const line = observed ? `Observed: ${observed.name}` : excluded ? `Excluded: ${excluded.name}` : "Not known";
      return trend ? [line, `Trend: ${trend.name}`] : [line];
    }
    const [value, lower80, upper80, lower95, upper95] = prediction.map((number) => formatNumber(panel, number));
    const lines = [`${data.methods[method].name}: ${value}`, `80% interval: ${lower80} to ${upper80}`, `95% interval: ${lower95} to ${upper95}`];
    data.methods.forEach(({ name }, other) => {
      const theirs = panel.projections[other][period];
      if (others && other !== method && theirs) {
        lines.push(`${name}: ${formatNumber(panel, theirs[0])}`);
      }
    });
    return lines;
  }

  /**
   * Returns elements, because ECharts would read a string as HTML.
   * @param {Choice} choice
   * @param {number} position on the time axis
   */
  function tooltip(choice, position) {
    const box = document.createElement("div");
    box.className = "tooltip";
    for (const line of [choice.panel.option.xAxis[0].data[position], ...describe(choice, position)]) {
      box.appendChild(document.createElement("div")).textContent = line;
    }
    return box;
  }

  /**
   * Labels round years on an axis of single years, and leaves periods to ECharts.
   * @param {string[]} labels
   */
  function labelInterval(labels) {
    if (labels.some((label) => label.length > 4)) {
      return "auto";
    }
    const step = [1, 2, 5, 10, 20].find((years) => labels.length / years <= plot.clientWidth / LABEL_WIDTH) ?? 50;
    return (/** @type {number} */ position) => Number(labels[position]) % step === 0;
  }

  figure.hidden = false;
  const chart = echarts.init(plot, null, { renderer: "svg" });

  function draw() {
    const choice = readChoice();
    const { option } = choice.panel;
    trendKey.hidden = !option.series.some((series) => series.id === "trend");
    /** @param {{dataIndex: number}[]} points */
    const formatter = (points) => tooltip(choice, points[0].dataIndex);
    const [axis] = option.xAxis;
    const xAxis = { ...axis, axisTick: { alignWithLabel: true }, axisLabel: { ...axis.axisLabel, interval: labelInterval(axis.data) } };
    chart.setOption({ ...option, xAxis, series: allSeries(choice), tooltip: { ...option.tooltip, confine: true, formatter } }, true);
  }

  draw();
  form.addEventListener("change", draw);
  // Going back restores the controls without a change event.
  window.addEventListener("pageshow", draw);
  new ResizeObserver(() => {
    chart.resize();
    draw();
  }).observe(plot);
})();
