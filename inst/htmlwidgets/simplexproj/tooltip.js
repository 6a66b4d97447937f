// The table beside the pointer. Text only ever enters the page as text.

var simplexproj = simplexproj || {};

simplexproj.tooltip = (() => {
  // In the screen's CSS pixels.
  const GAP = 14;
  const MARGIN = 10;

  /**
   * @param {string[]} names
   * @param {number[]} logs
   * @returns {string[][]} Each part's share, and the leading one's ratio to it.
   */
  function ofShares(names, logs) {
    const { shares, factor } = simplexproj.numbers;
    const lead = logs.indexOf(Math.max(...logs));
    return shares(logs).map((share, part) => [
      names[part],
      share,
      part === lead || logs[part] === -Infinity
        ? ""
        : `${names[lead]} is ${factor(logs[lead] - logs[part])} this`,
    ]);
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
