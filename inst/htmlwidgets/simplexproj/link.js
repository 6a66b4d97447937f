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
    this.selection.on("change", ({ sender }) => {
      if (sender !== this.selection) {
        onChange({ selected: this.current().selected });
      }
    });
    this.filter.on("change", () => onChange({ shown: this.current().shown }));
  }

  /** @returns {Pick<State, "selected" | "shown">} What others have set. */
  current() {
    const keys = this.selection?.value;
    return {
      selected: keys?.length ? this.flags(keys, false) : null,
      shown: this.flags(this.filter?.filteredKeys, true),
    };
  }

  /**
   * @param {Key[] | null | undefined} keys
   * @param {boolean} others The flag of rows that are not shared.
   * @returns {Uint8Array | null}
   */
  flags(keys, others) {
    if (!keys) return null;
    const { model } = this;
    const wanted = new Set(keys.map(String));
    return simplexproj.model.flag(model, (row) =>
      model.sourceOf(row).shared ? wanted.has(`${model.keyOf(row)}`) : others,
    );
  }

  /**
   * @param {Uint8Array | null} flags
   * @returns {Key[] | null} Those of the shared rows among them.
   */
  sharedKeys(flags) {
    const { sourceOf, keyOf } = this.model;
    const keys = simplexproj.model
      .flagged(flags)
      .flatMap((row) => (sourceOf(row).shared ? (keyOf(row) ?? []) : []));
    return keys.length > 0 ? [...new Set(keys)] : null;
  }

  /** @param {Uint8Array | null} selected */
  select(selected) {
    this.selection?.set(this.sharedKeys(selected));
  }

  /** @param {Uint8Array | null} kept The rows that all widgets are to keep. */
  restrict(kept) {
    const keys = this.sharedKeys(kept);
    this.isFiltering = keys !== null;
    if (keys) {
      this.filter?.set(keys);
    } else {
      this.filter?.clear();
    }
  }

  /**
   * Sets the inputs of Shiny; see ?simplex_widget.
   * @param {string} name
   * @param {number[]} rows
   */
  report(name, rows) {
    if (!window.Shiny?.setInputValue) return;
    const { payload, numbers, sourceOf, keyOf } = this.model;
    /** @type {Key[]} */
    const own = payload.rows.keys
      ? rows.flatMap((row) => keyOf(row) ?? []).map(String)
      : rows.filter((row) => sourceOf(row).main).map((row) => numbers[row]);
    const inputs = {
      "": [...new Set(own)],
      _layer: rows.map((row) => sourceOf(row).layer),
      _row: rows.map((row) => numbers[row]),
    };
    for (const [ending, values] of Object.entries(inputs)) {
      const input = `${this.id}_${name}${ending}`;
      window.Shiny.setInputValue(input, values.length > 0 ? values : null);
    }
  }

  close() {
    this.selection?.close();
    this.filter?.close();
  }
};
