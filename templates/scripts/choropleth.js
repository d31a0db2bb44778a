// Lets a reader go through the areas of a map, and switch to its table. The maps themselves come drawn with the page.

/** @type {Record<string, number | undefined>} */
const MAP_STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** @param {SVGSVGElement} svg */
function startMapReading(svg) {
  const count = new Set(findAll(svg, "[data-area]").map((area) => area.dataset.area)).size;
  const reading = element("p", { className: "reading", role: "status" });
  let chosen = -1;
  const choose = (/** @type {number} */ area) => {
    chosen = area;
    findAll(svg, ".chosen").forEach((outline) => outline.remove());
    // Copies go on top, where no neighbour covers their edge.
    for (const outline of findAll(svg, `[data-area="${area}"] use`)) {
      /** @type {Element} */ (svg.appendChild(outline.cloneNode())).classList.add("chosen");
    }
    reading.textContent = svg.querySelector(`[data-area="${area}"] title`)?.textContent ?? word("map_hint");
    reading.classList.toggle("hint", area < 0);
  };
  svg.addEventListener("pointerover", ({ target }) => {
    choose(Number(/** @type {Element} */ (target).closest("[data-area]")?.getAttribute("data-area") ?? -1));
  });
  svg.addEventListener("keydown", (event) => {
    const step = MAP_STEPS[event.key];
    if (step) {
      event.preventDefault();
      choose(chosen < 0 && step < 0 ? count - 1 : (chosen + step + count) % count);
    } else if (event.key === "Escape") {
      choose(-1);
    }
  });
  svg.tabIndex = 0;
  svg.after(reading);
  choose(-1);
}

/** @param {HTMLElement} root */
function startMap(root) {
  const show = (/** @type {string} */ view) => {
    find(root, ".sheets").hidden = view === "table";
    find(root, ".table").hidden = view !== "table";
  };
  const choose = (/** @type {string} */ view) => {
    writeAddress(root.id, { view }, { view: "map" });
    show(view);
  };
  const views = [{ value: "map", label: word("map") }, { value: "table", label: word("table") }];
  find(root, "figcaption").after(element("form", { className: "tools", autocomplete: "off" }, buttonGroup("view", word("view"), views, "map", choose)));
  root.querySelectorAll("svg").forEach((svg) => svg.role === "img" && startMapReading(svg));
  followAddress(() => {
    const view = readAddress(root.id, "view") === "table" ? "table" : "map";
    setSwitch(root, "view", view);
    show(view);
  });
}
