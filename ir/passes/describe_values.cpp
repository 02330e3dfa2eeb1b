#include "ir/passes/describe_values.h"

#include <algorithm>
#include <map>

#include "ir/type.h"
#include "runtime/report/typed_text.h"

namespace fairway::ir {
namespace {

using Form = ValueFormat::Kind;

Form form_of(const Type& type) {
  switch (type.kind) {
    case Type::Kind::kDatatype: return Form::kDatatype;
    case Type::Kind::kTuple: return Form::kTuple;
    case Type::Kind::kSequence: return Form::kSequence;
    case Type::Kind::kSet: return Form::kSet;
    case Type::Kind::kMultiset: return Form::kMultiset;
    case Type::Kind::kMap: return Form::kMap;
    // As a datatype without constructors, null is written without quotes.
    default: return type.is_reference ? Form::kDatatype : type.is_character ? Form::kCharacter : Form::kPlain;
  }
}

class Formats {
 public:
  uint32_t of(const Type* type) {
    if (const auto known = numbers_.find(type); known != numbers_.end()) return known->second;
    const uint32_t number = numbers_[type] = reserve(form_of(*type), type->tag_key);
    std::vector<FormatPart> parts = parts_for(type->parts);
    for (const Constructor& constructor : type->constructors) {
      std::vector<FormatPart> fields;
      for (const Field& field : constructor.fields) fields.push_back({text_of(field.key).data(), of(field.type)});
      parts.push_back({"", fill(reserve(Form::kConstructor, constructor.name), fields)});
    }
    return fill(number, parts);
  }

  uint32_t of_tuple(const std::vector<const Type*>& types) {
    const std::vector<FormatPart> parts = parts_for(types);
    return fill(reserve(Form::kTuple, kNothing), parts);
  }

  void hand_over(ModelInfo& info, Builder& owner) && {
    info.formats = owner.keep_list(std::move(formats_));
    info.format_parts = owner.keep_list(std::move(parts_));
  }

 private:
  uint32_t reserve(Form form, Value name) {
    formats_.push_back({form, name.is_string() ? text_of(name).data() : "", 0, 0});
    return static_cast<uint32_t>(formats_.size() - 1);
  }

  uint32_t fill(uint32_t number, const std::vector<FormatPart>& parts) {
    formats_[number].first_part = static_cast<uint32_t>(parts_.size());
    formats_[number].part_count = static_cast<uint32_t>(parts.size());
    parts_.insert(parts_.end(), parts.begin(), parts.end());
    return number;
  }

  std::vector<FormatPart> parts_for(const std::vector<const Type*>& types) {
    std::vector<FormatPart> parts(types.size());
    std::ranges::transform(types, parts.begin(), [&](const Type* type) { return FormatPart{"", of(type)}; });
    return parts;
  }

  std::map<const Type*, uint32_t> numbers_;
  std::vector<ValueFormat> formats_;
  std::vector<FormatPart> parts_;
};

}  // namespace

void describe_values(const Spec& source, Program& program, Builder& builder) {
  if (source.variables.empty() || source.variables[0]->type == nullptr) return;
  Formats formats;
  std::vector<VariableInfo> variables(program.info.variables.begin(), program.info.variables.end());
  for (size_t i = 0; i < variables.size(); ++i) variables[i].format = formats.of(source.variables[i]->type);
  std::vector<ActionInfo> actions(program.info.actions.begin(), program.info.actions.end());
  for (ActionInfo& action : actions) {
    const auto typed = std::ranges::find(source.typed_actions, action.at, &TypedAction::at);
    if (typed != source.typed_actions.end()) action.format = formats.of_tuple(typed->arguments);
  }
  program.info.variables = builder.keep_list(std::move(variables));
  program.info.actions = builder.keep_list(std::move(actions));
  std::move(formats).hand_over(program.info, builder);
}

std::string typed_text(Value value, const Type& type) {
  Formats formats;
  const uint32_t format = formats.of(&type);
  Builder scratch;
  ModelInfo info;
  std::move(formats).hand_over(info, scratch);
  return fairway::typed_text(value, format, info);
}

}  // namespace fairway::ir
