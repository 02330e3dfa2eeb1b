// Shows the text of a value as a tree that folds. It goes by brackets alone, and so serves both notations.
const FOLD_FROM = 48;
// A value of more items stays folded when it changes, since the list of changes says what matters.
const MOST_ITEMS_OPEN = 12;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

// The items between the first bracket and its partner, if that ends the text; otherwise null.
function split(text) {
  const items = [];
  let depth = 0, start = 0, head = "";
  for (const token of text.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|<<|>>|@@|[[\](){},]/g)) {
    const end = token.index + token[0].length;
    if (["<<", "[", "(", "{"].includes(token[0])) {
      if (depth++ === 0) [head, start, items.length] = [text.slice(0, end), end, 0];
    } else if ([">>", "]", ")", "}"].includes(token[0])) {
      if (--depth > 0) continue;
      items.push(text.slice(start, token.index).trim());
      if (end === text.length) return {head, items: items.filter(item => item), tail: token[0]};
    } else if (depth === 1 && [",", "@@"].includes(token[0])) {
      items.push(text.slice(start, token.index).trim());
      start = end;
    }
  }
  return null;
}

// What an item was called, such as `pc |->`; empty for an element of a set or a sequence.
function keyOf(item) {
  return (item.match(/^[[<].*?[\]>] :> |^\w.*?( \|-> | :> | := | = )|^[-"'].*?( :> | := )/) || [""])[0];
}

// `before` is undefined if there is nothing to compare with, and null if the item is new.
function valueTree(text, before) {
  const changed = before !== undefined && before !== text;
  const className = changed ? "value changed" : "value";
  const parts = text.length >= (changed && before ? FOLD_FROM / 2 : FOLD_FROM) ? split(text) : null;
  if (!parts || parts.items.length === 0) {
    const was = changed && before && before.length < 2 * FOLD_FROM ? "  was " + before.slice(keyOf(before).length) : "";
    return element("div", className, text, element("span", "was", was));
  }
  const summary = element("summary", "");
  const details = element("details", className, summary);
  const earlier = changed && before ? split(before)?.items ?? [] : null;
  const earlierSet = new Set(earlier), byKey = new Map(earlier?.map(item => [keyOf(item), item]));
  const byPosition = earlier?.length === parts.items.length && parts.tail !== "}";
  const partner = (item, index) => {
    if (!earlier) return undefined;
    if (byPosition && keyOf(item) === keyOf(earlier[index])) return earlier[index];
    return (earlierSet.has(item) ? item : keyOf(item) && byKey.get(keyOf(item))) || null;
  };
  const refresh = () => {
    summary.textContent = details.open ? parts.head : `${parts.head} … ${parts.items.length} … ${parts.tail}`;
    if (!details.open || details.children.length > 1) return;
    parts.items.forEach((item, index) => details.append(valueTree(item, partner(item, index))));
    details.append(parts.tail);
  };
  details.open = changed && before !== null && parts.items.length <= MOST_ITEMS_OPEN;
  details.addEventListener("toggle", refresh);
  refresh();
  return details;
}

// Each line is a name and a text.
function stateTrees(lines, linesBefore) {
  const textOf = ([name, text]) => `${name} = ${text}`;
  const before = new Map(linesBefore?.map(line => [line[0], textOf(line)]));
  return lines.map(line => valueTree(textOf(line), before.get(line[0])));
}
