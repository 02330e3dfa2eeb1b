#include "frontend/pluscal/translation/actions.h"

#include <algorithm>

#include "runtime/report/suggestion.h"

namespace fairway::frontend::pluscal {
namespace {

using Kind = Statement::Kind;

void add_assigned(const Block& block, Variables& variables) {
  for_each_statement(block, [&](const Statement& statement) {
    for (const Assignment& each : statement.assignments) variables.insert(each.variable.text);
  });
}

class ActionWriter {
 public:
  ActionWriter(const StateVariables& variables, const Expression& self, Output& out)
      : variables_(variables), self_(self), out_(out) {}

  void write(const Step& step) {
    Bullets conjuncts(out_, kAnd);
    if (std::ranges::count(variables_.all, "pc") > 0) {
      conjuncts.next() << "pc";
      if (!self_.empty()) out_ << self_.within("[", "]");
      out_.from(step.label.span) << " = \"" << step.label.text << "\"";
    }
    write(step.statements, {variables_.all.begin(), variables_.all.end()}, conjuncts);
  }

 private:
  Expression qualified(const Expression& expression) const {
    return variables_.qualified(expression, self_, assigned_);
  }

  /// Afterwards, each variable of `settled` has its next value.
  void write(const Block& block, const Variables& settled, Bullets& conjuncts) {
    for (const Statement& statement : block) write(statement, conjuncts);
    std::vector<std::string> unchanged;
    for (const std::string& variable : variables_.all) {
      if (settled.contains(variable) && assigned_.insert(variable).second) unchanged.push_back(variable);
    }
    if (conjuncts.empty()) conjuncts.next() << "TRUE";
    if (unchanged.size() == 1) conjuncts.next() << "UNCHANGED " << unchanged[0];
    if (unchanged.size() > 1) (conjuncts.next() << "UNCHANGED <<").list(unchanged) << ">>";
  }

  void write(const Statement& statement, Bullets& conjuncts) {
    if (statement.kind == Kind::kAssign) return write_assignments(statement, conjuncts);
    out_.from(statement.span);
    conjuncts.next();
    const int left = out_.column();
    const Expression expression = qualified(statement.expression);
    switch (statement.kind) {
      case Kind::kIf:
        out_ << "IF " << expression;
        return write_branches(statement,
                              [&](size_t index) { out_.line(left + 2) << (index == 0 ? "THEN " : "ELSE "); });
      case Kind::kEither: {
        Bullets choices(out_, kOr);
        return write_branches(statement, [&](size_t /*index*/) { choices.next(); });
      }
      case Kind::kWith: {
        const Binding& binding = statement.binding;
        (out_ << (binding.is_choice ? "\\E " : "LET ")).from(binding.name.span) << binding.name.text;
        out_ << (binding.is_choice ? " \\in " : " == ") << qualified(binding.value)
             << (binding.is_choice ? " :" : " IN");
        return write_branches(statement, [&](size_t /*index*/) { out_.line(left + 2); });
      }
      case Kind::kAwait: out_ << expression; return;
      case Kind::kPrint: out_ << "PrintT(" << expression << ")"; return;
      case Kind::kAssert:
        (out_ << "Assert(" << expression << ",").line(left + 7) << "\"Failure of assertion at " << statement.place;
        out_ << (statement.macro_place.empty() ? "" : " of macro called at " + statement.macro_place) << ".\")";
        return;
      default: out_ << "TRUE";
    }
  }

  void write_branches(const Statement& statement, const std::function<void(size_t index)>& open) {
    const Variables before = assigned_;
    Variables in_any;
    for (const Block& block : statement.blocks) add_assigned(block, in_any);
    for (size_t i = 0; i < statement.blocks.size(); ++i) {
      assigned_ = before;
      out_.from(statement.span);
      open(i);
      Bullets conjuncts(out_, kAnd);
      write(statement.blocks[i], in_any, conjuncts);
    }
  }

  void write_assignments(const Statement& statement, Bullets& conjuncts) {
    const std::vector<Assignment> all = sorted_assignments(statement);
    for (auto first = all.begin(); first != all.end();) {
      const auto end = std::find_if(first, all.end(),
                                    [&](const Assignment& each) { return each.variable.text != first->variable.text; });
      out_.from(first->variable.span);
      conjuncts.next();
      write_update({first, end});
      first = end;
    }
    for (const Assignment& each : all) assigned_.insert(each.variable.text);
  }

  void check(std::span<const Assignment> parts) const {
    const Name& variable = parts.back().variable;
    if (std::ranges::count(variables_.all, variable.text) == 0) {
      refuse(variable.span, variable.text + " is not a variable of the algorithm, and so cannot be assigned" +
                                suggestion(variable.text, variables_.all));
    }
    if (assigned_.contains(variable.text))
      refuse(variable.span, "this step assigns " + variable.text + " twice; put a label between the assignments");
    if (parts.size() > 1 && std::ranges::any_of(parts, &Expression::empty, &Assignment::path))
      refuse(variable.span, "this statement assigns all of " + variable.text + ", and then again; keep one assignment");
  }

  /// All assignments of one statement to one variable.
  void write_update(std::span<const Assignment> parts) {
    check(parts);
    const std::string& variable = parts[0].variable.text;
    const bool is_control = variable == "pc" || (variable == "stack" && variables_.has_stack);
    const bool is_per_process = !self_.empty() && (is_control || variables_.per_process.contains(variable));
    out_ << variable << "' = ";
    if (!is_per_process && parts[0].path.empty()) {
      out_.operand(qualified(parts[0].value));
      return;
    }
    out_ << "[" << variable << " EXCEPT ";
    const int left = out_.column();
    for (const Assignment& part : parts) {
      if (&part != parts.data()) (out_ << ",").line(left);
      out_.from(part.variable.span) << "!";
      if (is_per_process) out_ << self_.within("[", "]");
      out_ << qualified(part.path) << " = " << qualified(part.value);
    }
    out_ << "]";
  }

  const StateVariables& variables_;
  const Expression& self_;
  Output& out_;
  Variables assigned_;
};

}  // namespace

Expression StateVariables::qualified(const Expression& expression, const Expression& self,
                                     const Variables& assigned) const {
  return expression.replaced([&](const Token& word) {
    Expression result({word});
    if (assigned.contains(word.text)) result = result + Expression::made("'", word.span);
    if (self.empty() || !(word.is_own_stack || per_process.contains(word.text))) return result;
    std::vector<Token> subscript = self.within("[", "]").tokens();
    for (Token& token : subscript) token.span = word.span;
    return result + Expression(std::move(subscript));
  });
}

void write_action(const Step& step, const StateVariables& variables, const Expression& self, Output& out) {
  ActionWriter(variables, self, out).write(step);
}

}  // namespace fairway::frontend::pluscal
