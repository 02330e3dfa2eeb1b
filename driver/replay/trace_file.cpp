#include "driver/replay/trace_file.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <set>

#include "driver/files.h"
#include "runtime/console/failure.h"
#include "runtime/error.h"
#include "runtime/formats.h"
#include "runtime/library/input.h"
#include "runtime/values/construct.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway::driver {
namespace {

class TraceFile {
 public:
  TraceFile(const std::string& path, const ModelInfo& model) : path_(path), model_(model) {}

  SavedTrace read(std::vector<std::string>& warnings) {
    const Value file = parse();
    const bool is_itf = !member(file, "states").is(kNothing);
    SavedTrace trace;
    for (const Value step : array(member(file, is_itf ? "states" : "trace"), "a list 'states' or 'trace'")) {
      const Value action = member(is_itf ? member(step, "#meta") : step, "action");
      // Under an ALIAS, `state` is the alias.
      const char* key = member(step, "variables").is(kNothing) ? "state" : "variables";
      trace.steps.push_back(
          {action.is_string() ? std::string(text_of(action)) : "", values(is_itf ? step : member(step, key))});
    }
    if (trace.steps.empty()) refuse("it has no state; save it from a run that shows a trace");
    if (const Value loop = member(file, "loop"); !loop.is(kNothing) && !loop.is_listed_set()) {
      trace.loop = loop.is_integer() ? static_cast<size_t>(loop.number()) : SIZE_MAX;
      if (*trace.loop >= trace.steps.size()) refuse("its 'loop' is not the index of a state");
    }
    if (missing_.size() == model_.variables.size())
      refuse("it has none of the variables of " + std::string(model_.name));
    if (!missing_.empty())
      warnings.push_back("the trace lacks " + llvm::join(missing_, ", ") + ", which may so take any value");
    if (!unknown_.empty())
      warnings.push_back("the model lacks the trace's " + llvm::join(unknown_, ", ") + ", which is left out");
    return trace;
  }

 private:
  [[noreturn]] void refuse(const std::string& problem) const {
    throw Failure(Verdict::kConfigRefused, "error: cannot replay " + path_ + ": " + problem);
  }
  [[noreturn]] void expected(const std::string& what) const {
    refuse("expected " + what + ", as --itf or --json writes it");
  }

  Value parse() const {
    if (!is_file(path_)) refuse("there is no such file");
    try {
      return read_any_json(path_.c_str());
    } catch (const EvalError& error) {
      refuse(error.what());
    }
  }

  static Value member(Value object, std::string_view name) {
    return object.is_function() ? field_named(object.object(), name) : kNothing;
  }

  const Object& array(Value json, const char* what) const {
    if (!json.is_sequence()) expected(what);
    return json.object();
  }

  std::vector<Value> values(Value state) {
    if (!is_record(state)) expected("an object of variables for each state");
    std::vector<Value> found;
    for (const VariableInfo& variable : model_.variables) {
      const ArenaScope temporaries;
      const Value saved = member(state, variable.name);
      if (saved.is(kNothing)) missing_.insert(variable.name);
      found.push_back(saved.is(kNothing) ? kNothing : intern(value(saved)));
    }
    for (const Value key : state.object().keys.object()) {
      const std::string_view name = text_of(key);
      const auto has_name = [&](const VariableInfo& variable) { return name == variable.name; };
      if (!name.starts_with('#') && std::ranges::none_of(model_.variables, has_name)) unknown_.emplace(name);
    }
    return found;
  }

  std::vector<Value> items(const Object& list) const {
    std::vector<Value> all;
    for (const Value item : list) all.push_back(value(item));
    return all;
  }

  Value value(Value json) const {
    if (json.is_immediate()) return json;
    if (json.is_listed_set()) expected("a value in place of null or a fraction");
    if (const Value digits = member(json, "#bigint"); digits.is_string()) {
      int64_t number = 0;
      if (llvm::StringRef(text_of(digits)).getAsInteger(10, number) || !Value::fits(number))
        expected("an integer of at most 62 bits");
      return Value::integer(number);
    }
    if (const Value text = member(json, "#unserializable"); text.is_string()) return text;
    if (const Value parts = member(json, "#tup"); parts.is_sequence()) return value(parts);
    if (const Value pairs = member(json, "#map"); pairs.is_sequence()) return map(pairs.object());
    const Value elements = member(json, "#set");
    const std::vector<Value> all = items(elements.is_sequence() ? elements.object() : json.object());
    if (elements.is_sequence()) return make_set({all.data(), all.size()});
    return make_object(json.object().kind, {all.data(), all.size()}, json.object().keys);
  }

  Value map(const Object& pairs) const {
    std::vector<Value> keys;
    std::vector<Value> results;
    for (const Value pair : pairs) {
      if (!pair.is_sequence() || pair.object().size != 2) expected("a key and a value in each pair of a #map");
      keys.push_back(value(pair.object()[0]));
      results.push_back(value(pair.object()[1]));
    }
    return make_function({keys.data(), keys.size()}, {results.data(), results.size()});
  }

  const std::string& path_;
  const ModelInfo& model_;
  std::set<std::string> missing_;
  std::set<std::string> unknown_;
};

}  // namespace

SavedTrace read_trace_file(const std::string& path, const ModelInfo& model, std::vector<std::string>& warnings) {
  return TraceFile(path, model).read(warnings);
}

}  // namespace fairway::driver
