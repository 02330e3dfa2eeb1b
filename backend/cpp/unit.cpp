#include "backend/cpp/unit.h"

#include "backend/cpp/text.h"
#include "runtime/typed/constant_text.h"
#include "runtime/values/text.h"

namespace fairway::backend {
namespace {

constexpr size_t kLongestDescription = 28;

std::string describe(Value value) {
  const char* sort = value.is_immediate()  ? "Text"
                     : value.is_set()      ? "Set"
                     : value.is_sequence() ? "Tuple"
                     : is_record(value)    ? "Record"
                                           : "Function";
  if (!value.is_immediate() && !value.is_symbolic() && value.object().size == 0) return std::string("Empty") + sort;
  return sort + ("Of" + camel_case(to_short_text(value)).substr(0, kLongestDescription));
}

}  // namespace

std::string Constant::definition() const {
  const std::string parsed = "constant<" + type->text + ">(" + string_literal(typed::constant_text(value)) + ')';
  return "inline const auto " + name + " = " + parsed + ";\n";
}

Unit::Unit(const TypedProgram& program, const ModelInfo& info, const ir::Builder& builder)
    : program_(program),
      builder_(builder),
      routine_names_(name_routines(program, names_)),
      spellings_(program, builder, names_) {
  Names members;
  for (const char* type :
       {"State", "Any", "Int", "Bool", "Set", "Seq", "Map", "Array", "Bag", "Tuple", "Symbol", "Stored"})
    members.fresh(type);
  for (const auto* all : {&spellings_.enums(), &spellings_.records()}) {
    for (const Spelling* type : *all) members.fresh(type->text);
  }
  for (const Variable* variable : program.state)
    state_.push_back({members.fresh(variable->name), spellings_.stored(spellings_.of(variable->type))});
  Names enumerators;
  for (const ActionInfo& action : info.actions)
    actions_.push_back(enumerators.fresh(*action.name != '\0'          ? action.name
                                         : *action.constructor != '\0' ? action.constructor
                                                                       : "Step"));
}

std::map<const Routine*, std::string> Unit::name_routines(const TypedProgram& program, Names& names) {
  std::map<const Routine*, std::string> all;
  for (const Routine& routine : program.routines) {
    const bool is_ours = routine.name == "constant" || routine.name == "listed";
    all[&routine] = names.fresh(is_ours ? "shared_value" : routine.name);
  }
  return all;
}

const Spelling* Unit::result_of(const Routine& routine) {
  return routine.result->is_surely(Type::kBoolean) ? spellings_.truth : spellings_.of(routine.result);
}

std::string Unit::head_of(const Routine& routine, const std::vector<std::string>& parameter_names) {
  std::vector<std::string> parameters;
  if (routine.takes_current) parameters.emplace_back("const State& s");
  if (routine.takes_next) parameters.emplace_back("const State& next");
  for (size_t i = 0; i < routine.parameters.size(); ++i) {
    const std::string& type = spellings_.of(routine.parameters[i]->type)->text;
    parameters.push_back((routine.parameters[i]->kind == Variable::Kind::kLazy ? "Later<" + type + '>' : type) + ' ' +
                         parameter_names[i]);
  }
  if (routine.is_command) parameters.emplace_back("Steps& out");
  return (routine.is_command ? "void" : result_of(routine)->text) + ' ' + name_of(&routine) + '(' + joined(parameters) +
         ')';
}

const Constant& Unit::constant(Value value, const Spelling* type, const std::string& use) {
  const Constant*& known = constant_of_[{value.word(), type->text}];
  if (known != nullptr) return *known;
  const std::string_view given = builder_.constant_name(value);
  const std::string name = !use.empty() && given.empty() ? use : !given.empty() ? camel_case(given) : describe(value);
  known = &constants_.emplace_back(Constant{names_.fresh('k' + name), type, value, constants_.size()});
  return *known;
}

std::string Unit::note(Mark mark) {
  if (mark.at == nullptr) return "";
  marks_.push_back(mark);
  return kNoteStart + std::to_string(marks_.size() - 1) + kNoteEnd;
}

}  // namespace fairway::backend
