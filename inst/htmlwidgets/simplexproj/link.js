// Shares the selection with crosstalk, and reports to Shiny.

var simplexproj = simplexproj || {};

simplexproj.Link = class {
  /**
   * @param {string} id Of the widget's element.
   * @param {Model} model
   * @param {(change: Partial<State>) => void} onChange For what others do.
   */
  constructor(id, model, onChange) {
    this.id = id;
    this.model = model;
    this.isFiltering = false;
    const { group } = model.payload;
    const { crosstalk } = window;
    if (!group || !crosstalk) return;
    this.selection = new crosstalk.SelectionHandle(group);
    this.filter = new crosstalk.FilterHandle(group);
    this.selection.on("change", ({ value, sender }) => {
      if (sender !== this.selection) {
        onChange({ selected: value?.length ? this.flags(value) : null });
      }
    });
    this.filter.on("change", ({ value }) =>
      onChange({ shown: this.flags(value) }),
    );
  }

  /** @returns {Pick<State, "selected" | "shown">} What others have set. */
  current() {
    const keys = this.selection?.value;
    return {
      selected: keys?.length ? this.flags(keys) : null,
      shown: this.flags(this.filter?.filteredKeys),
    };
  }

  /**
   * @param {string[] | null | undefined} keys
   * @returns {Uint8Array | null}
   */
  flags(keys) {
    if (!keys) return null;
    /** @type {Set<string | null>} */
    const wanted = new Set(keys.map(String));
    return Uint8Array.from(this.model.numbers, (_, row) =>
      Number(wanted.has(this.model.keyOf(row))),
    );
  }

  /**
   * @param {number[]} rows
   * @returns {string[]}
   */
  keys(rows) {
    return [...new Set(rows.flatMap((row) => this.model.keyOf(row) ?? []))];
  }

  /**
   * @param {Uint8Array | null} flags
   * @returns {number[]}
   */
  rows(flags) {
    return flags ? [...flags.keys()].filter((row) => flags[row]) : [];
  }

  /** @param {Uint8Array | null} selected */
  select(selected) {
    this.selection?.set(selected ? this.keys(this.rows(selected)) : null);
  }

  /** @param {Uint8Array | null} kept The rows that all widgets are to keep. */
  restrict(kept) {
    this.isFiltering = kept !== null;
    if (kept) {
      this.filter?.set(this.keys(this.rows(kept)));
    } else {
      this.filter?.clear();
    }
  }

  /**
   * Sets an input of Shiny to the rows' keys, or without keys their numbers.
   * @param {string} name
   * @param {number[]} rows
   */
  report(name, rows) {
    const keys = this.keys(rows);
    const values = this.model.payload.rows.keys ? keys : keys.map(Number);
    window.Shiny?.setInputValue?.(
      `${this.id}_${name}`,
      rows.length ? values : null,
    );
  }

  close() {
    this.selection?.close();
    this.filter?.close();
  }
};
