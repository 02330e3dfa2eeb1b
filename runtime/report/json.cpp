#include "runtime/report/json.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "runtime/report/text.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

/// The length of the well-formed UTF-8 sequence that starts the text with a byte above 127, or 0.
size_t sequence_length(std::string_view text) {
  const auto byte = [&](size_t index) { return static_cast<unsigned char>(text[index]); };
  const size_t length = byte(0) >= 0xF0 ? 4 : byte(0) >= 0xE0 ? 3 : 2;
  if (byte(0) < 0xC2 || byte(0) > 0xF4 || text.size() < length) return 0;
  uint32_t code = byte(0) & (0x7FU >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0U) != 0x80U) return 0;
    code = code << 6U | (byte(i) & 0x3FU);
  }
  constexpr std::array<uint32_t, 5> kLeastOfLength = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < kLeastOfLength[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

std::string escaped(unsigned char byte) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  if (byte == '"' || byte == '\\') return {'\\', static_cast<char>(byte)};
  if (byte == '\n') return "\\n";
  if (byte < ' ') return std::string("\\u00") + kDigits[byte / 16] + kDigits[byte % 16];
  return {static_cast<char>(byte)};
}

std::string boolean_json(bool truth) { return truth ? "true" : "false"; }
std::string string_or_null(const std::string& text) { return text.empty() ? "null" : json_string(text); }
std::string tagged(std::string_view tag, const std::string& json) { return JsonObject().add(tag, json).text(); }

// Unlike printf, to_chars ignores the locale.
std::string seconds_json(double seconds) {
  std::array<char, 32> digits = {};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), seconds, std::chars_format::fixed, 4).ptr};
}

std::string function_itf(Value value) {
  const Object& function = value.object();
  const auto is_reserved = [](Value key) { return text_of(key).starts_with('#'); };
  if (is_record(value) && std::ranges::none_of(function.keys.object(), is_reserved)) {
    JsonObject record;
    for (size_t i = 0; i < function.size; ++i) record.add(text_of(key_at(function, i)), to_itf(function[i]));
    return record.text();
  }
  const auto pair = [&](size_t i) { return '[' + to_itf(key_at(function, i)) + ", " + to_itf(function[i]) + ']'; };
  return tagged("#map", json_array(function.size, pair));
}

std::string fairness_json(const FairnessNote& note) {
  const bool taken = note.reason == FairnessNote::Reason::kTaken;
  return JsonObject()
      .add("name", json_string(note.name))
      .add("met", json_string(taken ? "taken" : "disabled"))
      .add("index", note.index)
      .text();
}

std::string counts_json(const std::vector<ActionCount>& counts) {
  return json_array(counts.size(), [&](size_t i) {
    JsonObject json;
    json.add("action", json_string(counts[i].name)).add("steps", counts[i].steps);
    if (counts[i].at != nullptr) json.add("file", json_string(counts[i].at->file)).add("line", counts[i].at->line);
    return json.text();
  });
}

std::string lasso_json(const Loop& loop, const std::vector<std::string>& variables, const TextStyle& style) {
  return JsonObject()
      .add("stutters", boolean_json(loop.stutters))
      .add("only_in_view", boolean_json(loop.only_in_view))
      .add("back", step_json(loop.back, variables, style))
      .add("fairness", json_array(loop.fairness.size(), [&](size_t i) { return fairness_json(loop.fairness[i]); }))
      .text();
}

JsonObject& add_evidence(JsonObject& json, const Finding& finding, const std::vector<std::string>& variables,
                         const TextStyle& style) {
  const auto step = [&](size_t i) { return step_json(finding.trace[i], variables, style); };
  return json.add("trace", json_array(finding.trace.size(), step))
      .add("loop", finding.loop ? std::to_string(finding.loop->start) : "null")
      .add("lasso", finding.loop ? lasso_json(*finding.loop, variables, style) : "null")
      .add("message", json_string(finding.message));
}

