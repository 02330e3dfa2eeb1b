// Puts the page together. The address ends with the number of the state shown, so a link can point at one.
const byId = id => document.getElementById(id);
const length = Math.max(...data.sides.map(side => side.steps.length));
const hidden = new Set();
let current = 0;

// The data leaves out a value that is the same as in the state before.
for (const {steps} of data.sides) {
  steps.forEach((step, index) => step.lines.forEach((line, place) => line[1] ??= steps[index - 1].lines[place][1]));
}
const visible = lines => lines.filter(([name]) => !hidden.has(name));

function changeList(changes) {
  const kinds = {"*": "", "+": "added", "-": "removed"};
  return element("div", "changes", ...changes.filter(change => !hidden.has(change.variable)).map(change =>
    element("p", `change ${kinds[change.mark]}`, `${change.mark} ${change.lead}${change.text}`, element("span", "was", change.remark))));
}

function variableSwitch(name) {
  const box = Object.assign(element("input", ""), {type: "checkbox", checked: true});
  box.addEventListener("change", () => {
    box.checked ? hidden.delete(name) : hidden.add(name);
    show(current);
  });
  return element("label", "", box, name);
}

function sourcePanel(step) {
  if (!step?.file) return element("div", "");
  const known = Object.hasOwn(data.files, step.file);
  const lines = known ? data.files[step.file].split("\n") : [step.source];
  const first = known ? Math.max(1, step.line - 40) : step.line;
  const code = element("div", "code", ...lines.slice(known ? first - 1 : 0, step.line + 100).map((text, index) =>
    element("div", first + index === step.line ? "here" : "", element("span", "", first + index), text)));
  return element("div", "panel", element("h3", "", `${step.file}:${step.line}`), code);
}

function statePanel(side, index) {
  const letter = "AB"[data.sides.indexOf(side)];
  const step = side.steps[index];
  const heading = step ? `State ${index + 1}: ${step.action}` : index === 0 ? "No such initial state" : "No such step";
  return element("div", "panel", element("h3", "", data.sides.length > 1 ? `${letter}, ${side.title}. ${heading}` : heading),
                 changeList(step?.changes ?? []), ...stateTrees(visible(step?.lines ?? []), side.steps[index - 1]?.lines));
}

function pickState(index) {
  markCurrent(byId("drawing"), index);
  const exits = data.graph.steps.filter(step => step.from === index).map(step => step.action);
  byId("picked").replaceChildren(element("h3", "", `A state at depth ${data.graph.states[index].level}`),
                                 ...stateTrees(visible(data.graph.states[index].lines)),
                                 element("p", "was", exits.length ? `Steps: ${[...new Set(exits)].join(", ")}` : "No step is drawn from here."));
}

function show(index) {
  current = Math.max(0, Math.min(index, length - 1));
  byId("sides").replaceChildren(...data.sides.map(side =>
    element("div", "pair", statePanel(side, current), sourcePanel(side.steps[current]))));
  for (const line of document.querySelectorAll(".here")) line.parentNode.scrollTop = line.offsetTop - 40;
  markCurrent(byId("strip"), current);
  const node = byId("strip").querySelector(".current circle");
  byId("strip").scrollLeft = node.cx.baseVal.value - byId("strip").clientWidth / 2;
  if (!byId("lanes").hidden) {
    markCurrent(byId("lanes"), current);
    revealRow(byId("lanes"));
  }
  byId("previous").disabled = current === 0;
  byId("next").disabled = current === length - 1 && !data.loop;
  if (data.graph && data.graph.trace[current] != null) pickState(data.graph.trace[current]);
}

function go(index) {
  show(index === length && data.loop ? data.loop.start : index);
  history.replaceState(null, "", `#${current + 1}`);
}

document.title = `${data.title}: ${data.verdict}`;
byId("title").textContent = data.title;
byId("verdict").textContent = byId("verdict").className = data.verdict;
byId("summary").textContent = data.summary;

if (data.graph?.states.length) {
  byId("graph").hidden = false;
  byId("graph-title").textContent = data.graph.whole ? "State graph" : "State graph, as far as the search came";
  byId("drawing").append(drawGraph(data.graph, data.loop, pickState));
  pickState(0);
}
if (length > 0) {
  byId("trace").hidden = false;
  const {steps} = data.sides.find(side => side.steps.length === length);
  byId("strip").append(drawTrace(steps.map(step => step.action), data.loop, go));
  const lanes = lanesOf(steps);
  if (lanes) byId("lanes").append(drawLanes(steps, lanes, data.loop, go));
  byId("lanes").hidden = !lanes;
  const names = new Set(data.sides.flatMap(side => side.steps[0]?.lines.map(([name]) => name) ?? []));
  byId("variables").append(element("span", "was", "Show: "), ...[...names].map(variableSwitch));
  byId("fairness").append(...(data.loop?.fairness ?? []).map(note => element("li", "", note)));
  byId("previous").addEventListener("click", () => go(current - 1));
  byId("next").addEventListener("click", () => go(current + 1));
  document.addEventListener("keydown", event => {
    const target = {ArrowLeft: current - 1, ArrowRight: current + 1}[event.key];
    if (target !== undefined && !event.altKey) go(target);
  });
  const showLinked = () => show((parseInt(location.hash.slice(1)) || length) - 1);
  window.addEventListener("hashchange", showLinked);
  showLinked();
}
