#include "frontend/pluscal/translation/specification.h"

#include "frontend/pluscal/translation/actions.h"

namespace fairway::frontend::pluscal {
namespace {

class Writer {
 public:
  Writer(const Algorithm& algorithm, const Options& options)
      : algorithm_(algorithm), options_(options), needs_(control_needs(algorithm, options)) {}

  Translation write(const std::vector<std::string>& comments) && {
    out_.from(algorithm_.name.span);
    for (const std::string& comment : comments) out_ << "\\* " << comment << "\n";
    write_declarations();
    if (algorithm_.has_processes) write_process_set();
    write_init();
    for (const Routine& procedure : algorithm_.procedures) write_routine(procedure, algorithm_.has_processes);
    for (const Routine& process : algorithm_.processes) write_routine(process, process.head.is_choice);
    const std::string all_done =
        algorithm_.has_processes ? "\\A self \\in ProcSet : pc[self] = \"Done\"" : "pc = \"Done\"";
    if (has_terminating()) {
      out_ << "\n\\* An algorithm that has ended is not in a deadlock.";
      (define("Terminating") << "/\\ " << all_done).line(2) << "/\\ UNCHANGED vars\n";
    }
    if (needs_.pc || algorithm_.has_processes) write_next();
    write_spec();
    if (needs_.may_end) define("Termination") << "<>(" << all_done << ")\n";
    return {.tla = std::move(out_).take(), .steps = std::move(origins_)};
  }

 private:
  bool has_terminating() const { return needs_.may_end && !options_.omits_terminating; }
  static Expression self_of(const Routine& routine) { return Expression::made("self", routine.head.name.span); }

  Output& define(const std::string& heading, Span origin) {
    return (out_.from(origin).line() << heading << " ==").line(2);
  }
  Output& define(const std::string& heading) { return define(heading, algorithm_.name.span); }

  void declare(const std::vector<Name>& names) {
    if (names.empty()) return;
    out_ << (names.size() == 1 ? "VARIABLE " : "VARIABLES ");
    const int left = out_.column();
    for (const Name& name : names) {
      if (&name != names.data()) (out_ << ",").column() + std::ssize(name.text) > 76 ? out_.line(left) : out_ << " ";
      out_.from(name.span) << name.text;
      variables_.all.push_back(name.text);
    }
    out_.line();
  }

  // The definitions of `define` see the global variables only.
  void write_declarations() {
    if (algorithm_.uses_default_value) out_ << "CONSTANT " << kDefaultValue << "\n";
    std::vector<Name> names;
    if (needs_.pc) names.push_back({"pc", algorithm_.name.span});
    for (const Binding& each : algorithm_.variables) names.push_back(each.name);
    variables_.has_stack = !algorithm_.procedures.empty();
    if (variables_.has_stack) names.push_back({"stack", algorithm_.name.span});
    if (!algorithm_.definitions.empty()) {
      declare(names);
      names.clear();
      out_.line() << algorithm_.definitions << "\n\n";
    }
    const auto add_locals = [&](const std::vector<Binding>& locals, bool are_per_process) {
      for (const Binding& each : locals) {
        names.push_back(each.name);
        if (are_per_process) variables_.per_process.insert(each.name.text);
      }
    };
    for (const Routine& procedure : algorithm_.procedures) {
      add_locals(procedure.parameters, true);
      add_locals(procedure.variables, true);
    }
    for (const Routine& process : algorithm_.processes) add_locals(process.variables, process.head.is_choice);
    declare(names);
    if (variables_.all.empty()) refuse(algorithm_.name.span, "this algorithm has no state; declare a variable");
    if (!names.empty()) out_.line();
    (out_.from(algorithm_.name.span) << "vars == <<").list(variables_.all) << ">>\n";
  }