// A run that was refused or cut short has a verdict, but found nothing.
std::string violations_json(const SearchResult& result, const TextStyle& style) {
  return json_array(result.culprit.kind == Culprit::Kind::kNone ? 0 : 1 + result.further.size(), [&](size_t i) {
    const Finding& finding = i == 0 ? result : result.further[i - 1];
    JsonObject json;
    json.add("verdict", json_string(verdict_name(finding.verdict))).add("violated", string_or_null(finding.violated));
    return add_evidence(json, finding, result.variables, style).text();
  });
}

}  // namespace

std::string json_string(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text.front());
    const size_t length = byte < 0x80 ? 1 : sequence_length(text);
    if (length == 1) {
      json += escaped(byte);
    } else {
      json += length == 0 ? "\\ufffd" : text.substr(0, length);
    }
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return json + '"';
}

std::string to_itf(Value value) {
  if (value.is_integer()) return tagged("#bigint", json_string(std::to_string(value.number())));
  if (value.is_boolean()) return boolean_json(value.truth());
  if (value.is_immediate()) return json_string(text_of(value));
  if (value.is_symbolic()) return tagged("#unserializable", json_string(to_text(value)));
  const Object& object = value.object();
  if (object.kind == Kind::kFunction) return function_itf(value);
  const std::string items = json_array(object.size, [&](size_t i) { return to_itf(object[i]); });
  return object.kind == Kind::kSet ? tagged("#set", items) : items;
}

std::string step_json(const TraceStep& step, const std::vector<std::string>& variables, const TextStyle& style) {
  JsonObject state;
  for (size_t i = 0; i < step.state.size(); ++i) state.add(variables[i], to_itf(step.state[i]));
  JsonObject json;
  json.add("action", json_string(style.of_action(step)));
  json.add("name", json_string(step.action));
  json.add("arguments", json_array(step.arguments.size(), [&](size_t i) { return to_itf(step.arguments[i]); }));
  if (const ActionInfo* action = style.labelled(step))
    json.add("label", json_string(action->label)).add("process", string_or_null(action->process));
  if (step.alias.is(kNothing)) return json.add("state", state.text()).text();
  return json.add("state", to_itf(step.alias)).add("variables", state.text()).text();
}

std::string json_report(const SearchResult& result, const RunSummary& run, const TextStyle& style,
                        const JsonObject& further) {
  JsonObject seconds;
  seconds.add("translate", seconds_json(run.translate_seconds))
      .add("compile", seconds_json(run.compile_seconds))
      .add("search", seconds_json(run.search_seconds));
  std::vector<std::string> warnings = run.warnings;
  warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
  const auto warning = [&](size_t i) { return json_string(warnings[i]); };

  JsonObject json;
  json.add("verdict", json_string(verdict_name(result.verdict)))
      .add("violated", string_or_null(result.violated))
      .add("distinct", result.distinct)
      .add("generated", result.generated)
      .add("depth", result.depth)
      .add("engine", string_or_null(run.engine));
  add_evidence(json, result, result.variables, style)
      .add("warnings", json_array(warnings.size(), warning))
      .add("cut_by_constraint", result.cut_by_constraint)
      .add("cut_by_assume", result.cut_by_assume);
  if (result.continued) json.add("violations", violations_json(result, style));
  if (result.shrunk_from) json.add("shrunk_from", *result.shrunk_from);
  if (!run.instance.empty()) json.add("instance", json_string(run.instance));
  if (result.seed) json.add("seed", *result.seed);
  if (result.behaviours) json.add("behaviours", *result.behaviours);
  if (result.collision_risk) json.add("collision_risk", chance_text(*result.collision_risk));
  if (result.bytes_sent) json.add("bytes_sent", *result.bytes_sent);
  if (!result.checkpoint.empty()) json.add("checkpoint", json_string(result.checkpoint));
  if (!result.never_fired.empty()) json.add("never_fired", counts_json(result.never_fired));
  if (result.coverage) json.add("coverage", counts_json(*result.coverage));
  if (result.used_disk) json.add("used_disk", "true");
  json.add_all(further).add("seconds", seconds.text());
  return json.text() + '\n';
}

}  // namespace fairway
