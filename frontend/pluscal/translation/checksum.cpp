// Both are CRC-32. That of the algorithm covers a listing of its syntax as TLA+ records, of which every blank counts.
// TLC lists the syntax after it has translated it in place, so the jumps in the branches of a step's last statement
// are explicit, and all others are as written.
#include "frontend/pluscal/translation/checksum.h"

#include <algorithm>
#include <cstdio>

#include "frontend/pluscal/translation/control.h"

namespace fairway::frontend::pluscal {
namespace {

using Kind = Statement::Kind;
using Texts = std::vector<std::string>;

/// Stands for the line breaks within an expression, which are not indented.
constexpr char kFlushBreak = '\r';

std::string crc32(std::string_view text) {
  uint32_t sum = UINT32_MAX;
  for (const char c : text) {
    sum ^= static_cast<uint8_t>(c);
    for (int bit = 0; bit < 8; ++bit) sum = sum >> 1 ^ ((sum & 1) != 0 ? 0xEDB88320 : 0);
  }
  char digits[9];
  std::snprintf(digits, sizeof digits, "%x", ~sum);
  return digits;
}

std::string in_quotes(const std::string& text) { return '"' + text + '"'; }

/// With the later lines of `text` indented by the length of `prefix`.
std::string hanging(const std::string& prefix, const std::string& text) {
  std::string result = prefix;
  for (const char c : text) {
    result += c;
    if (c == '\n') result.append(prefix.size(), ' ');
  }
  return result;
}

std::string joined(const Texts& texts, const char* separator) {
  std::string result;
  for (const std::string& text : texts) result += (&text == texts.data() ? "" : separator) + text;
  return result;
}

std::string field(const std::string& prefix, const Texts& items) {
  return hanging(prefix, hanging("<<", joined(items, ", \n")) + ">>");
}

std::string names(Texts texts) {
  for (std::string& text : texts) text = in_quotes(text);
  return "<<" + joined(texts, ", ") + ">>";
}

std::string sign(const Binding& binding) { return binding.is_choice ? R"("\\in")" : R"("=")"; }

std::string listed(const Expression& expression) {
  std::string text = "<< ";
  int line = 0;
  for (const Token& token : expression.tokens()) {
    for (; line < token.line; ++line) text += kFlushBreak;
    if (&token != expression.tokens().data()) text += ", ";
    const std::string column = "(col" + std::to_string(token.column) + ") ";
    text += token.kind == Token::Kind::kString ? R"("\"", )" + token.text + R"(, "\"")"
            : token.text == "\\/"              ? in_quotes(column + R"(\\/)")
            : token.text == "/\\"              ? in_quotes(column + R"(/\\)")
                                               : in_quotes(token.text[0] == '\\' ? '\\' + token.text : token.text);
  }
  return text + " >>";
}

Texts listed(const std::vector<Binding>& variables) {
  Texts texts;
  for (const Binding& each : variables) {
    texts.push_back("[var |-> " + in_quotes(each.name.text) + ", eqOrIn |-> " + sign(each) + ", val |-> " +
                    listed(each.value) + ']');
  }
  return texts;
}

class BodyLister {
 public:
  BodyLister(const Algorithm& algorithm, const Routine& routine, bool has_pc)
      : routine_(routine), control_(algorithm, routine, has_pc) {}

  Texts body() const { return labelled(routine_.body, control_.end_label()); }

 private:
  Texts labelled(const Block& block, const std::string& next) const {
    Texts texts;
    for (const Run& run : labelled_runs(block, next)) {
      texts.push_back("[label |-> " + in_quotes(run.statements[0].label.text) + ",\n" + field(" stmts |-> ", of(run)) +
                      ']');
    }
    return texts;
  }

  Texts of(const Run& run) const {
    Texts texts;
    for (const Statement& each : run.statements) {
      if (each.kind == Kind::kWhile) {
        texts.push_back(loop(each));
      } else if (&each != &run.statements.back() || each.blocks.empty()) {
        texts.push_back(plain(each));
      } else if (holds_label(each)) {
        texts.push_back(with_labels(each, run.next));
      } else {
        texts.push_back(plain(control_.explicit_run({{&each, 1}, run.next}, each.span).front()));
      }
    }
    return texts;
  }

