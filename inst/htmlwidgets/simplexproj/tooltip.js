// The table beside the pointer. Text only ever enters the page as text.

var simplexproj = simplexproj || {};

simplexproj.tooltip = (() => {
  /**
   * A share that no number could hold is still told apart from zero.
   * @param {number} log
   * @returns {string}
   */
  function formatShare(log) {
    if (log === -Infinity) return "0";
    if (log > Math.log(0.001))
      return `${(100 * Math.exp(log)).toPrecision(3)}%`;
    const exponent = Math.floor((log + 0.005) / Math.LN10);
    return `${Math.exp(log - exponent * Math.LN10).toFixed(1)}e${exponent}`;
  }

  /**
   * @param {Model} model
   * @param {number} row
   * @returns {string[][]} A name and a value for each line.
   */
  function ofRow(model, row) {
    const { parts, rows } = model.payload;
    const logs = simplexproj.shares.logsOf(model, row);
    const fields = rows.fields.map(({ name, values }) => [
      name,
      values[row] ?? "NA",
    ]);
    return [
      ...(fields.length > 0 ? fields : [["row", model.keyOf(row) ?? ""]]),
      ...parts.map((name, part) => [name, formatShare(logs[part])]),
    ];
  }

  /**
   * @param {Payload} payload
   * @param {Spot} spot
   * @returns {string[][]}
   */
  function ofSpot(payload, spot) {
    const logs = simplexproj.shares.logsAt(payload, spot);
    return payload.faces[spot.face].map((part, k) => [
      payload.parts[part],
      formatShare(logs[k]),
    ]);
  }

  /**
   * @param {HTMLElement} element
   * @param {string[][]} lines
   * @param {Point} at In the pixels of the element's parent.
   * @param {Point} room The size of that parent.
   */
  function show(element, lines, [x, y], [width, height]) {
    const table = document.createElement("table");
    for (const line of lines) {
      const cells = table.insertRow();
      for (const text of line) cells.insertCell().textContent = text;
    }
    element.replaceChildren(table);
    element.hidden = false;
    const { offsetWidth, offsetHeight } = element;
    const left = x + 14 + offsetWidth > width ? x - 14 - offsetWidth : x + 14;
    const top = Math.min(y + 14, height - offsetHeight);
    element.style.transform = `translate(${Math.max(left, 0)}px, ${Math.max(top, 0)}px)`;
  }

  return { ofRow, ofSpot, show };
})();
