Modules that describe pictures.

---- MODULE SVG ----
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC
SVGElem(tag, style, parts, text) == [name |-> tag, attrs |-> style, children |-> parts, innerText |-> text]
SVGElemToString(element) == _svg_text(element)

LOCAL Spelt(numbers) == [key \in DOMAIN numbers |-> ToString(numbers[key])]
LOCAL Shape(tag, numbers, style) == SVGElem(tag, Spelt(numbers) @@ style, <<>>, "")
Line(a, b, c, d, style) == Shape("line", [x1 |-> a, y1 |-> b, x2 |-> c, y2 |-> d], style)
Circle(left, top, radius, style) == Shape("circle", [cx |-> left, cy |-> top, r |-> radius], style)
Rect(left, top, wide, high, style) == Shape("rect", [x |-> left, y |-> top, width |-> wide, height |-> high], style)
Text(left, top, text, style) == [Shape("text", [x |-> left, y |-> top], style) EXCEPT !.innerText = text]
Image(left, top, wide, high, link, style) ==
  [Rect(left, top, wide, high, "xlink:href" :> link @@ style) EXCEPT !.name = "image"]
Group(parts, style) == SVGElem("g", style, parts, "")
Svg(parts, style) == SVGElem("svg", style, parts, "")
SVGDoc(content, left, top, wide, high, style) ==
  LET box == Spelt(<<left, top, wide, high>>)
      namespaces == "xmlns:xlink" :> "http://www.w3.org/1999/xlink" @@ "xmlns" :> "http://www.w3.org/2000/svg"
  IN Svg(<<content>>, namespaces @@ "viewBox" :> _flattened(<<box[1], " ", box[2], " ", box[3], " ", box[4]>>) @@ style)
SVGSerialize(picture, prefix, frame) ==
  LET Files == INSTANCE IOUtils
  IN _write_text(_svg_text(picture), _flattened(<<prefix, Files!zeroPadN(frame, 3), ".svg">>),
                 [charset |-> "UTF-8", openOptions |-> <<>>])

NodeOfRingNetwork(left, top, radius, index, count) == _point_on_circle(left, top, radius, index, count)
LOCAL TowardsZero(above, below) == IF above < 0 THEN -((-above) \div below) ELSE above \div below
PointOnLine(from, to, parts) == [axis \in {"x", "y"} |-> TowardsZero(from[axis] * (parts - 1) + to[axis], parts)]

\* In rows, so that an edge that lies on no cycle points downwards.
NodesOfDirectedMultiGraph(nodes, edges, options) ==
  LET backwards == {<<edge[2], edge[1]>> : edge \in edges}
      above == [n \in nodes |-> _cardinality({n} \cup _reachable_nodes(n, nodes, backwards))]
      order == _set_to_sequence(nodes)
      place == _least_keys(order)
      Row(n) == _cardinality({count \in _values(above) : count < above[n]})
      Column(n) == _cardinality({other \in nodes : above[other] = above[n] /\ place[other] < place[n]})
  IN [n \in nodes |-> [x |-> (2 * Column(n) + 1) * options.node_width, y |-> (2 * Row(n) + 1) * options.node_height]]
====

---- MODULE GraphViz ----
LOCAL INSTANCE TLC
DotDiGraph(graph, NodeLabel(_), EdgeLabel(_)) ==
  LET nodes == _set_to_sequence(graph.node)
      edges == _set_to_sequence(graph.edge)
      number == _least_keys(nodes)
      Name(n) == ToString(number[n])
      Statement(subject, label) == _flattened(<<subject, "[label=", ToString(label), "];">>)
      Arrow(edge) == _flattened(<<Name(edge[1]), "->", Name(edge[2])>>)
  IN _flattened(_flattened(<< <<"digraph MyGraph {">>,
                              [i \in DOMAIN nodes |-> Statement(Name(nodes[i]), NodeLabel(nodes[i]))],
                              [i \in DOMAIN edges |-> Statement(Arrow(edges[i]), EdgeLabel(edges[i]))],
                              <<"}">> >>))
====
