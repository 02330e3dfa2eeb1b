#include "backend/types/typed_program.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

#include "runtime/values/compare.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway::backend {
namespace {

bool are_all_in(const auto& elements, Value set) {
  return std::ranges::all_of(elements, [&](Value element) { return position(set.object(), element) >= 0; });
}

bool ranges_within(const Variable* variable, Value set, std::set<const Variable*>& seen) {
  if (!seen.insert(variable).second) return true;
  return !variable->is_unbounded && !variable->is_of_state() &&
         std::ranges::all_of(variable->ranges, [&](Value range) { return are_all_in(range.object(), set); }) &&
         std::ranges::all_of(variable->givers, [&](const Variable* giver) { return ranges_within(giver, set, seen); });
}

class TypePrinter {
 public:
  std::string text(const Type* type) {
    if (type == nullptr) return "any";
    if (std::ranges::count(open_, type) != 0 || open_.size() > kDeepest)
      return type->declared_name.empty() ? "…" : type->declared_name;
    open_.push_back(type);
    std::vector<std::string> choices;
    if ((type->sorts & Type::kBoolean) != 0) choices.emplace_back("bool");
    if ((type->sorts & Type::kInteger) != 0) choices.emplace_back("int");
    for (const Value symbol : type->symbols) choices.push_back(to_text(symbol));
    if ((type->sorts & Type::kString) != 0 && type->symbols.empty()) choices.emplace_back("string");
    if ((type->sorts & Type::kSet) != 0) choices.push_back("set<" + text(type->element) + '>');
    if ((type->sorts & Type::kFunction) != 0) choices.push_back(function(*type));
    if (type->is_loose || choices.empty()) choices.emplace_back("any");
    open_.pop_back();
    return llvm::join(choices, " | ");
  }

 private:
  static constexpr size_t kDeepest = 6;

  std::string function(const Type& type) {
    std::vector<std::string> fields;
    for (const auto& [key, field] : type.fields)
      fields.push_back((key.is_string() ? std::string(text_of(key)) + ": " : "") + text(field));
    if (!fields.empty())
      return (type.is_tuple()      ? "tuple("
              : type.domain_varies ? "variant("
                                   : "record(") +
             llvm::join(fields, ", ") + ')';
    if (type.is_bag) return "bag<" + text(type.key) + '>';
    if (type.has_fixed_domain()) return "array<" + to_short_text(*type.domain) + ", " + text(type.value) + '>';
    return type.is_sequence ? "seq<" + text(type.value) + '>' : "map<" + text(type.key) + ", " + text(type.value) + '>';
  }

  std::vector<const Type*> open_;
};

}  // namespace

bool is_surely_in(const Term& term, Value set) {
  if (term.is_literal()) return position(set.object(), term.source->value) >= 0;
  if (term.type->is_surely(Type::kModelValue) && are_all_in(term.type->symbols, set)) return true;
  std::set<const Variable*> seen;
  return term.op() == ir::Op::kRef && ranges_within(term.variable, set, seen);
}

std::string print(const Type* type) { return TypePrinter().text(type); }

std::string print(const TypedProgram& program) {
  std::string text;
  for (const Variable* variable : program.state) text += variable->name + ": " + print(variable->type) + '\n';
  for (const Routine& routine : program.routines) {
    if (routine.parameters.empty() && routine.is_command) continue;
    std::vector<std::string> parameters;
    for (const Variable* parameter : routine.parameters)
      parameters.push_back(parameter->name + ": " + print(parameter->type));
    text += routine.name + '(' + llvm::join(parameters, ", ") + ')' +
            (routine.is_command ? "" : ": " + print(routine.result)) + '\n';
  }
  return text;
}

std::vector<std::string> verify(const TypedProgram& program) {
  std::vector<std::string> faults;
  for (const Term& term : program.terms) {
    const auto require = [&](bool holds, const char* what) {
      if (!holds) faults.push_back(std::string(ir::info(term.op()).name) + ": " + what);
    };
    require(term.type == nullptr || term.type->merged_into == nullptr, "its type is not final");
    if (term.op() == ir::Op::kRef) require(term.type == term.variable->type, "its type is not its variable's");
    if (term.op() == ir::Op::kEqual) require(term[0].type == term[1].type, "its operands' types differ");
    if (term.op() != ir::Op::kCall) continue;
    require(term.type == term.callee->result, "its type is not its callee's");
    require(std::ranges::equal(term.args, term.callee->parameters, {}, &Term::type, &Variable::type),
            "its arguments' types are not the parameters'");
  }
  return faults;
}

}  // namespace fairway::backend
