// The trace as a row of states with its loop, and the state graph by levels.
const RADIUS = 12;

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function canvas(width, height) {
  const arrow = {id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8,
                 markerUnits: "userSpaceOnUse", orient: "auto"};
  return shape("svg", {width, height}, shape("marker", arrow, shape("path", {d: "M0 0L8 4L0 8z"})));
}

function stateNode(at, label, className, pick) {
  const node = shape("g", {class: `node ${className}`}, shape("circle", {cx: at.x, cy: at.y, r: RADIUS}),
                     shape("text", {x: at.x, y: at.y + 4}, label));
  node.addEventListener("click", pick);
  return node;
}

// From rim to rim, bent aside by `bend`.
function arrow(from, to, bend, className, title) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const via = {x: (from.x + to.x) / 2 + bend * (to.y - from.y) / length, y: (from.y + to.y) / 2 - bend * (to.x - from.x) / length};
  const rim = at => {
    const share = RADIUS / Math.hypot(via.x - at.x, via.y - at.y);
    return `${at.x + (via.x - at.x) * share} ${at.y + (via.y - at.y) * share}`;
  };
  const d = length > 0 ? `M${rim(from)}Q${via.x} ${via.y} ${rim(to)}` : `M${from.x + 8} ${from.y + 9}c14 24 -30 24 -16 0`;
  return shape("path", {d, class: className}, shape("title", {}, title));
}

function drawTrace(actions, loop, pick) {
  const gap = Math.min(170, 36 + 7 * actions.reduce((longest, action) => Math.max(longest, action.length), 4));
  const place = index => ({x: 50 + gap * index, y: 34});
  const svg = canvas(place(actions.length - 1).x + 120, loop ? 100 : 54);
  actions.forEach((action, index) => {
    const looping = loop && index >= loop.start;
    svg.append(stateNode(place(index), index + 1, looping ? "looping" : "taken", () => pick(index)));
    if (index === 0) return;
    svg.append(arrow(place(index - 1), place(index), 0, looping && index > loop.start ? "back" : "taken", action),
               shape("text", {x: place(index).x - gap / 2, y: 16}, action.length > 22 ? action.slice(0, 21) + "…" : action));
  });
  if (loop) {
    const last = place(actions.length - 1), start = place(loop.start);
    const around = `M${last.x} ${last.y + RADIUS}v10q0 16 -16 16H${start.x + 16}q-16 0 -16 -16v-10`;
    svg.append(last.x === start.x ? arrow(last, start, 0, "back loop", loop.action)
                                  : shape("path", {d: around, class: "back loop"}, shape("title", {}, loop.action)),
               shape("text", {x: Math.max((last.x + start.x) / 2, last.x - 300), y: 88}, loop.action));
  }
  return svg;
}

function drawGraph(graph, loop, pick) {
  const levels = [];
  graph.states.forEach((state, index) => (levels[state.level - 1] ??= []).push(index));
  const width = 56 * Math.max(...levels.map(level => level.length)) + 80;
  const places = [];
  levels.forEach((level, row) => level.forEach((index, column) => {
    places[index] = {x: width / 2 + 56 * (column - (level.length - 1) / 2), y: 20 + 56 * row};
  }));
  const path = loop ? [...graph.trace, graph.trace[loop.start]] : graph.trace;
  const svg = canvas(width, 56 * levels.length + 4);
  for (const {from, to, action} of graph.steps) {
    const taken = path.some((state, index) => state === from && path[index + 1] === to);
    svg.append(arrow(places[from], places[to], places[to].y > places[from].y ? 0 : 36, taken ? "taken" : "", action));
  }
  places.forEach((at, index) => {
    const step = graph.trace.indexOf(index);
    svg.append(stateNode(at, step < 0 ? "" : step + 1, step < 0 ? "" : "taken", () => pick(index)));
  });
  return svg;
}

function markCurrent(container, current) {
  container.querySelectorAll(".node").forEach((node, index) => node.classList.toggle("current", index === current));
}
