#include "frontend/pluscal/translation/labels.h"

#include <set>

namespace fairway::frontend::pluscal {
namespace {

using Kind = Statement::Kind;
using Variables = std::set<std::string>;

/// Empty if there is none.
std::string common_variable(const Variables& a, const Variables& b) {
  for (const std::string& each : a) {
    if (b.contains(each)) return each;
  }
  return "";
}

class Labeller {
 public:
  Labeller(Algorithm& algorithm, const Options& options) : algorithm_(algorithm), options_(options) {}

  void run() {
    std::vector<Routine>* order[] = {&algorithm_.procedures, &algorithm_.processes};
    if (algorithm_.has_processes) std::swap(order[0], order[1]);
    for (std::vector<Routine>* routines : order) {
      for (Routine& routine : *routines) {
        for_each_statement(routine.body, [&](const Statement& each) {
          if (each.is_labelled()) written_.insert(each.label.text);
        });
      }
    }
    for (std::vector<Routine>* routines : order) {
      for (Routine& routine : *routines) {
        routine_ = &routine;
        require(routine.body.front(), "it is the first of its body");
        Variables assigned;
        visit(routine.body, assigned, nullptr);
      }
    }
    const bool may_add = options_.adds_labels || (!algorithm_.has_processes && written_.empty());
    if (!may_add && !missing_.empty()) throw Refusal{missing_};
  }

 private:
  void require(Statement& statement, const std::string& reason, const Statement* with = nullptr) {
    if (statement.is_labelled()) return;
    if (with != nullptr) {
      refuse(statement.span, "this statement has to start a step, because " + reason +
                                 ", but a `with` is one step; move it out, and give it a label");
    }
    do statement.label = {options_.label_root + std::to_string(++count_), statement.span};
    while (written_.contains(statement.label.text));
    const std::string remedy =
        statement.macro_place.empty()
            ? "put one such as `A:` in front of it"
            : "it comes from the macro call at " + statement.macro_place + ", so label that call, or split the macro";
    missing_.push_back({statement.span, "this statement needs a label, because " + reason + "; " + remedy});
  }

  Variables assigned_by(const Statement& statement) const {
    Variables variables;
    for (const Assignment& each : statement.assignments) variables.insert(each.variable.text);
    const bool returns = statement.kind == Kind::kReturn || statement.kind == Kind::kTailCall;
    if (returns || statement.kind == Kind::kCall) variables.insert("stack");
    if (returns || (statement.kind == Kind::kCall && statement.callee.text == routine_->name())) {
      for (const Routine& procedure : algorithm_.procedures) {
        for (const Binding& each : procedure.parameters) variables.insert(each.name.text);
        for (const Binding& each : procedure.variables) variables.insert(each.name.text);
      }
    }
    return variables;
  }

  /// Starts a step at the statement if it assigns one of `earlier` again.
  void add_assigned(Statement& statement, const Variables& own, const Variables& earlier, Variables& assigned,
                    const Statement* with) {
    if (const std::string twice = common_variable(own, earlier); !twice.empty()) {
      require(statement, "the step would assign " + twice + " twice", with);
      assigned.clear();
    }
    assigned.insert(own.begin(), own.end());
  }

  /// `assigned` holds what the current step may have assigned. True if a step may end within the block.
  bool visit(Block& block, Variables& assigned, const Statement* with) {
    const Variables at_entry = assigned;
    bool has_label = false;
    const char* pending = nullptr;
    for (Statement& statement : block) {
      if (with != nullptr && statement.is_labelled())
        refuse(statement.label.span, "a `with` is one step, and cannot hold a label; keep its value in a variable");
      if (pending != nullptr) require(statement, pending, with);
      if (statement.kind == Kind::kWhile) require(statement, "it is a `while`", with);
      if (statement.is_labelled()) assigned.clear();
      pending = visit(statement, at_entry, assigned, with);
      has_label = has_label || statement.is_labelled();
    }
    return has_label || pending != nullptr;
  }

  /// Why the next statement needs a label; null if it does not.
  const char* visit(Statement& statement, const Variables& at_entry, Variables& assigned, const Statement* with) {
    Variables own;
    switch (statement.kind) {
      case Kind::kIf:
      case Kind::kEither: {
        bool ends_step = false;
        for (Block& branch : statement.blocks) {
          Variables in_branch = assigned;
          ends_step = visit(branch, in_branch, with) || ends_step;
          own.merge(in_branch);
        }
        assigned = own;
        return ends_step ? "the `if` or `either` before it holds a label, `goto`, `call` or `return`" : nullptr;
      }
      case Kind::kWhile: visit(statement.blocks[0], own, nullptr); return nullptr;
      case Kind::kWith: {
        const bool jumps = visit(statement.blocks[0], own, &statement);
        // TLC's translator also counts what was assigned where the block began, whatever labels came since.
        Variables earlier = assigned;
        if (with == nullptr) earlier.insert(at_entry.begin(), at_entry.end());
        add_assigned(statement, own, earlier, assigned, with);
        return jumps ? "the `with` before it holds a `goto`, `call` or `return`" : nullptr;
      }
      default: add_assigned(statement, assigned_by(statement), Variables(assigned), assigned, with);
    }
    const bool jumps = statement.kind == Kind::kGoto || statement.kind == Kind::kCall ||
                       statement.kind == Kind::kTailCall || statement.kind == Kind::kReturn;
    return jumps ? "it follows a `goto`, `call` or `return`" : nullptr;
  }

  Algorithm& algorithm_;
  const Options& options_;
  const Routine* routine_ = nullptr;
  std::set<std::string> written_;
  std::vector<Problem> missing_;
  int count_ = 0;
};

}  // namespace

void complete_labels(Algorithm& algorithm, const Options& options) { Labeller(algorithm, options).run(); }

}  // namespace fairway::frontend::pluscal
