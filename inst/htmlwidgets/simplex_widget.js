// Registers the widget with htmlwidgets. It watches its own size.

HTMLWidgets.widget({
  name: "simplex_widget",
  type: "output",
  factory(element) {
    const instance = {
      /** @type {InstanceType<typeof simplexproj.Widget> | null} */
      widget: null,
      /** @param {Payload} payload */
      renderValue(payload) {
        const before = instance.widget;
        before?.close();
        instance.widget = new simplexproj.Widget(element, payload, before);
      },
      resize() {
        instance.widget?.resize();
      },
    };
    return instance;
  },
});
