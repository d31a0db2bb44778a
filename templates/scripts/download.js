// Saves a chart's data, or its picture with all that is needed to read it.

const IMAGE = { width: 900, plotHeight: 460, margin: 28, density: 2 };

/**
 * @param {Blob} blob
 * @param {string[]} parts of the name, after that of the page
 * @param {string} extension
 */
function save(blob, parts, extension) {
  const page = location.pathname.split("/").pop()?.replace(/\.html$/, "") || "index";
  const name = [page, ...parts].join("-").replace(/[^a-z0-9]+/gi, "-").replace(/^-|-$/g, "");
  const link = element("a", { href: URL.createObjectURL(blob), download: `${name}.${extension}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Writes text in lines, and returns the y below it.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} y
 * @param {number} lineHeight
 */
function writeLines(pen, text, y, lineHeight) {
  const lines = [""];
  for (const piece of text.split(/(?<= )/)) {
    if (lines[lines.length - 1] && pen.measureText(lines[lines.length - 1] + piece).width > IMAGE.width - 2 * IMAGE.margin) {
      lines.push("");
    }
    lines[lines.length - 1] += piece;
  }
  lines.forEach((line, i) => pen.fillText(line, IMAGE.margin, y + i * lineHeight, IMAGE.width - 2 * IMAGE.margin));
  return y + lines.length * lineHeight;
}

/**
 * Writes on a tinted band, as the page does, and returns the y below it.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} y
 * @param {Canvas} canvas
 */
function writeCaution(pen, text, y, { paint }) {
  const padding = 9;
  pen.save();
  pen.fillStyle = paint("var(--ink)");
  const bottom = writeLines(pen, text, y + padding, 20) + padding - 4;
  Object.assign(pen, { fillStyle: paint("var(--warning)"), globalCompositeOperation: "multiply" });
  pen.fillRect(IMAGE.margin - padding, y, IMAGE.width - 2 * (IMAGE.margin - padding), bottom - y);
  pen.restore();
  return bottom + 4;
}

/**
 * Returns the y below the legend.
 * @param {CanvasRenderingContext2D} pen
 * @param {LegendItem[]} legend
 * @param {number} y
 * @param {Canvas} canvas
 */
function writeLegend(pen, legend, y, { paint }) {
  let x = IMAGE.margin;
  for (const { label, colour, shape, dash } of legend) {
    const width = 44 + pen.measureText(label).width;
    if (x + width > IMAGE.width - IMAGE.margin) {
      [x, y] = [IMAGE.margin, y + 22];
    }
    pen.strokeStyle = paint(colour);
    pen.lineWidth = { line: 2.5, dashed: 2, dot: 4, ring: 1.5, area: 12, zero: 4 }[shape];
    pen.setLineDash(dash ?? []);
    pen.beginPath();
    if (shape === "dot" || shape === "ring") {
      pen.arc(x + 12, y + 7, shape === "dot" ? 2 : 4, 0, 2 * Math.PI);
    } else if (shape === "zero") {
      [[10, 5], [14, 5], [12, 8]].forEach(([right, down]) => pen.lineTo(x + right, y + down));
      pen.closePath();
    } else {
      pen.moveTo(x, y + 7);
      pen.lineTo(x + 21, y + 7);
    }
    pen.stroke();
    pen.fillText(label, x + 27, y);
    x += width;
  }
  return legend.length > 0 ? y + 28 : y;
}

/**
 * A picture in light colours, whatever the page's scheme.
 * @param {Figure} figure
 * @param {Scene} scene
 * @param {string} note
 * @returns {Promise<Blob | null>}
 */
function sceneImage(figure, scene, note) {
  const { width, margin, density } = IMAGE;
  const canvas = { width: width - 2 * margin, paint: painter(true) };
  const height = heightOf(scene) || IMAGE.plotHeight;
  const { option, legend } = draw(scene, canvas);
  const facts = factsOf(figure, scene, note);
  const plot = element("canvas", {});
  const chart = echarts.init(plot, null, { width: canvas.width, height, devicePixelRatio: density });
  chart.setOption({ ...option, tooltip: { show: false } });

  const image = element("canvas", { width: width * density });
  const pen = /** @type {CanvasRenderingContext2D} */ (image.getContext("2d"));
  const family = getComputedStyle(document.body).fontFamily;
  const compose = () => {
    pen.scale(density, density);
    pen.fillStyle = canvas.paint("var(--paper)");
    pen.fillRect(0, 0, image.width, image.height);
    Object.assign(pen, { textBaseline: "top", fillStyle: canvas.paint("var(--ink)"), font: `600 22px ${family}` });
    let y = writeLines(pen, facts.title, margin, 28);
    Object.assign(pen, { fillStyle: canvas.paint("var(--muted)"), font: `15px ${family}` });
    y = writeLines(pen, [facts.measure, facts.sex, facts.ages].filter(Boolean).join(" · "), y, 22);
    y = writeLines(pen, unitOf(scene), y, 22);
    y = facts.caution ? writeCaution(pen, facts.caution, y + 6, canvas) : y;
    pen.drawImage(plot, margin, y, canvas.width, height);
    y = writeLegend(pen, legend, y + height + 10, canvas);
    pen.font = `13px ${family}`;
    const footing = [facts.years, facts.standard && word("standard", { standard: facts.standard })].join(" ").trim();
    return [footing, facts.note, facts.source].filter(Boolean).reduce((top, text) => writeLines(pen, text, top + 4, 17), y) + margin;
  };
  // The first pass only measures.
  image.height = compose() * density;
  compose();
  chart.dispose();
  return new Promise((resolve) => image.toBlob(resolve, "image/png"));
}
