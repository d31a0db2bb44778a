// Runs one figure: its controls, chart, table view and downloads.

// These fit A4 and Letter, and agree with styles/print.css.
const PRINT = { width: 660, height: 300, tallest: 780 };
const CONTROLS = ".controls > *, .tools > *, .trial";

/**
 * @param {Scene} scene
 * @param {Canvas} canvas
 */
function draw(scene, canvas) {
  return { lines: drawLines, heat: drawHeat, bars: drawBars, columns: drawBars, boxes: drawBoxes }[scene.view.kind](scene, canvas);
}

/** @param {Scene} scene */
function unitOf({ view, log }) {
  return log ? word("on_log_scale", { unit: view.unit }) : view.unit;
}

/** @param {LegendItem} item */
function legendKey({ label, colour, shape, dash = [] }) {
  const key = element("li", { className: `key ${shape}` }, label);
  let along = 0;
  const stops = dash.map((length, i) => `${i % 2 === 0 ? colour : "transparent"} ${along}px ${(along += length)}px`);
  key.style.setProperty("--key", dash.length > 0 ? `repeating-linear-gradient(90deg, ${stops.join()})` : colour);
  return key;
}

class LiveFigure {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.plot = find(root, ".plot");
    /** @type {Figure} */
    this.figure = JSON.parse(find(root, "script").textContent ?? "");
    this.state = defaultState(this.figure);
    this.scene = newScene(this.figure, this.state);
    /** @type {Scenarios | undefined} */
    this.scenarios = undefined;
    /** @type {import("echarts").ECharts | undefined} */
    this.chart = undefined;
    /** @type {HTMLElement[]} those that the script has added, beside any of the template's own */
    this.controls = [];
    /** What the address held when it last agreed with the state. */
    this.choices = "";
    this.readAddress();
    addEventListener("popstate", () => {
      if (this.choices !== choicesIn(root.id)) {
        this.readAddress();
        this.draw();
      }
    });
  }

  readAddress() {
    const { root, figure } = this;
    this.choices = choicesIn(root.id);
    this.state = readState(root.id, figure);
    this.scenarios = figure.whatIf && new Scenarios(root, figure, figure.whatIf);
    this.scene = this.newScene();
    this.controls.forEach((control) => control.remove());
    const own = findAll(root, CONTROLS);
    this.addControls();
    this.controls = findAll(root, CONTROLS).filter((control) => !own.includes(control));
    this.layOut();
  }

  newScene() {
    return this.scenarios?.scene(this.state) ?? newScene(this.figure, this.state);
  }

  addControls() {
    const { root, figure, state } = this;
    const changed = () => {
      writeState(root.id, figure, state);
      this.choices = choicesIn(root.id);
      this.scene = this.newScene();
      this.layOut();
      this.draw();
    };
    const show = (/** @type {string} */ view) => {
      state.table = view === "table";
      changed();
    };
    const name = () => [root.id, ...state.switches];
    const note = root.querySelector(".note")?.textContent ?? "";
    const saveCSV = () => save(new Blob([sceneCSV(this.scene, factsOf(figure, this.scene, note))], { type: "text/csv" }), name(), "csv");
    const saveImage = async () => {
      await loadECharts();
      const image = await sceneImage(figure, this.scene, note);
      if (image) {
        save(image, name(), "png");
      }
    };
    const views = ["chart", "table"].map((value) => ({ value, label: word(value) }));
    find(root, ".controls").append(...figureControls(figure, state, changed));
    this.scenarios?.addControls(changed);
    find(root, ".tools").append(
      buttonGroup("view", word("view"), views, state.table ? "table" : "chart", show),
      element("button", { type: "button", name: "csv", className: "save", ariaLabel: word("save_csv"), onclick: saveCSV }, word("csv")),
      element("button", { type: "button", name: "image", className: "save", ariaLabel: word("save_image"), onclick: saveImage }, word("image")),
    );
  }

  /** Sets all that needs no chart, so that the page has its final shape before any is drawn. */
  layOut() {
    const { root, plot, scene, state } = this;
    const sheet = find(root, ".sheet");
    find(root, ".unit").textContent = state.table ? scene.view.unit : unitOf(scene);
    plot.style.height = heightOf(scene) ? `${heightOf(scene)}px` : "";
    plot.hidden = find(root, ".legend").hidden = state.table;
    sheet.hidden = !state.table;
    sheet.replaceChildren(...(state.table ? [sceneTable(scene, this.figure.title)] : []));
  }

  /** Draws the chart, if it can be seen or is to be printed. */
  draw(forPrint = false) {
    const { plot, scene } = this;
    if (plot.clientWidth === 0 || typeof echarts === "undefined") {
      return;
    }
    if (!this.chart) {
      plot.replaceChildren();
      Object.assign(plot, { role: "img", ariaLabel: word("chart_label", { title: this.figure.title }) });
      this.chart = echarts.init(plot, null, { renderer: "svg" });
      new ResizeObserver(() => plot.clientWidth !== this.chart?.getWidth() && !matchMedia("print").matches && this.draw()).observe(plot);
    }
    const width = forPrint ? PRINT.width : plot.clientWidth;
    const { option, legend } = draw(scene, { width, paint: painter(forPrint) });
    this.chart.resize({ width, height: forPrint ? Math.min(heightOf(scene), PRINT.tallest) || PRINT.height : plot.clientHeight });
    this.chart.setOption(option, true);
    const keys = scene.traces.length > 0 ? legend.map(legendKey) : [element("li", {}, word("nothing_to_show"))];
    find(this.root, ".legend").replaceChildren(...keys);
  }
}