  std::string loop(const Statement& statement) const {
    const Block& block = statement.blocks[0];
    return "[type    |-> \"while\", \n test    |-> " + listed(statement.expression) + ",\n" +
           field(" labDo   |-> ", labelled(block, statement.label.text)) + ",\n" +
           field(" unlabDo |-> ", of(unlabelled_run(block, statement.label.text))) + ']';
  }

  std::string with_labels(const Statement& statement, const std::string& next) const {
    const auto branch = [&](const Block& block, const char* before_label, const char* from_label) {
      const Run head = unlabelled_run(block, next);
      const Block listed_head = head.statements.empty() ? Block() : control_.explicit_run(head, statement.span);
      return field(before_label, plain(listed_head)) + ",\n" + field(from_label, labelled(block, next));
    };
    if (statement.kind == Kind::kIf) {
      return "[type      |-> \"labelIf\",\n test      |-> " + listed(statement.expression) + ",\n" +
             branch(statement.blocks[0], " unlabThen |-> ", " labThen   |-> ") + ",\n" +
             branch(statement.blocks[1], " unlabElse |-> ", " labElse   |-> ") + "]\n";
    }
    Texts clauses;
    for (const Block& block : statement.blocks)
      clauses.push_back(branch(block, "[unlabOr |-> ", " labOr   |-> ") + "]\n");
    return "[type    |-> \"labelEither\",\n" + field(" clauses |-> ", clauses) + "]\n";
  }

  Texts plain(const Block& block) const {
    Texts texts;
    for (const Statement& each : block) texts.push_back(plain(each));
    return texts;
  }

  std::string plain(const Statement& statement) const {
    const std::string expression = listed(statement.expression);
    Texts parts;
    switch (statement.kind) {
      case Kind::kAssign:
        for (const Assignment& each : sorted_assignments(statement)) {
          parts.push_back("[lhs |-> [var |-> " + in_quotes(each.variable.text) + ", sub |-> " + listed(each.path) +
                          "],\n rhs |-> " + listed(each.value) + ']');
        }
        return "[type |-> \"assignment\",\n" + field(" ass  |-> ", parts) + ']';
      case Kind::kIf:
        return "[type    |-> \"if\", \n test    |-> " + expression + ",\n" +
               field(" then |-> ", plain(statement.blocks[0])) + ",\n" +
               field(" else |-> ", plain(statement.blocks[1])) + ']';
      case Kind::kEither:
        for (const Block& block : statement.blocks) parts.push_back(field("", plain(block)));
        return "[type |-> \"either\", \n" + hanging(" ors  |-> << ", joined(parts, ", \n")) + " >>]";
      case Kind::kWith:
        return "[type   |-> \"with\", \n var    |-> " + in_quotes(statement.binding.name.text) + ",\n eqOrIn |-> " +
               sign(statement.binding) + ",\n exp    |-> " + listed(statement.binding.value) + ",\n" +
               field(" do     |-> ", plain(statement.blocks[0])) + ']';
      case Kind::kAwait: return "[type |-> \"when\", \n exp |-> " + expression + ']';
      case Kind::kPrint: return "[type |-> \"print\", \n exp |-> " + expression + ']';
      case Kind::kAssert: return "[type |-> \"assert\", \n exp |-> " + expression + ']';
      case Kind::kGoto: return "[type |-> \"goto\",  to |-> " + in_quotes(statement.target.text) + ']';
      case Kind::kReturn: return "[type |-> \"return\", from |-> " + in_quotes(routine_.name()) + ']';
      case Kind::kCall:
      case Kind::kTailCall: return call(statement);
      default: return "[type |-> \"skip\"]";
    }
  }

  std::string call(const Statement& statement) const {
    Texts arguments;
    for (const Expression& each : statement.arguments) arguments.push_back(listed(each));
    const std::string callee = ",\n to       |-> " + in_quotes(statement.callee.text) + ",\n";
    if (statement.kind == Kind::kCall && statement.target.text.empty())
      return "[type     |-> \"call\",\n returnTo |-> \"\"" + callee + field(" args     |-> ", arguments) + ']';
    const std::string head = statement.kind == Kind::kCall
                                 ? "[type     |-> \"callGoto\",\n after    |-> " + in_quotes(statement.target.text)
                                 : "[type     |-> \"callReturn\",\n from     |-> " + in_quotes(routine_.name());
    return head + callee + hanging("args     |-> ", field("", arguments) + "]\n");
  }