  void write_process_set() {
    out_.line() << "ProcSet == ";
    for (const Routine& process : algorithm_.processes) {
      if (&process != algorithm_.processes.data()) out_ << " \\cup ";
      out_ << (process.head.is_choice ? process.head.value.within("(", ")") : process.head.value.within("{", "}"));
    }
    out_.line();
  }

  /// `owners` is the set of processes that each have the variable; empty if there is one value.
  void write_initial_value(const Binding& variable, const Expression& owners, Bullets& conjuncts) {
    const Span origin = variable.name.span;
    out_.from(origin);
    conjuncts.next() << variable.name.text << (variable.is_choice ? " \\in " : " = ");
    if (owners.empty()) {
      out_.operand(variable.value);
    } else if (variable.is_choice) {
      const Expression anyone =
          Expression::made("CHOOSE self \\in", origin) + owners.within("(", ")") + Expression::made(": TRUE", origin);
      out_ << "[" << owners << " -> " << variables_.qualified(variable.value, anyone) << "]";
    } else {
      const Expression self = Expression::made("self", origin);
      out_ << "[self \\in " << owners << " |-> " << variables_.qualified(variable.value, self) << "]";
    }
  }

  void write_init() {
    const Span origin = algorithm_.name.span;
    const Expression everyone = algorithm_.has_processes ? Expression::made("ProcSet", origin) : Expression();
    Bullets conjuncts(define("Init"), kAnd);
    for (const Binding& each : algorithm_.variables) write_initial_value(each, {}, conjuncts);
    for (const Routine& procedure : algorithm_.procedures) {
      for (const Binding& each : procedure.parameters) write_initial_value(each, everyone, conjuncts);
      for (const Binding& each : procedure.variables) write_initial_value(each, everyone, conjuncts);
    }
    for (const Routine& process : algorithm_.processes) {
      for (const Binding& each : process.variables)
        write_initial_value(each, process.head.is_choice ? process.head.value : Expression(), conjuncts);
    }
    if (variables_.has_stack)
      write_initial_value({{"stack", origin}, false, Expression::made("<<>>", origin)}, everyone, conjuncts);
    const auto start = [](const Routine& process) { return '"' + process.body.front().label.text + '"'; };
    if (needs_.pc && algorithm_.processes.size() == 1) {
      write_initial_value({{"pc", origin}, false, Expression::made(start(algorithm_.processes[0]), origin)}, everyone,
                          conjuncts);
    } else if (needs_.pc) {
      out_.from(origin);
      const int left = (conjuncts.next() << "pc = [self \\in ProcSet |-> ").column();
      for (const Routine& process : algorithm_.processes) {
        out_.from(process.head.name.span);
        &process == algorithm_.processes.data() ? out_ << "CASE " : out_.line(left + 2) << "[] ";
        (out_ << (process.head.is_choice ? "self \\in " : "self = ")).operand(process.head.value)
            << " -> " << start(process);
      }
      out_ << "]";
    }
    out_.line();
  }

  void write_routine(const Routine& routine, bool takes_self) {
    const std::string argument = takes_self ? "(self)" : "";
    const Expression self = takes_self ? self_of(routine) : routine.head.value;
    const std::vector<Step> steps = Control(algorithm_, routine, needs_.pc).steps();
    for (const Step& step : steps) {
      const std::string name = needs_.pc ? step.label.text : routine.name().empty() ? "Next" : routine.name();
      origins_[name] = {routine.name(), step.label.text};
      write_action(step, variables_, self, define(name + argument, step.label.span));
      out_.line();
      if (routine.name().empty()) main_steps_.push_back(step.label);
    }
    if (!needs_.pc || routine.name().empty()) return;
    Bullets choices(define(routine.name() + argument, routine.head.name.span), kOr);
    for (const Step& step : steps) choices.next().from(step.label.span) << step.label.text << argument;
    out_.line();
  }

