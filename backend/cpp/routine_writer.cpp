#include "backend/cpp/routine_writer.h"

#include <algorithm>

#include "backend/cpp/expression_writer.h"
#include "backend/cpp/text.h"

namespace fairway::backend {
namespace {

using ir::Op;

/// Where a command goes on in just one way, without a loop or a call; otherwise null.
const Term* straight_to_yield(const Term* command) {
  while (command->op() == Op::kGuard || command->op() == Op::kLet || command->op() == Op::kAssign)
    command = &command->body();
  return command->op() == Op::kYield ? command : nullptr;
}

/// Commands, as statements that add states to `out`. Each ends its function or lambda, so a false guard can return.
class CommandWriter {
 public:
  CommandWriter(Unit& unit, Scope& scope, ExpressionWriter& writer, bool has_current)
      : unit_(unit), scope_(scope), writer_(writer), has_current_(has_current) {}

  std::string statements(const Term& command) {
    const size_t outer = scope_.open_block();
    std::string text;
    std::set<const Variable*> assigned;
    const Term* rest = &command;
    for (;; rest = &rest->body()) {
      if (rest->op() == Op::kGuard) {
        text += "if (" + continued(writer_.negated((*rest)[0]).text, 2) + ") return;\n";
      } else if (rest->op() == Op::kNamed) {
        text += name(*rest);
      } else if (rest->op() == Op::kLet || rest->op() == Op::kAssign) {
        text += assignment(*rest, assigned);
      } else {
        break;
      }
    }
    text += rest->op() == Op::kYield ? yield(*rest, assigned) : ending(*rest);
    scope_.close_block(outer);
    return text;
  }

 private:
  std::string name(const Term& named) {
    const std::string& action = unit_.actions()[static_cast<size_t>(named.source->value.number())];
    std::vector<std::string> arguments;
    for (size_t i = 0; i + 1 < named.args.size(); ++i) {
      const bool is_free =
          named[i].is_literal() || (named[i].op() == Op::kRef && named[i].variable->kind != Variable::Kind::kLazy);
      const Code argument = is_free ? writer_.code(named[i]) : writer_.exactly(named[i], unit_.spellings().any);
      arguments.push_back(is_free ? argument.text : "out.is_naming() ? " + argument.at(Code::kOr) + " : 0");
    }
    return "const auto " + scope_.temporary("step") + " = " + scope_.use_reference("out") +
           ".as_action(Action::" + action + (arguments.empty() ? "" : ", {" + joined(arguments) + '}') + ");\n";
  }

  std::string start_state() {
    return has_current_ ? "State next = " + scope_.use_reference("s") + ";\n" : "State next;\n";
  }

  std::string set_variable(size_t index, const Term& value) {
    const Spelling::Member& member = unit_.state()[index];
    if (!has_current_ && value.is_literal()) writer_.literal(value, "Initial" + camel_case(member.name));
    return "next." + member.name + " = " + writer_.code(value, member.type).text + ";\n";
  }

  // A variable that only goes into the new state is written there at once.
  std::string assignment(const Term& term, std::set<const Variable*>& assigned) {
    const Term* yield = term.op() == Op::kAssign && term.variable->uses == 1 ? straight_to_yield(&term) : nullptr;
    for (size_t i = 0; yield != nullptr && i < yield->args.size(); ++i) {
      if ((*yield)[i].op() != Op::kRef || (*yield)[i].variable != term.variable) continue;
      const std::string start = assigned.empty() ? start_state() : "";
      assigned.insert(term.variable);
      return start + set_variable(i, term[0]);
    }
    return writer_.definition(term);
  }

  std::string yield(const Term& term, const std::set<const Variable*>& assigned) {
    std::string text = assigned.empty() ? start_state() : "";
    for (size_t i = 0; i < term.args.size(); ++i) {
      const Variable* variable = term[i].op() == Op::kRef ? term[i].variable : nullptr;
      if (variable != unit_.program().state[i] && !assigned.contains(variable)) text += set_variable(i, term[i]);
    }
    return text + scope_.use_reference("out") + ".add(next);\n";
  }

  std::string lambda(const Term& body, const Variable* parameter = nullptr, const Spelling* type = nullptr) {
    scope_.open_lambda();
    const std::string head = parameter != nullptr ? '(' + type->text + ' ' + scope_.declare(parameter, type) + ')' : "";
    const std::string text = statements(body);
    return block(scope_.close_lambda() + head, text);
  }

  std::string ending(const Term& term) {
    switch (term.op()) {
      case Op::kCall: return writer_.call(term) + ";\n";
      case Op::kIf: {
        const std::string head = "if (" + continued(writer_.test(term[0]).text, 2) + ')';
        const std::string then = tall_block(head, statements(term[1]));
        const std::string otherwise = statements(term[2]);
        return (otherwise.empty() ? then : tall_block(then + " else", otherwise)) + '\n';
      }
      case Op::kChoose: {
        const Code set = writer_.receiver(term[0], unit_.spellings().set);
        const std::string note = writer_.note(term[0], typed::Doing::kLoop);
        return scope_.use_reference("out") + ".for_each(" + note + set.text + ", " +
               lambda(term.body(), term.variable, set.type->item) + note + ");\n";
      }
      case Op::kBranch: {
        std::string text;
        for (const Term* arm : term.args) text += scope_.use_reference("out") + ".branch(" + lambda(*arm) + ");\n";
        return text;
      }
      default: return writer_.code(term).text + ";\n";
    }
  }

  Unit& unit_;
  Scope& scope_;
  ExpressionWriter& writer_;
  bool has_current_;
};

}  // namespace

WrittenRoutine write_routine(const Routine& routine, Unit& unit, ir::Facts& facts) {
  Scope scope(unit.names());
  ExpressionWriter writer(unit, scope, facts, routine.is_recursive);
  std::vector<std::string> names;
  for (const Variable* parameter : routine.parameters)
    names.push_back(scope.declare(parameter, unit.spellings().of(parameter->type)));
  const std::string head = unit.head_of(routine, names);

  std::string body;
  if (routine.is_recursive)
    body = "const fairway::RecursiveCall depth(here()" + unit.note({routine.at, typed::Doing::kOther, true}) + ");\n";
  if (routine.is_command) {
    body += CommandWriter(unit, scope, writer, routine.takes_current).statements(*routine.body);
  } else if (routine.is_constant) {
    const Spelling* type = unit.spellings().of(routine.result);
    const std::string value = "once<" + type->text + ">(" +
                              tall_block("[]() -> Any", writer.returning(*routine.body, unit.spellings().any)) + ')';
    body += "return " + (unit.result_of(routine) == type ? value : "bool(" + value + ')') + ";\n";
  } else {
    body += writer.returning(*routine.body, unit.result_of(routine));
  }
  return {&routine, head + ";\n", tall_block(head, body) + '\n', writer.callees(), writer.constants()};
}

}  // namespace fairway::backend
