#include "frontend/pluscal/translation/control.h"

#include <algorithm>

namespace fairway::frontend::pluscal {
namespace {

using Kind = Statement::Kind;

Assignment assignment(const std::string& variable, const std::string& value, Span origin) {
  return {{variable, origin}, {}, Expression::made(value, origin)};
}

Statement assign(std::vector<Assignment> assignments, Span origin) {
  return {.kind = Kind::kAssign, .span = origin, .assignments = std::move(assignments)};
}

std::string in_quotes(const std::string& text) { return '"' + text + '"'; }

Statement jump(const std::string& label, Span origin) {
  return assign({assignment("pc", in_quotes(label), origin)}, origin);
}

Assignment restore(const std::string& variable, Span origin) {
  return assignment(variable, "Head(stack)." + variable, origin);
}

bool is_true(const Expression& test) {
  const std::vector<Token>& tokens = test.tokens();
  return test.is("TRUE") || (tokens.size() == 3 && tokens[0].text == "(" && tokens[1].text == "TRUE");
}

bool is_endless_loop(const Block& body) {
  return body.size() == 1 && body[0].kind == Kind::kWhile && body[0].expression.is("TRUE");
}

Run run_from(const Block& block, Block::const_iterator first, Block::const_iterator search, const std::string& next) {
  const auto end = std::find_if(search, block.end(), [](const Statement& each) { return each.is_labelled(); });
  return {{first, end}, end == block.end() ? next : end->label.text};
}

}  // namespace

Run unlabelled_run(const Block& block, const std::string& next) {
  return run_from(block, block.begin(), block.begin(), next);
}

std::vector<Run> labelled_runs(const Block& block, const std::string& next) {
  std::vector<Run> runs;
  for (auto each = block.begin(); each != block.end(); ++each) {
    if (each->is_labelled()) runs.push_back(run_from(block, each, each + 1, next));
  }
  return runs;
}

bool holds_label(const Statement& statement) {
  bool found = false;
  for (const Block& block : statement.blocks)
    for_each_statement(block, [&](const Statement& each) { found = found || each.is_labelled(); });
  return found;
}

std::vector<Assignment> sorted_assignments(const Statement& statement) {
  std::vector<Assignment> sorted;
  for (const Assignment& each : statement.assignments) {
    const auto is_later = [&](const Assignment& other) { return other.variable.text > each.variable.text; };
    sorted.insert(std::find_if(sorted.begin(), sorted.end(), is_later), each);
  }
  return sorted;
}

ControlNeeds control_needs(const Algorithm& algorithm, const Options& options) {
  ControlNeeds needs{.pc = options.minor_version < 5 || !algorithm.procedures.empty()};
  bool jumps_to_end = options.minor_version < 5 && !algorithm.has_processes;
  for (const std::vector<Routine>* routines : {&algorithm.macros, &algorithm.procedures, &algorithm.processes}) {
    for (const Routine& routine : *routines) {
      for_each_statement(routine.body, [&](const Statement& each) {
        needs.pc = needs.pc || each.kind == Kind::kGoto;
        jumps_to_end = jumps_to_end || each.target.text == "Done";
      });
    }
  }
  for (const Routine& process : algorithm.processes) {
    const bool is_endless = is_endless_loop(process.body);
    needs.may_end = needs.may_end && (!is_endless || jumps_to_end);
    needs.pc = needs.pc || !is_endless || holds_label(process.body[0]) || !process.strong_labels.empty() ||
               !process.unfair_labels.empty();
  }
  return needs;
}

std::vector<std::string> reached_procedures(const Algorithm& algorithm, const Routine& routine) {
  const auto add = [](std::vector<std::string>& names, const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  std::vector<std::string> reached = routine.callees;
  for (const std::string& direct : routine.callees) {
    std::vector<std::string> below = {direct};
    for (size_t i = 0; i < below.size(); ++i) {
      for (const std::string& callee : algorithm.find_procedure(below[i])->callees) add(below, callee);
    }
    for (const Routine& procedure : algorithm.procedures) {
      if (std::ranges::count(below, procedure.name()) > 0) add(reached, procedure.name());
    }
  }
  return reached;
}

std::string Control::end_label() const {
  return algorithm_.find_procedure(routine_.name()) == &routine_ ? "Error" : "Done";
}

std::vector<Step> Control::steps() const {
  std::vector<Step> steps;
  add_steps(routine_.body, end_label(), steps);
  return steps;
}

void Control::add_steps(const Block& block, const std::string& next, std::vector<Step>& steps) const {
  for (const Run& run : labelled_runs(block, next)) {
    const Statement& first = run.statements.front();
    if (first.kind != Kind::kWhile) {
      steps.push_back({first.label, explicit_run(run, first.span)});
      add_inner_steps(run, steps);
      continue;
    }
    const Run inside = unlabelled_run(first.blocks[0], first.label.text);
    const Run behind = {run.statements.subspan(1), run.next};
    Block statements = explicit_run(inside, first.span);
    if (!is_true(first.expression)) {
      statements = {{.kind = Kind::kIf,
                     .span = first.span,
                     .expression = first.expression,
                     .blocks = {statements, explicit_run(behind, first.span)}}};
    }
    steps.push_back({first.label, std::move(statements)});
    add_steps(first.blocks[0], first.label.text, steps);
    add_inner_steps(inside, steps);
    if (!is_true(first.expression)) add_inner_steps(behind, steps);
  }
}

// The order of the steps is that of the disjuncts of Next, and so decides which of the shortest traces is found.
void Control::add_inner_steps(const Run& run, std::vector<Step>& steps) const {
  if (run.statements.empty()) return;
  const Statement& last = run.statements.back();
  if (last.kind == Kind::kIf) {
    for (const Block& block : last.blocks) add_steps(block, run.next, steps);
  }
  for (const Block& block : last.blocks) {
    add_inner_steps(unlabelled_run(block, run.next), steps);
    if (last.kind == Kind::kEither) add_steps(block, run.next, steps);
  }
}

Block Control::explicit_run(const Run& run, Span origin) const {
  Block block(run.statements.begin(), run.statements.end());
  if (has_pc_ && make_jumps_explicit(block, run.next)) block.push_back(jump(run.next, origin));
  return block;
}

bool Control::make_jumps_explicit(Block& block, const std::string& next) const {
  if (block.empty()) return true;
  Statement& last = block.back();
  if (holds_label(last)) {
    for (Block& branch : last.blocks) branch = explicit_run(unlabelled_run(branch, next), last.span);
    return false;
  }
  if (!last.blocks.empty()) {
    std::vector<Block*> running_on;
    for (Block& branch : last.blocks) {
      if (make_jumps_explicit(branch, next)) running_on.push_back(&branch);
    }
    if (running_on.size() == last.blocks.size()) return true;
    for (Block* branch : running_on) branch->push_back(jump(next, last.span));
    return false;
  }
  Block replacement;
  switch (last.kind) {
    case Kind::kGoto: replacement = {jump(last.target.text, last.span)}; break;
    case Kind::kCall:
    case Kind::kTailCall: replacement = call(last, last.target.text.empty() ? next : last.target.text); break;
    case Kind::kReturn: replacement = leave(last.span); break;
    default: return true;
  }
  block.pop_back();
  for (Statement& each : replacement) block.push_back(std::move(each));
  return false;
}

// A frame holds the label to return to, and the values that the callee's variables had before the call.
Block Control::call(const Statement& statement, const std::string& next) const {
  const Span origin = statement.span;
  const Routine& callee = *algorithm_.find_procedure(statement.callee.text);
  const bool is_tail = statement.kind == Kind::kTailCall;
  std::vector<Assignment> entry;
  if (!is_tail || &callee != &routine_) {
    if (is_tail) {
      for (const Binding& each : routine_.variables) entry.push_back(restore(each.name.text, origin));
    }
    std::string frame = "<<[procedure |-> " + in_quotes(callee.name()) + ",\n   pc |-> ";
    frame += is_tail ? "Head(stack).pc" : in_quotes(next);
    for (const std::vector<Binding>* bindings : {&callee.variables, &callee.parameters}) {
      for (const Binding& each : *bindings) frame += ",\n   " + each.name.text + " |-> " + each.name.text;
    }
    entry.push_back(assignment("stack", frame + "]>>\n\\o " + (is_tail ? "Tail(stack)" : "stack"), origin));
  }
  for (size_t i = 0; i < callee.parameters.size(); ++i)
    entry.push_back({{callee.parameters[i].name.text, origin}, {}, statement.arguments[i]});
  Block block = {assign(std::move(entry), origin)};
  for (const Binding& each : callee.variables)
    block.push_back(assign({{{each.name.text, origin}, {}, each.value}}, origin));
  block.push_back(jump(callee.body.front().label.text, origin));
  return block;
}

Block Control::leave(Span origin) const {
  Block block = {assign({restore("pc", origin)}, origin)};
  for (const std::vector<Binding>* bindings : {&routine_.variables, &routine_.parameters}) {
    for (const Binding& each : *bindings) block.push_back(assign({restore(each.name.text, origin)}, origin));
  }
  block.push_back(assign({assignment("stack", "Tail(stack)", origin)}, origin));
  return block;
}

}  // namespace fairway::frontend::pluscal
