// Draws a page's figures as they come into view.

const ASSETS = /** @type {HTMLScriptElement} */ (document.currentScript).src;

/** @type {Promise<unknown> | undefined} */
let echartsLoaded;

function loadECharts() {
  return (echartsLoaded ??= new Promise((onload) => {
    document.head.append(element("script", { src: new URL("vendor/echarts.min.js", ASSETS).href, onload }));
  }));
}

/** Returns a function that draws again, after a change of colours. */
function startFigures() {
  const figures = new Map(findAll(document, "figure.chart").map((root) => [/** @type {Element} */ (root), new LiveFigure(root)]));
  const drawAgain = () => figures.forEach((figure) => figure.chart && figure.draw());
  if (figures.size === 0) {
    return drawAgain;
  }
  const watcher = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        watcher.unobserve(target);
        figures.get(target)?.draw();
      }
    },
    { rootMargin: "100px" },
  );
  // Labels are measured as they are drawn, so the font must be there first.
  Promise.all([loadECharts(), document.fonts.ready]).then(() => figures.forEach((_, root) => watcher.observe(root)));
  addEventListener("beforeprint", () => figures.forEach((figure, root) => root.closest("details:not([open])") || figure.draw(true)));
  addEventListener("afterprint", drawAgain);
  return drawAgain;
}
