// The trace as a table: a row for each step, and a column for each process.
const MOST_LANES = 12;

// A step without an argument belongs to a process if it changes that one's entries and no other's.
function lanesOf(steps) {
  const names = [...new Set(steps.map(step => step.lane).filter(lane => lane))];
  if (names.length < 2 || names.length > MOST_LANES) return null;
  const lanes = steps.map(step => {
    const touched = names.filter(name => step.changes.some(change => change.lead.startsWith(`${change.variable}[${name}]`)));
    return step.lane ?? (touched.length === 1 ? touched[0] : "");
  });
  names.sort((a, b) => a.localeCompare(b, "en", {numeric: true}));
  return {names: lanes.slice(1).includes("") ? [...names, ""] : names, lanes};
}

function drawLanes(steps, {names, lanes}, loop, pick) {
  const head = element("tr", "", element("th", "", "State"), ...names.map(name => element("th", "", name || "other")));
  const rows = steps.map((step, index) => {
    const cell = name => lanes[index] === name ? element("td", "step", step.action) : element("td", "");
    const cells = index > 0 ? names.map(cell) : [Object.assign(element("td", "step", step.action), {colSpan: names.length})];
    const row = element("tr", loop && index >= loop.start ? "node in-loop" : "node", element("td", "", index + 1), ...cells);
    row.title = step.action;
    row.addEventListener("click", () => pick(index));
    return row;
  });
  return element("table", "", element("thead", "", head), element("tbody", "", ...rows));
}

// Scrolls the table alone, where scrollIntoView would move the page too.
function revealRow(container) {
  const row = container.querySelector(".current");
  const top = row.offsetTop - container.scrollTop;
  if (top < 2 * row.offsetHeight || top > container.clientHeight - 2 * row.offsetHeight) {
    container.scrollTop = row.offsetTop - container.clientHeight / 2;
  }
}
