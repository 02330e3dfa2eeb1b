#include "frontend/pluscal/translation/names.h"

#include <algorithm>
#include <map>

#include "runtime/report/suggestion.h"

namespace fairway::frontend::pluscal {
namespace {

using Kind = Statement::Kind;

/// In the order of renaming. Its number is the suffix once the letters of the routine's name are used up.
enum class Role { kGlobal, kLabel, kProcedure, kProcess, kProcessVariable, kProcedureVariable, kParameter };
constexpr const char* kRoleNames[] = {"variable", "label", "procedure", "process", "variable", "variable", "parameter"};

struct Symbol {
  Role role;
  std::string scope;
  std::string written;
  std::string name;
};

class Resolver {
 public:
  explicit Resolver(Algorithm& algorithm) : algorithm_(algorithm) {}

  std::vector<std::string> run() {
    declare(Role::kGlobal, "", {"pc"});
    if (!algorithm_.procedures.empty()) declare(Role::kGlobal, "", {"stack"});
    for (const Binding& each : algorithm_.variables) declare(Role::kGlobal, "", each.name);
    for (const Routine& each : algorithm_.procedures) declare(each, Role::kProcedure, Role::kProcedureVariable);
    for (const Routine& each : algorithm_.processes) declare(each, Role::kProcess, Role::kProcessVariable);
    std::vector<std::string> renamings = make_unique();
    for (const Routine& each : algorithm_.procedures) check_jumps(each, /*may_return=*/true);
    for (const Routine& each : algorithm_.processes) check_jumps(each, /*may_return=*/false);
    for (Routine& each : algorithm_.procedures) rename(each, Role::kProcedure);
    for (Routine& each : algorithm_.processes) rename(each, Role::kProcess);
    return renamings;
  }

 private:
  /// All variables of a scope share one name space.
  static std::tuple<Role, std::string, std::string> key(Role role, const std::string& scope, const std::string& name) {
    return {role >= Role::kProcessVariable ? Role::kGlobal : role, scope, name};
  }

  const Symbol* find(Role role, const std::string& scope, const std::string& name) const {
    const auto found = index_.find(key(role, scope, name));
    return found == index_.end() ? nullptr : &symbols_[found->second];
  }

  void declare(Role role, const std::string& scope, const Name& name) {
    const bool hides_global = role >= Role::kProcessVariable && find(Role::kGlobal, "", name.text) != nullptr;
    if (hides_global || find(role, scope, name.text) != nullptr) {
      const bool is_own = role != Role::kLabel && (name.text == "pc" || name.text == "stack");
      refuse(name.span, is_own ? "the translation has a variable " + name.text + " of its own; rename this one"
                               : std::string("there is a ") + kRoleNames[static_cast<int>(role)] + ' ' + name.text +
                                     " already; rename one");
    }
    if (algorithm_.uses_default_value && name.text == kDefaultValue)
      refuse(name.span, "this is the value of variables that are declared without one; use another name");
    index_[key(role, scope, name.text)] = symbols_.size();
    symbols_.push_back({role, scope, name.text, name.text});
  }

  void declare(const Routine& routine, Role role, Role of_variables) {
    if (!routine.name().empty()) declare(role, "", routine.head.name);
    for (const Binding& each : routine.variables) declare(of_variables, routine.name(), each.name);
    for (const Binding& each : routine.parameters) declare(Role::kParameter, routine.name(), each.name);
    for_each_statement(routine.body, [&](const Statement& each) {
      if (each.is_labelled()) declare(Role::kLabel, routine.name(), each.label);
    });
  }

