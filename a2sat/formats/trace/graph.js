// A call's implication graph in layers, from L on the left to ¬l on the right.

const FEW_NODES = 44;
const MANY_NODES = 800;

function adjacency(clauses) {
  const heads = new Map();
  for (const [a, b] of clauses) {
    for (const literal of [a, -a, b, -b]) if (!heads.has(literal)) heads.set(literal, []);
    heads.get(-a).push(b);
    heads.get(-b).push(a);
  }
  return heads;
}

/** For each node that the starts reach: its distance, and the node before it. */
function reach(next, starts, reached = new Map()) {
  const queue = starts.filter((start) => !reached.has(start));
  for (const start of queue) reached.set(start, { distance: 0, before: null });
  for (const tail of queue) {
    for (const head of next(tail)) {
      if (reached.has(head)) continue;
      reached.set(head, { distance: reached.get(tail).distance + 1, before: tail });
      queue.push(head);
    }
  }
  return reached;
}

/** The ends, shortest walks through the marked clauses, and then other short walks while they fit. */
function nodesToDraw(heads, instance, marked, whole) {
  const sink = -instance.goal;
  const out = (node) => (node === sink ? [] : (heads.get(node) ?? []));
  const fromL = reach(out, instance.assumed);
  // Where L does not lead to ¬l, the walks that matter start at l itself.
  const from = fromL.has(sink) ? fromL : reach(out, [instance.goal]);
  const to = reach((node) => (heads.get(-node) ?? []).map((head) => -head), [sink]);
  const length = (u, v) => (from.get(u)?.distance ?? Infinity) + (to.get(v)?.distance ?? Infinity);
  const nodes = new Set([instance.assumed.at(-1), sink]);
  function add(tail, head, most) {
    const walk = new Set();
    for (const [start, tree] of [[tail, from], [head, to]]) {
      for (let at = start; at !== null; at = tree.get(at)?.before ?? null) {
        if (!nodes.has(at)) walk.add(at);
      }
    }
    if (nodes.size + walk.size <= most) for (const node of walk) nodes.add(node);
  }
  for (const [a, b] of marked) {
    if (length(-b, a) < length(-a, b)) add(-b, a, MANY_NODES);
    else add(-a, b, MANY_NODES);
  }
  const most = whole ? MANY_NODES : FEW_NODES;
  const between = [...from.keys()].filter((node) => to.has(node));
  between.sort((u, v) => length(u, u) - length(v, v));
  for (const node of between.slice(0, 2 * most)) add(node, node, most);
  if (whole || nodes.size <= 2) {
    for (const node of [...instance.assumed, ...heads.keys()]) if (nodes.size < most) nodes.add(node);
  }
  return nodes;
}

/** Columns by distance from the sources, each ordered by where its arcs come from. */
function columnsOf(nodes, heads, instance) {
  const sink = -instance.goal;
  const out = (node) => (heads.get(node) ?? []).filter((head) => nodes.has(head) && head !== sink);
  const drawn = (literals) => literals.filter((node) => nodes.has(node) && node !== sink);
  const reached = reach(out, drawn(instance.assumed));
  const entered = new Set([...nodes].flatMap(out));
  const rest = [instance.goal, ...[...nodes].filter((node) => !entered.has(node)), ...nodes];
  for (const start of drawn(rest)) reach(out, [start], reached);
  const columns = [];
  // Breadth-first order already keeps the children of one node together.
  for (const [node, { distance }] of reached) (columns[distance] ??= []).push(node);
  return [...columns, [sink]];
}

function boxesOf(columns, labelOf, room) {
  const widthOf = (node) => (labelOf(node) ? 14 + 7 * [...labelOf(node)].length : 9);
  const widths = columns.map((column) => Math.max(...column.map(widthOf)));
  const spare = room - 8 - widths.reduce((sum, width) => sum + width);
  const gap = Math.min(90, Math.max(20, spare / Math.max(1, columns.length - 1)));
  const height = Math.max(110, 30 * Math.max(...columns.map((column) => column.length)));
  const boxes = new Map();
  let left = 4;
  columns.forEach((column, at) => {
    column.forEach((node, row) => {
      const y = ((row + 0.5) * height) / column.length;
      boxes.set(node, { x: left + widths[at] / 2, y, width: widthOf(node), column: at });
    });
    left += widths[at] + gap;
  });
  return { boxes, width: left - gap + 4, height };
}

