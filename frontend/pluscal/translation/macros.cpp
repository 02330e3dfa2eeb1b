#include "frontend/pluscal/translation/macros.h"

#include <algorithm>

#include "runtime/report/suggestion.h"

namespace fairway::frontend::pluscal {
namespace {

/// Macros that call each other twice grow exponentially.
constexpr size_t kMostTokens = 300'000;

class Expander {
 public:
  void define(Routine& macro) {
    if (find(macro.name()) != nullptr)
      refuse(macro.head.name.span, "there is a macro " + macro.name() + " already; rename one");
    expand(macro.body);
    macros_.push_back(&macro);
  }

  void expand(Block& block) {
    Block result;
    for (Statement& statement : block) {
      for (Block& inner : statement.blocks) expand(inner);
      if (statement.kind != Statement::Kind::kMacro) {
        result.push_back(std::move(statement));
        continue;
      }
      for (Statement& each : instance(statement)) result.push_back(std::move(each));
    }
    block = std::move(result);
  }

 private:
  const Routine* find(const std::string& name) const {
    const auto found = std::ranges::find(macros_, name, &Routine::name);
    return found == macros_.end() ? nullptr : *found;
  }

  const Routine& callee(const Statement& call) const {
    const Routine* macro = find(call.callee.text);
    if (macro == nullptr) {
      std::vector<std::string> known;
      for (const Routine* each : macros_) known.push_back(each->name());
      refuse(call.span, "no macro " + call.callee.text + " is defined above, and a procedure needs `call`" +
                            suggestion(call.callee.text, known));
    }
    if (macro->parameters.size() != call.arguments.size()) {
      refuse(call.span, "the macro " + macro->name() + " has " + std::to_string(macro->parameters.size()) +
                            " parameter(s), and gets " + std::to_string(call.arguments.size()));
    }
    return *macro;
  }

  void count(size_t tokens, const Statement& call) {
    tokens_ += tokens;
    if (tokens_ > kMostTokens) refuse(call.span, "the macros expand to too much text here; use a procedure");
  }

  Block instance(const Statement& call) {
    const Routine& macro = callee(call);
    const auto argument_for = [&](const std::string& word) -> const Expression* {
      for (size_t i = 0; i < macro.parameters.size(); ++i) {
        if (macro.parameters[i].name.text == word) return &call.arguments[i];
      }
      return nullptr;
    };
    const auto substitute = [&](Expression& expression) {
      const bool is_alone = expression.tokens().size() == 1;
      count(expression.tokens().size() + 1, call);
      expression = expression.replaced([&](const Token& word) -> std::optional<Expression> {
        const Expression* argument = argument_for(word.text);
        if (argument == nullptr) return std::nullopt;
        count(argument->tokens().size(), call);
        return is_alone || argument->tokens().size() == 1 ? *argument : argument->within("(", ")");
      });
    };
    Block body = macro.body;
    for_each_statement(body, [&](Statement& statement) {
      statement.macro_place = call.place;
      for_each_expression(statement, substitute);
      for (Assignment& assignment : statement.assignments) {
        if (const Expression* argument = argument_for(assignment.variable.text)) redirect(assignment, *argument);
      }
    });
    body.front().label = call.label;
    return body;
  }

  /// With the argument `x[i]` for `v`, `v.f := 1` is `x[i].f := 1`.
  static void redirect(Assignment& assignment, const Expression& argument) {
    const std::vector<Token>& tokens = argument.tokens();
    if (tokens[0].kind != Token::Kind::kWord || (tokens.size() > 1 && tokens[1].text != "[" && tokens[1].text != ".")) {
      refuse(tokens[0].span,
             "the macro assigns to its parameter " + assignment.variable.text + "; pass a variable or a part of one");
    }
    assignment.variable = {tokens[0].text, tokens[0].span};
    assignment.path = Expression({tokens.begin() + 1, tokens.end()}) + assignment.path;
  }

  std::vector<const Routine*> macros_;
  size_t tokens_ = 0;
};

}  // namespace

void expand_macros(Algorithm& algorithm) {
  Expander expander;
  for (Routine& macro : algorithm.macros) expander.define(macro);
  for (Routine& procedure : algorithm.procedures) expander.expand(procedure.body);
  for (Routine& process : algorithm.processes) expander.expand(process.body);
}

}  // namespace fairway::frontend::pluscal