  void write_next() {
    Bullets choices(define("Next"), kOr);
    const auto add = [&](const Name& name) { choices.next().from(name.span) << name.text; };
    if (!algorithm_.has_processes) {
      for (const Routine& procedure : algorithm_.procedures) add(procedure.head.name);
      for (const Name& label : main_steps_) add(label);
    } else {
      for (const Routine& process : algorithm_.processes) {
        if (!process.head.is_choice) add(process.head.name);
      }
      if (!algorithm_.procedures.empty()) {
        Bullets procedures(choices.next() << "\\E self \\in ProcSet : ", kOr);
        for (const Routine& each : algorithm_.procedures)
          procedures.next().from(each.head.name.span) << each.name() << "(self)";
      }
      for (const Routine& process : algorithm_.processes) {
        if (!process.head.is_choice) continue;
        (choices.next() << "\\E self \\in " << process.head.value << " : ").from(process.head.name.span);
        out_ << process.name() << "(self)";
      }
    }
    if (has_terminating()) add({"Terminating", algorithm_.name.span});
    out_.line();
  }

  void write_spec() {
    Bullets conjuncts(define("Spec"), kAnd);
    conjuncts.next() << "Init";
    conjuncts.next() << "[][Next]_vars";
    if (options_.fairness != "nof") {
      if (algorithm_.is_fair || options_.fairness == "wfNext" ||
          (!algorithm_.has_processes && !options_.fairness.empty()))
        conjuncts.next() << "WF_vars(Next)";
      for (const Routine& process : algorithm_.processes) {
        if (algorithm_.has_processes && process.fairness != Fairness::kNone) write_fairness(process, conjuncts);
      }
    }
    out_.line();
  }

  void write_fairness(const Routine& process, Bullets& conjuncts) {
    const Binding& head = process.head;
    out_.from(head.name.span);
    const bool binds_self = head.is_choice || head.value.lines() > 1;
    const Expression self = binds_self ? self_of(process) : head.value;
    std::optional<Bullets> inner;
    if (binds_self) {
      const int left = conjuncts.next().column();
      out_ << (head.is_choice ? "\\A self \\in " : "LET self == ") << head.value << (head.is_choice ? " :" : " IN");
      inner.emplace(out_.line(left + 2), kAnd);
    }
    Bullets& conditions = binds_self ? *inner : conjuncts;
    write_conditions(process, process.fairness, self, head.is_choice, conditions);
    for (const std::string& name : reached_procedures(algorithm_, process))
      write_conditions(*algorithm_.find_procedure(name), process.fairness, self, true, conditions);
  }

  void write_conditions(const Routine& routine, Fairness fairness, const Expression& self, bool takes_self,
                        Bullets& conditions) {
    const Expression argument = takes_self ? self.within("(", ")") : Expression();
    out_.from(routine.head.name.span);
    conditions.next() << (fairness == Fairness::kWeak ? "WF_vars(" : "SF_vars(");
    std::vector<std::string> unfair;
    for (const std::string& label : routine.unfair_labels) unfair.push_back('"' + label + '"');
    if (unfair.size() == 1) out_ << "pc" << self.within("[", "]") << " # " << unfair[0] << " /\\ ";
    if (unfair.size() > 1) (out_ << "pc" << self.within("[", "]") << " \\notin {").list(unfair) << "} /\\ ";
    out_ << routine.name() << argument << ")";
    if (fairness == Fairness::kStrong) return;
    for (const std::string& label : routine.strong_labels) conditions.next() << "SF_vars(" << label << argument << ")";
  }

  const Algorithm& algorithm_;
  const Options& options_;
  ControlNeeds needs_;
  StateVariables variables_;
  std::vector<Name> main_steps_;
  std::map<std::string, StepOrigin> origins_;
  Output out_;
};

}  // namespace

Translation write_specification(const Algorithm& algorithm, const Options& options,
                                const std::vector<std::string>& comments) {
  return Writer(algorithm, options).write(comments);
}

}  // namespace fairway::frontend::pluscal