function arcPath(tail, head) {
  const way = head.column > tail.column ? 1 : -1;
  const level = head.column === tail.column;
  const x1 = tail.x + ((level ? 1 : way) * tail.width) / 2;
  const x2 = head.x - way * (head.width / 2 + 1);
  const pull = level ? 22 : Math.abs(x2 - x1) * 0.45;
  const bow = Math.abs(head.column - tail.column) > 1 && Math.abs(head.y - tail.y) < 12 ? 24 : 0;
  const c1 = `${x1 + (level ? 1 : way) * pull} ${tail.y + bow}`;
  return `M${x1} ${tail.y}C${c1} ${x2 - way * pull} ${head.y + bow} ${x2} ${head.y}`;
}

/** The drawing, and how many of the graph's nodes it has. */
function drawGraph(node, instance, whole, room) {
  const round = roundOf(node);
  const { separator, clause } = node.data;
  const heads = adjacency(instance.clauses);
  const nodes = nodesToDraw(heads, instance, clause ? [...separator, clause] : separator, whole);
  const sources = new Set(instance.assumed);
  const named = new Set([...sources, ...(clause ?? []).flatMap((literal) => [literal, -literal])]);
  function labelOf(literal) {
    if (isLink(round, literal) && !named.has(literal)) return "";
    const letters = [...literalText(round, literal)];
    return letters.length > 16 ? `${letters.slice(0, 15).join("")}…` : letters.join("");
  }
  const { boxes, width, height } = boxesOf(columnsOf(nodes, heads, instance), labelOf, room);

  const cut = new Set(separator.map(clauseKey));
  const arcs = [];
  for (const [tail, box] of boxes) {
    for (const head of (heads.get(tail) ?? []).filter((head) => boxes.has(head))) {
      const key = clauseKey([-tail, head]);
      const d = arcPath(box, boxes.get(head));
      if (clause && key === clauseKey(clause)) arcs.unshift(svg("path", { class: "halo picked", d }));
      const kind = cut.has(key) ? "separator" : "plain";
      const backward = boxes.get(head).column <= box.column ? "backward" : "";
      const about = `${clauseText(round, [-tail, head])}, ${placeText(round, wholeOf(round, [tail, head]))}`;
      const attributes = { class: `arc ${kind} ${backward}`, d, "marker-end": `url(#to-${kind})` };
      arcs.push(svg("path", attributes, svg("title", {}, about)));
    }
  }
  const shapes = [...boxes].map(([literal, { x, y, width }]) => {
    const kind = sources.has(literal) ? "source" : literal === -instance.goal ? "sink" : undefined;
    const tall = labelOf(literal) ? 20 : 9;
    return svg("g", { class: kind },
      svg("title", {}, literalText(round, literal)),
      svg("rect", { x: x - width / 2, y: y - tall / 2, width, height: tall, rx: tall / 2 }),
      svg("text", { x, y }, labelOf(literal)));
  });
  const markers = [["plain", 6], ["separator", 10]].map(([kind, size]) =>
    svg("marker", {
      id: `to-${kind}`, class: kind, viewBox: "0 0 8 8", refX: 7, refY: 4, orient: "auto",
      markerUnits: "userSpaceOnUse", markerWidth: size, markerHeight: size,
    }, svg("path", { d: "M0 0L8 4L0 8z" })));
  const label = `Implication graph with a separator of ${counted(separator.length, "clause")}`;
  const scale = Math.min(1, Math.max(0.75, room / width)); // smaller would be hard to read: scroll
  const attributes = {
    id: "graph", role: "img", "aria-label": label,
    viewBox: `0 0 ${width} ${height}`, width: width * scale, height: height * scale,
  };
  return {
    drawing: svg("svg", attributes, svg("defs", {}, markers), arcs, shapes),
    drawn: nodes.size,
    total: new Set([...heads.keys(), ...sources, ...nodes]).size,
  };
}
