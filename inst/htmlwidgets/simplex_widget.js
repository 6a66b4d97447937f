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
        instance.widget?.close();
        instance.widget = new simplexproj.Widget(element, payload);
      },
      resize() {
        instance.widget?.resize();
      },
    };
    return instance;
  },
});
