// Writes numbers by the rules of render/internal/format, so that charts and tables agree.

const UNKNOWN = "–";

/**
 * @param {number} value
 * @param {number} decimals below zero rounds to tens, hundreds and so on
 */
function roundTo(value, decimals) {
  const scale = 10 ** decimals;
  return (Math.sign(value) * Math.round(Math.abs(value) * scale + 1e-9)) / scale;
}

/** @param {number} value */
function threeDigits(value) {
  return value === 0 ? 0 : roundTo(value, 2 - Math.floor(Math.log10(Math.abs(value))));
}

/**
 * @param {number} value
 * @param {number} decimals
 */
function fixed(value, decimals) {
  const rounded = roundTo(value, decimals);
  const [whole, fraction] = Math.abs(rounded).toFixed(decimals).split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, () => SETTINGS.thousands);
  return (rounded < 0 ? "−" : "") + grouped + (fraction ? SETTINGS.decimal + fraction : "");
}

/**
 * Has as many decimals as a round value needs.
 * @param {number} value
 */
function plain(value) {
  const decimals = [0, 1, 2, 3, 4, 5, 6, 7].find((d) => Math.abs(roundTo(value, d) - value) < 1e-9);
  return fixed(value, decimals ?? 8);
}

/**
 * @param {number | null} value
 * @param {Format} format
 * @param {Role} [role]
 */
function formatValue(value, format, role) {
  if (value === null) {
    return UNKNOWN;
  }
  switch (format) {
    case "count": {
      const count = role === "projected" || role === "earlier" || role === "scenario" ? threeDigits(value) : value;
      return fixed(count, Math.abs(count) < 10 && !Number.isInteger(roundTo(count, 3)) ? 1 : 0);
    }
    case "rate":
      return fixed(value, value === 0 ? 0 : [100, 10, 0.1, 0].findIndex((least) => threeDigits(Math.abs(value)) >= least));
    case "percent":
      return `${fixed(value, 1)}%`;
    case "change":
      return `${roundTo(value, 1) > 0 ? "+" : ""}${fixed(value, 1)}%`;
    default:
      return plain(value);
  }
}

/**
 * @param {number} value
 * @param {Format} format
 */
function formatTick(value, format) {
  return plain(value) + (format === "percent" || format === "change" ? "%" : "");
}
