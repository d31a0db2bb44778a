// Finds the rows of a table that answer a query in plain words.

class RowSearch {
  /** @param {HTMLTableRowElement[]} rows */
  constructor(rows) {
    const common = word("search_common");
    this.names = new Map(rows.map((row) => [row, searchable(row.cells[0].textContent ?? "")]));
    this.keywords = new Map(rows.map((row) => [row, `${searchable(`${row.cells[0].dataset.keywords ?? ""} ${common}`)} `]));
  }

  /**
   * Rows that have every term in their names come before those that need their keywords.
   * @param {HTMLTableRowElement[]} rows
   * @param {string} query
   */
  among(rows, query) {
    const terms = searchTerms(query);
    const isNamed = (/** @type {HTMLTableRowElement} */ row, /** @type {string} */ term) => Boolean(this.names.get(row)?.includes(term));
    // A keyword must be given whole while the term may be the start of a name, or "can" would not narrow down to Canada.
    const asKeywords = terms.map((term) => (term.startsWith(" ") && rows.some((row) => isNamed(row, term)) ? `${term} ` : term));
    const found = rows.filter((row) => terms.every((term, i) => isNamed(row, term) || this.keywords.get(row)?.includes(asKeywords[i])));
    const named = new Set(found.filter((row) => terms.every((term) => isNamed(row, term))));
    return [...named, ...found.filter((row) => !named.has(row))];
  }
}
