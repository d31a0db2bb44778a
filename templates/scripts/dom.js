// Builds elements. Text always goes in as text, never as HTML.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (made);
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
function find(parent, selector) {
  return /** @type {HTMLElement} */ (parent.querySelector(selector));
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
function findAll(parent, selector) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
}

/**
 * A phrase from the section "script" of words.yaml.
 * @param {string} key
 * @param {Record<string, string>} values for its placeholders
 */
function word(key, values = {}) {
  return SETTINGS.words[key].replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);
}

/**
 * Resolves CSS colours for ECharts, which knows no variables.
 * @param {boolean} light whether to ignore the dark scheme, as for paper
 */
function painter(light) {
  const probe = element("span", { hidden: true });
  probe.style.colorScheme = light ? "light" : "";
  const pixel = /** @type {CanvasRenderingContext2D} */ (element("canvas", {}).getContext("2d", { willReadFrequently: true }));
  /** @type {Map<string, string>} */
  const known = new Map();
  return (/** @type {string} */ colour) => {
    if (!known.has(colour)) {
      document.body.appendChild(probe).style.color = colour;
      pixel.clearRect(0, 0, 1, 1);
      pixel.fillStyle = getComputedStyle(probe).color;
      pixel.fillRect(0, 0, 1, 1);
      probe.remove();
      const [red, green, blue, alpha] = pixel.getImageData(0, 0, 1, 1).data;
      known.set(colour, `rgba(${red},${green},${blue},${alpha / 255})`);
    }
    return known.get(colour) ?? colour;
  };
}
