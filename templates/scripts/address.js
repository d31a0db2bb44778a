// Keeps the reader's choices in the query of the address, as ID.NAME=VALUE.

/**
 * @param {string} id
 * @param {string} name
 */
function readAddress(id, name) {
  return new URLSearchParams(location.search).get(`${id}.${name}`);
}

/**
 * Leaves out what is at its default, so that addresses stay short.
 * @param {string} id
 * @param {Record<string, string>} values
 * @param {Record<string, string>} defaults
 */
function writeAddress(id, values, defaults) {
  const address = new URL(location.href);
  for (const [name, value] of Object.entries(values)) {
    if (value === defaults[name]) {
      address.searchParams.delete(`${id}.${name}`);
    } else {
      address.searchParams.set(`${id}.${name}`, value);
    }
  }
  address.search = address.search.replaceAll("%2C", ",");
  history.replaceState(null, "", address);
}

/** Unfolds whatever the address points at or holds choices for. */
function unfoldAddressed() {
  const ids = [...new URLSearchParams(location.search).keys()].map((name) => name.split(".")[0]);
  for (const id of [location.hash.slice(1), ...ids].filter(Boolean)) {
    document.getElementById(id)?.closest("details")?.setAttribute("open", "");
  }
}