  const Routine& routine_;
  Control control_;
};

std::string label_marks(const Routine& routine, const Texts& callees) {
  return "minusLabels |-> " + names(routine.unfair_labels) + ", plusLabels |->" + names(routine.strong_labels) +
         ", proceduresCalled |->" + names(callees) + ",\n";
}

// Without processes, TLC notes the marks and calls of the main body as those of the last procedure.
std::string procedure_marks(const Algorithm& algorithm, Routine procedure) {
  if (algorithm.has_processes) {
    const Texts reached = reached_procedures(algorithm, procedure);
    procedure.callees.clear();
    for (const Routine& each : algorithm.procedures) {
      if (std::ranges::count(reached, each.name()) > 0) procedure.callees.push_back(each.name());
    }
  } else if (procedure.name() == algorithm.procedures.back().name()) {
    const Routine& main = algorithm.processes[0];
    std::ranges::copy(main.unfair_labels, std::back_inserter(procedure.unfair_labels));
    std::ranges::copy(main.strong_labels, std::back_inserter(procedure.strong_labels));
    for (const std::string& callee : main.callees) {
      if (std::ranges::count(procedure.callees, callee) == 0) procedure.callees.push_back(callee);
    }
  }
  return label_marks(procedure, procedure.callees);
}

std::string listed(const Algorithm& algorithm, bool has_pc) {
  const auto variables_and_body = [&](const Routine& routine) {
    return field(" decls  |-> ", listed(routine.variables)) + ",\n" +
           field(" body   |-> ", BodyLister(algorithm, routine, has_pc).body()) + ']';
  };
  Texts procedures;
  for (const Routine& procedure : algorithm.procedures) {
    procedures.push_back("[name   |-> " + in_quotes(procedure.name()) + ", \n" + procedure_marks(algorithm, procedure) +
                         field(" params |-> ", listed(procedure.parameters)) + ",\n" + variables_and_body(procedure));
  }
  const std::string name = " name  |-> " + in_quotes(algorithm.name.text) + ", \n";
  if (!algorithm.has_processes) {
    return "[type     |-> \"uniprocess\", \n" + name + field(" decls  |-> ", listed(algorithm.variables)) +
           ",\n defs   |-> " + listed(algorithm.definitions) + ",\n" + field(" prcds  |-> ", procedures) + ",\n" +
           field(" body  |-> ", BodyLister(algorithm, algorithm.processes[0], has_pc).body()) + ']';
  }
  Texts processes;
  for (const Routine& process : algorithm.processes) {
    constexpr const char* kFairness[] = {"unfair", "wf", "sf"};
    processes.push_back("[name   |-> " + in_quotes(process.name()) + ",\n fairness |-> " +
                        in_quotes(kFairness[static_cast<int>(process.fairness)]) + ", " +
                        label_marks(process, reached_procedures(algorithm, process)) + " eqOrIn |-> " +
                        sign(process.head) + ",\n id     |-> " + listed(process.head.value) + ",\n" +
                        variables_and_body(process));
  }
  return "[type    |-> \"multiprocess\", \n" + name + field(" decls |-> ", listed(algorithm.variables)) +
         ",\n defs  |-> " + listed(algorithm.definitions) + ",\n" + field(" prcds |-> ", procedures) + ",\n" +
         field(" procs |-> ", processes) + ']';
}

}  // namespace

std::string translation_checksum(std::string_view text) {
  std::string joined_lines(text);
  std::erase(joined_lines, '\n');
  return crc32(joined_lines);
}

std::string algorithm_checksum(const Algorithm& algorithm, bool has_pc) {
  if (algorithm.is_fair) return crc32("fair");
  std::string listing = listed(algorithm, has_pc);
  std::ranges::replace(listing, kFlushBreak, '\n');
  return crc32(listing);
}

}  // namespace fairway::frontend::pluscal
