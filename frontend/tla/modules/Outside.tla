Modules that read, write, draw or run programs. A model may extend them, as long as a check reaches only the
operators that read JSON or the environment.

---- MODULE Json ----
ToJson(value) == _unsupported("is not supported; remove it or replace it with <-")
ToJsonArray(value) == _unsupported("is not supported; remove it or replace it with <-")
ToJsonObject(value) == _unsupported("is not supported; remove it or replace it with <-")
JsonSerialize(path, value) == _unsupported("is not supported; remove it or replace it with <-")
JsonDeserialize(path) == _read_json(path)
ndJsonSerialize(path, value) == _unsupported("is not supported; remove it or replace it with <-")
ndJsonDeserialize(path) == _read_json_lines(path)
====

---- MODULE IOUtils ----
IOSerialize(value, path, compress) == _unsupported("is not supported; remove it or replace it with <-")
IODeserialize(path, compressed) == _unsupported("is not supported; remove it or replace it with <-")
Serialize(value, path, options) == _unsupported("is not supported; remove it or replace it with <-")
Deserialize(path, options) == _unsupported("is not supported; remove it or replace it with <-")
IOExec(command) == _unsupported("is not supported; remove it or replace it with <-")
IOEnvExec(env, command) == _unsupported("is not supported; remove it or replace it with <-")
IOExecTemplate(command, values) == _unsupported("is not supported; remove it or replace it with <-")
IOEnvExecTemplate(env, command, values) == _unsupported("is not supported; remove it or replace it with <-")
IOEnv == _read_environment
atoi(text) == _parse_integer(text)
zeroPadN(number, width) == _unsupported("is not supported; remove it or replace it with <-")
====

---- MODULE CSV ----
CSVWrite(format, values, path) == _unsupported("is not supported; remove it or replace it with <-")
CSVWriteRecord(record, separator, headers, path) == _unsupported("is not supported; remove it or replace it with <-")
CSVRead(columns, separator, path) == _unsupported("is not supported; remove it or replace it with <-")
CSVRecords(path) == _unsupported("is not supported; remove it or replace it with <-")
====

---- MODULE SVG ----
SVGElem(name, style, parts, text) == _unsupported("is not supported; remove it or replace it with <-")
Line(x1, y1, x2, y2, style) == _unsupported("is not supported; remove it or replace it with <-")
Circle(x, y, radius, style) == _unsupported("is not supported; remove it or replace it with <-")
Rect(x, y, width, height, style) == _unsupported("is not supported; remove it or replace it with <-")
Text(x, y, text, style) == _unsupported("is not supported; remove it or replace it with <-")
Image(x, y, width, height, link, style) == _unsupported("is not supported; remove it or replace it with <-")
Group(parts, style) == _unsupported("is not supported; remove it or replace it with <-")
Svg(parts, style) == _unsupported("is not supported; remove it or replace it with <-")
SVGDoc(parts, x, y, width, height, style) == _unsupported("is not supported; remove it or replace it with <-")
SVGElemToString(element) == _unsupported("is not supported; remove it or replace it with <-")
NodeOfRingNetwork(x, y, radius, index, count) == _unsupported("is not supported; remove it or replace it with <-")
NodesOfDirectedMultiGraph(nodes, edges, options) == _unsupported("is not supported; remove it or replace it with <-")
PointOnLine(from, to, fraction) == _unsupported("is not supported; remove it or replace it with <-")
SVGSerialize(picture, prefix, frame) == _unsupported("is not supported; remove it or replace it with <-")
====

---- MODULE GraphViz ----
DotDiGraph(graph, NodeLabel(_), EdgeLabel(_)) == _unsupported("is not supported; remove it or replace it with <-")
====

---- MODULE Statistics ----
EXTENDS Naturals
ChiSquare(expected, actual, alpha) == _unsupported("is not supported; remove it or replace it with <-")
====

---- MODULE VectorClocks ----
EXTENDS Naturals, Sequences, Functions
IsCausalOrder(log, Clock(_)) == _unsupported("is not supported; put VectorClocks.tla beside the model")
CausalOrder(log, Clock(_), Node(_), Nodes(_)) == _unsupported("is not supported; sort the log before the check")
====
