// Keeps a page in step with its address when the reader goes back or forward.

/**
 * The part of the address that holds the choices of one figure or table.
 * @param {string} id
 */
function choicesIn(id) {
  return JSON.stringify([...new URLSearchParams(location.search)].filter(([name]) => name.startsWith(`${id}.`)));
}

/**
 * Reads the address now, and again after each step through the history.
 * @param {() => void} read
 */
function followAddress(read) {
  read();
  addEventListener("popstate", read);
}

/**
 * Sets a group of buttons or a menu, without the event of a reader's choice.
 * @param {ParentNode} parent
 * @param {string} name
 * @param {string} value
 */
function setSwitch(parent, name, value) {
  for (const control of findAll(parent, `[name="${name}"]`)) {
    if (control instanceof HTMLSelectElement) {
      control.value = value;
    } else if (control instanceof HTMLInputElement) {
      control.checked = control.value === value;
    }
  }
}
