// Adds to a fan chart the scenarios that the reader has switched on, and the reader's own.

/**
 * @typedef {{options?: Choice[], periods: [number, number][], lead: number, events: string, when: string, until: string}} WhatIf
 */

/**
 * Colours are taken from the last, as the accent and the other methods have the first ones.
 * @param {number} index among the scenarios of the report
 * @returns {Pick<Trace, "colour" | "dash" | "width" | "banded">}
 */
function scenarioStyle(index) {
  const dashes = [[5, 3], [12, 4], [2, 3]];
  return { colour: nthStyle(COLOURS - 1 - (index % (COLOURS - 1))).colour, dash: dashes[index % dashes.length], width: 2, banded: false };
}

class Scenarios {
  /**
   * @param {HTMLElement} root
   * @param {Figure} figure
   * @param {WhatIf} whatIf
   */
  constructor(root, figure, whatIf) {
    this.root = root;
    this.figure = figure;
    this.options = whatIf.options ?? [];
    const listed = readAddress(root.id, "scenarios")?.split(",") ?? [];
    this.shown = this.options.map(({ value }) => value).filter((value) => listed.includes(value));
    this.trial = new Trial(root.id, figure, whatIf);
  }

  /** @param {() => void} changed */
  addControls(changed) {
    const toggled = () => {
      writeAddress(this.root.id, { scenarios: this.shown.join(",") }, { scenarios: "" });
      changed();
    };
    if (this.options.length > 0) {
      const list = pickList({ label: word("scenarios"), options: this.options }, this, toggled);
      list.classList.add("scenarios");
      find(this.root, ".controls").append(list);
    }
    find(this.root, ".tools").before(this.trial.controls(changed));
  }

  /**
   * Scenarios depart from the headline, so that is drawn with them even if the reader has put another method first.
   * @param {State} state
   * @returns {Scene}
   */
  scene(state) {
    const headline = this.figure.picker?.lead ?? "";
    const any = this.shown.length > 0 || this.trial.isSet();
    const scene = newScene(this.figure, any && !state.shown.includes(headline) ? { ...state, shown: [...state.shown, headline] } : state);
    const all = scene.view.series.filter(({ role }) => role === "scenario");
    const lines = all.flatMap((line) => (this.shown.includes(line.key ?? "") ? [{ ...line, ...scenarioStyle(line.scenario ?? 0) }] : []));
    const own = this.trial.line(scene.view);
    if (own) {
      lines.push({ ...own, colour: "var(--ink)", dash: [9, 3, 2, 3], width: 2, banded: false });
    }
    return { ...scene, traces: [...scene.traces, ...lines.map((line) => ({ ...line, label: line.name ?? "", fullName: line.name ?? "" }))] };
  }
}
