// The table beside the pointer. Text only ever enters the page as text.

var simplexproj = simplexproj || {};

simplexproj.tooltip = (() => {
  // In the screen's CSS pixels.
  const GAP = 14;
  const MARGIN = 10;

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
   * The nearest place beside a point where a box hides the fewest of `keep`.
   * @param {Point} size
   * @param {Point} at
   * @param {Point} room
   * @param {Point[]} keep
   * @returns {Point} Its top left corner.
   */
  function findPlace([width, height], [x, y], room, keep) {
    /** @type {(value: number, most: number) => number} */
    const clamp = (value, most) => Math.max(Math.min(value, most), 0);
    let best = { hidden: Infinity, left: 0, top: 0 };
    for (let gap = GAP; gap < room[0] && best.hidden > 0; gap += GAP) {
      for (const down of [GAP, -GAP - height, gap, -gap - height]) {
        for (const across of [gap, -gap - width]) {
          const left = clamp(x + across, room[0] - width);
          const top = clamp(y + down, room[1] - height);
          const hidden = keep.filter(
            (p) =>
              Math.abs(p[0] - left - width / 2) < width / 2 + MARGIN &&
              Math.abs(p[1] - top - height / 2) < height / 2 + MARGIN,
          ).length;
          if (hidden < best.hidden) best = { hidden, left, top };
        }
      }
    }
    return [best.left, best.top];
  }

  /**
   * @param {HTMLElement} element
   * @param {string[][]} lines
   * @param {Point} at In the pixels of the element's parent.
   * @param {Point} room The size of that parent.
   * @param {Point[]} keep Other points that should stay in sight.
   */
  function show(element, lines, at, room, keep) {
    const table = document.createElement("table");
    for (const line of lines) {
      const cells = table.insertRow();
      for (const text of line) cells.insertCell().textContent = text;
    }
    element.replaceChildren(table);
    element.hidden = false;
    const [left, top] = findPlace(
      [element.offsetWidth, element.offsetHeight],
      at,
      room,
      [at, ...keep],
    );
    element.style.transform = `translate(${left}px, ${top}px)`;
  }

  return { ofRow, ofSpot, show };
})();