  std::vector<std::string> make_unique() {
    std::map<std::string, int> uses;
    for (const Symbol& symbol : symbols_) ++uses[symbol.name];
    std::vector<std::string> renamings;
    for (int role = 1; role <= static_cast<int>(Role::kParameter); ++role) {
      for (Symbol& symbol : symbols_) {
        if (symbol.role != static_cast<Role>(role) || uses[symbol.name] == 1) continue;
        --uses[symbol.name];
        symbol.name += '_';
        for (size_t i = 0; uses[symbol.name] > 0; ++i)
          symbol.name += i < symbol.scope.size() ? symbol.scope[i] : static_cast<char>('0' + role);
        ++uses[symbol.name];
        renamings.push_back(std::string("The ") + kRoleNames[role] + ' ' + symbol.written +
                            (symbol.scope.empty() ? "" : " of " + symbol.scope) + " is called " + symbol.name + '.');
      }
    }
    return renamings;
  }

  std::string alternatives(Role role, const std::string& scope, const std::string& written) const {
    std::vector<std::string> known;
    for (const Symbol& symbol : symbols_) {
      if (symbol.role == role && symbol.scope == scope) known.push_back(symbol.written);
    }
    return suggestion(written, known);
  }

  void check_jumps(const Routine& routine, bool may_return) const {
    for_each_statement(routine.body, [&](const Statement& statement) {
      const std::string& target = statement.target.text;
      if ((statement.kind == Kind::kGoto || !target.empty()) && target != "Done" &&
          find(Role::kLabel, routine.name(), target) == nullptr) {
        refuse(statement.target.span,
               "there is no label " + target + " in this body" + alternatives(Role::kLabel, routine.name(), target));
      }
      if ((statement.kind == Kind::kReturn || statement.kind == Kind::kTailCall) && !may_return)
        refuse(statement.span, "only a procedure can `return`; end a process with `goto Done`");
      if (statement.kind != Kind::kCall && statement.kind != Kind::kTailCall) return;
      const Name& name = statement.callee;
      const Routine* callee = algorithm_.find_procedure(name.text);
      if (callee == nullptr)
        refuse(name.span, "there is no procedure " + name.text + alternatives(Role::kProcedure, "", name.text));
      if (callee->parameters.size() != statement.arguments.size()) {
        refuse(name.span, "the procedure " + name.text + " has " + std::to_string(callee->parameters.size()) +
                              " parameter(s), and gets " + std::to_string(statement.arguments.size()));
      }
    });
  }

  void rename(std::string& name, Role role, const std::string& scope) const {
    if (const Symbol* symbol = find(role, scope, name)) name = symbol->name;
  }

  void rename(Routine& routine, Role role) const {
    const std::string scope = routine.name();
    const auto rename_in = [&](Expression& expression) {
      expression = expression.replaced([&](Token word) {
        rename(word.text, Role::kGlobal, scope);
        return Expression({word});
      });
    };
    for (std::vector<Binding>* bindings : {&routine.parameters, &routine.variables}) {
      for (Binding& each : *bindings) {
        rename(each.name.text, Role::kGlobal, scope);
        rename_in(each.value);
      }
    }
    for_each_statement(routine.body, [&](Statement& statement) {
      rename(statement.label.text, Role::kLabel, scope);
      rename(statement.target.text, Role::kLabel, scope);
      rename(statement.callee.text, Role::kProcedure, "");
      for (Assignment& each : statement.assignments) rename(each.variable.text, Role::kGlobal, scope);
      for_each_expression(statement, rename_in);
    });
    for (std::string& label : routine.strong_labels) rename(label, Role::kLabel, scope);
    for (std::string& label : routine.unfair_labels) rename(label, Role::kLabel, scope);
    for (std::string& callee : routine.callees) rename(callee, Role::kProcedure, "");
    rename(routine.head.name.text, role, "");
  }

  Algorithm& algorithm_;
  std::vector<Symbol> symbols_;
  std::map<std::tuple<Role, std::string, std::string>, size_t> index_;
};

}  // namespace

std::vector<std::string> resolve_names(Algorithm& algorithm) { return Resolver(algorithm).run(); }

}  // namespace fairway::frontend::pluscal
