Modules that read and write files, and run programs.

---- MODULE Json ----
ToJson(value) == _to_json(value)
ToJsonArray(value) == _to_json_array(value)
ToJsonObject(value) == _to_json_object(value)
JsonSerialize(path, value) ==
  IF _is_function(value) THEN _write_whole_file(path, _to_json(value))
  ELSE _unsupported("JsonSerialize takes a sequence or a record")
JsonDeserialize(path) == _read_json(path)
ndJsonSerialize(path, values) == _write_whole_file(path, _to_json_lines(values))
ndJsonDeserialize(path) == _read_json_lines(path)
====

---- MODULE IOUtils ----
IOSerialize(value, path, compress) == _write_binary_value(value, path, compress)
IODeserialize(path, compressed) == _read_binary_value(path, compressed)
Serialize(value, path, options) ==
  CASE options.format = "TXT" -> _write_text(value, path, options)
    [] options.format = "NDJSON" ->
         LET outcome == _write_text(_to_json_lines(value), path, options)
         IN outcome.exitValue = 0 \/ _unsupported("Serialize cannot write this file")
    [] OTHER -> _unsupported("Serialize has the formats TXT and NDJSON")
Deserialize(path, options) ==
  IF options.format = "TXT" THEN _read_text(path, options) ELSE _unsupported("Deserialize has only the format TXT")
IOEnvExec(env, command) == _read_command_output(env, command)
IOExec(command) == IOEnvExec(<<>>, command)
IOEnvExecTemplate(env, command, values) == IOEnvExec(env, _filled_templates(command, values))
IOExecTemplate(command, values) == IOEnvExecTemplate(<<>>, command, values)
IOEnv == _read_environment
atoi(text) == _parse_integer(text)
zeroPadN(number, width) ==
  LET digits == _value_to_string(number)
  IN _flattened(_append([i \in _range(1, _subtract(width, _length(digits))) |-> "0"], digits))
====

---- MODULE CSV ----
CSVWrite(format, values, path) == _write_csv_line(format, values, path)
CSVWriteRecord(record, separator, headers, path) == _write_csv_record(record, separator, headers, path)
CSVRead(columns, separator, path) == _read_csv(columns, separator, path)
CSVRecords(path) == _read_line_count(path)
====

---- MODULE Statistics ----
EXTENDS Naturals
ChiSquare(expected, actual, alpha) == _fits_distribution(expected, actual, alpha)
====

---- MODULE VectorClocks ----
EXTENDS Naturals, Sequences, Functions
LOCAL INSTANCE TLC
LOCAL Time(clock, node) == IF node \in DOMAIN clock THEN clock[node] ELSE 0

\* No entry's clock is covered by that of an earlier entry.
IsCausalOrder(log, Clock(_)) ==
  LET clocks == [i \in DOMAIN log |-> Clock(log[i])]
  IN \A later \in DOMAIN log : \A earlier \in 1..(later - 1) :
       \E node \in DOMAIN clocks[later] : clocks[later][node] > Time(clocks[earlier], node)

\* An event has seen more events than any that led to it.
CausalOrder(log, Clock(_), Node(_), Nodes(_)) ==
  LET seen == [i \in DOMAIN log |-> LET clock == Clock(log[i]) IN SumFunctionOnSet(clock, Nodes(clock))]
      order == SortSeq([i \in DOMAIN log |-> i], LAMBDA i, j : seen[i] < seen[j])
  IN [i \in DOMAIN log |-> log[order[i]]]
====
