#include "runtime/report/typed_text.h"

#include <algorithm>

#include "runtime/action_record.h"
#include "runtime/formats.h"
#include "runtime/library/objects.h"
#include "runtime/report/typed_itf.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

using Form = ValueFormat::Kind;

std::string listed(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ", ") + item;
  return text;
}

std::string plain_text(Value value) {
  if (value.is_boolean()) return value.truth() ? "true" : "false";
  return to_text(value);
}

std::string character_text(Value character) {
  const std::string text = quoted(text_of(character));
  return text == "\"'\"" ? "'\\''" : '\'' + text.substr(1, text.size() - 2) + '\'';
}

class Writer {
 public:
  explicit Writer(const ModelInfo& info) : info_(info) {}

  std::string write(Value value, uint32_t index) const {
    if (const int place = number_place(value); place >= 0)
      return std::string(text_of(value.object()[1 - place])) + '#' + to_text(value.object()[place]);
    if (index == kNoFormat) return plain_text(value);
    const ValueFormat& format = info_.formats[index];
    if (value.is_string() && format.kind == Form::kCharacter) return character_text(value);
    if (value.is_string() && format.kind == Form::kDatatype) return std::string(text_of(value));
    if (value.is_listed_set() && format.kind == Form::kSet) return '{' + items(value.object(), format) + '}';
    if (!value.is_function()) return plain_text(value);
    switch (format.kind) {
      case Form::kSequence: return '[' + items(value.object(), format) + ']';
      case Form::kTuple: return '(' + items(value.object(), format) + ')';
      case Form::kMultiset: return "multiset{" + entries(value.object(), format) + '}';
      case Form::kMap: return "map[" + entries(value.object(), format) + ']';
      case Form::kDatatype: return constructed(value, format);
      default: return plain_text(value);
    }
  }

  template <class Values>
  std::string items(const Values& values, const ValueFormat& format) const {
    std::vector<std::string> texts;
    for (const Value item : values) {
      texts.push_back(
          write(item, format.part_count == 0 ? kNoFormat : parts(format)[texts.size() % format.part_count].format));
    }
    return listed(texts);
  }

 private:
  List<FormatPart> parts(const ValueFormat& format) const { return parts_of(format, info_); }

  std::string entries(const Object& function, const ValueFormat& format) const {
    std::vector<std::string> texts;
    for (size_t i = 0; i < function.size; ++i) {
      const std::string key = write(key_at(function, i), parts(format)[0].format);
      if (format.kind == Form::kMap) {
        texts.push_back(key + " := " + write(function[i], parts(format)[1].format));
      } else {
        texts.insert(texts.end(), static_cast<size_t>(function[i].number()), key);
      }
    }
    return listed(texts);
  }

  std::string constructed(Value record, const ValueFormat& datatype) const {
    const ValueFormat* constructor = constructor_of(record, datatype, info_);
    if (constructor == nullptr) return to_text(record);
    std::vector<std::string> texts;
    for (const FormatPart& part : parts(*constructor)) {
      const Value value = field_named(record.object(), part.name);
      if (value.is(kNothing)) return to_text(record);
      // The name of a lone field adds little, and one that starts with `_` is not the model's own.
      const bool is_named = constructor->part_count > 1 && part.name[0] != '_';
      texts.push_back((is_named ? part.name + std::string(" := ") : "") + write(value, part.format));
    }
    return constructor->name + ('(' + listed(texts) + ')');
  }

  const ModelInfo& info_;
};

}  // namespace

std::string typed_text(Value value, uint32_t format, const ModelInfo& info) {
  return Writer(info).write(value, format);
}

TextStyle typed_style(const ModelInfo& info) {
  TextStyle style;
  for (const ActionInfo& action : info.actions) {
    if (*action.label != '\0') style.labelled_actions.push_back(action);
  }
  if (!is_typed(info)) return style;
  style.variable_text = [info](size_t variable, Value value) {
    return typed_text(value, info.variables[variable].format, info);
  };
  style.variable_itf = [info](size_t variable, Value value) {
    return typed_itf(value, info.variables[variable].format, info);
  };
  style.action_text = [info](const TraceStep& step) {
    const auto* action = std::ranges::find_if(info.actions, [&](const ActionInfo& each) {
      return each.name == step.action && is_same_place(each.at, step.at) && each.format != kNoFormat;
    });
    if (action == info.actions.end() || step.arguments.empty()) return action_text(step);
    const std::string arguments = Writer(info).items(step.arguments, info.formats[action->format]);
    return step.action.empty() ? arguments : step.action + '(' + arguments + ')';
  };
  return style;
}

}  // namespace fairway
