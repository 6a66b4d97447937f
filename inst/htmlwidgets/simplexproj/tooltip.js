// The table of a row or a spot. Text only ever enters the page as text.

var simplexproj = simplexproj || {};

simplexproj.tooltip = (() => {
  // In the screen's CSS pixels: the space around it, and around the pointer.
  const MARGIN = 4;
  const POINTER_SIZE = 20;
  // Of more parts than this, only the leading ones get a line each.
  const MOST_PARTS = 12;

  /**
   * @param {string[]} names
   * @param {number[]} logs
   * @returns {string[][]} Each part's share, and the leading one's ratio to it.
   *   Of many parts, the largest come first, and the last line sums the rest.
   */
  function ofShares(names, logs) {
    const { shares, factor, withCommas } = simplexproj.numbers;
    const lead = logs.indexOf(Math.max(...logs));
    const lines = shares(logs).map((share, part) => [
      names[part],
      share,
      part === lead || logs[part] === -Infinity
        ? ""
        : `${names[lead]} is ${factor(logs[lead] - logs[part])} this`,
    ]);
    if (lines.length <= MOST_PARTS) return lines;

    // Two zeros differ by NaN, which sort() takes for a tie.
    const order = [...logs.keys()].sort((a, b) => logs[b] - logs[a]);
    const leading = order.slice(0, MOST_PARTS);
    const rest = order.slice(MOST_PARTS);
    const lumped = shares([
      ...leading.map((part) => logs[part]),
      logSum(rest.map((part) => logs[part])),
    ]);
    return [
      ...leading.map((part) => lines[part]),
      [`${withCommas(rest.length)} more`, lumped[MOST_PARTS], ""],
    ];
  }

  /**
   * @param {number[]} logs With the largest first.
   * @returns {number} The log of the sum of the numbers with these logs.
   */
  function logSum(logs) {
    const top = logs[0];
    if (top === -Infinity) return top;
    const total = logs.reduce((sum, log) => sum + Math.exp(log - top), 0);
    return top + Math.log(total);
  }

  /**
   * @param {Model} model
   * @param {Hit} hit
   * @returns {string[][]} The cells of each line.
   */
  function ofRow(model, { row, pile = [] }) {
    const { parts, rows, sources } = model.payload;
    const fields = rows.fields.map(({ name, values }) => [
      name,
      values[row] ?? "NA",
      "",
    ]);
    const name = model.keyOf(row) ?? model.numbers[row];
    const { withCommas } = simplexproj.numbers;
    const size = withCommas(pile.length);
    const place = `${withCommas(pile.indexOf(row) + 1)} of ${size}`;
    return [
      ...(sources.length > 1
        ? [["layer", `${model.sourceOf(row).layer}`, ""]]
        : []),
      ...(fields.length > 0 ? fields : [["row", `${name}`, ""]]),
      ...ofShares(parts, simplexproj.shares.logsOf(model, row)),
      ...(pile.length > 1
        ? [[`${size} rows here`, place, "click for the next"]]
        : []),
    ];
  }

  /**
   * @param {Payload} payload
   * @param {Spot} spot
   * @returns {string[][]}
   */
  function ofSpot(payload, spot) {
    return ofShares(
      payload.faces[spot.face].map((part) => payload.parts[part]),
      simplexproj.shares.logsAt(payload, spot),
    );
  }

  /**
   * Shows the lines near a point. On a narrow screen the style sheet puts them
   * on the shelf instead.
   * @param {InstanceType<typeof simplexproj.Stage>} stage
   * @param {string[][]} lines
   * @param {Point} at
   * @param {Box[]} keep What should stay in sight, the most important first.
   */
  function show({ tooltip, shelf, payload, scale }, lines, at, keep) {
    const { about, place } = simplexproj.boxes;
    const table = document.createElement("table");
    for (const line of lines) {
      const cells = table.insertRow();
      for (const text of line) cells.insertCell().textContent = text;
    }
    tooltip.replaceChildren(table);
    tooltip.hidden = false;
    const { box } = place(
      payload,
      [
        (tooltip.offsetWidth + 2 * MARGIN) / scale,
        (tooltip.offsetHeight + 2 * MARGIN) / scale,
      ],
      at,
      [about(at, [POINTER_SIZE / scale, POINTER_SIZE / scale]), ...keep],
    );
    tooltip.style.left = `${box.left * scale + MARGIN}px`;
    tooltip.style.top = `${box.top * scale + MARGIN}px`;
    // The shelf never shrinks, or the page below would jump under a finger.
    shelf.style.setProperty("--tallest", `${shelf.offsetHeight}px`);
  }

  return { ofRow, ofSpot, show };
})();
