// Builds the page's parts. Whatever users wrote goes in as text, never as markup.
export const byId = (id) => document.getElementById(id);

export const cssColour = (argb) => "#" + (argb & 0xffffff).toString(16).padStart(6, "0");

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child !== null && child !== false));
  return element;
}

export const button = (text, onclick) => make("button", { onclick: (event) => (event.stopPropagation(), onclick()) }, text);

const shown = new WeakMap();

/** Rebuilds a list only when its data has changed, so that a click or a half-typed value is not lost. */
export function fill(element, data, build) {
  const json = JSON.stringify(data);
  if (shown.get(element) !== json && !(element.contains(document.activeElement) && document.activeElement.tagName === "INPUT")) {
    shown.set(element, json);
    element.replaceChildren(...build());
  }
}

function drawn(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/** One figure over time, with a line for each run. */
export function chart({ name, unit, from, until, lines }) {
  const all = lines.flatMap((line) => line.values).filter(Number.isFinite);
  const least = Math.min(0, ...all), most = Math.max(least + 1e-9, ...all);
  const points = (values) => values.flatMap((value, i) =>
    Number.isFinite(value) ? [(296 * i) / (values.length - 1), 92 - (72 * (value - least)) / (most - least)] : []);
  return drawn("svg", { viewBox: "0 0 296 108", role: "img" },
    drawn("text", { y: 12 }, unit ? `${name} (${unit})` : name),
    drawn("text", { x: 296, y: 12, "text-anchor": "end" }, `up to ${most.toLocaleString("en", { maximumSignificantDigits: 4 })}`),
    drawn("line", { y1: 92, x2: 296, y2: 92 }),
    drawn("text", { y: 106 }, from),
    drawn("text", { x: 296, y: 106, "text-anchor": "end" }, until),
    ...lines.map((line) => drawn("polyline", { points: points(line.values).join(" "), stroke: cssColour(line.colour) }, drawn("title", {}, line.run))));
}
