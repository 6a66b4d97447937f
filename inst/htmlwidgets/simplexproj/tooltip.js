// The table beside the pointer. Text only ever enters the page as text.

var simplexproj = simplexproj || {};

simplexproj.tooltip = (() => {
  // In the screen's CSS pixels.
  const GAP = 14;
  const MARGIN = 10;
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
   * The nearest place beside a point where a box hides the fewest of `keep`.
   * @param {Point} size
   * @param {Point} at
   * @param {Point} room
   * @param {Point[]} keep
   * @returns {Point} Its top left corner.
   */
  function findPlace([width, height], [x, y], room, keep) {
    /** @type {(value: number, most: number) => number} */
    const clamp = (value, most) => Math.max(Math.min(value, most - 1), 0);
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
