// What the page provides, as far as the widget uses it.

interface CrosstalkEvent {
  value?: Key[] | null;
  sender?: unknown;
}

declare class CrosstalkHandle {
  constructor(group: string);
  value?: Key[] | null;
  filteredKeys?: Key[] | null;
  on(event: "change", listener: (event: CrosstalkEvent) => void): void;
  set(keys: Key[] | null): void;
  clear(): void;
  close(): void;
}

interface Window {
  crosstalk?: {
    SelectionHandle: typeof CrosstalkHandle;
    FilterHandle: typeof CrosstalkHandle;
  };
  Shiny?: { setInputValue?(name: string, value: unknown): void };
}

declare const HTMLWidgets: {
  widget(definition: {
    name: string;
    type: string;
    factory(element: HTMLElement): object;
  }): void;
};
