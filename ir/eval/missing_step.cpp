#include "ir/eval/missing_step.h"

#include <tuple>

#include "runtime/error.h"
#include "runtime/operators/loops.h"
#include "runtime/values/intern.h"

namespace fairway::ir {
namespace {

constexpr size_t kMostFalseGuards = 3;
/// After so many commands, the nearest way so far has to do.
constexpr size_t kMostCommands = 100'000;

class StepSeeker {
 public:
  StepSeeker(const Program& program, const WantedStep& wanted) : program_(program), wanted_(wanted) {}

  std::optional<NearestStep> seek(const std::vector<Value>& from) && {
    for (size_t i = 0; i < from.size(); ++i) environment_.define(program_.variables[i], from[i]);
    // Without excuses first, so that the limit on commands cannot hide the steps that the model really has.
    for (allowed_false_guards_ = 0; allowed_false_guards_ <= kMostFalseGuards; ++allowed_false_guards_) {
      walk(from.empty() ? program_.init : program_.next, {});
      if (nearest_ && nearest_->is_same_action && std::get<1>(distance_) == 0) break;
    }
    return std::move(nearest_);
  }

 private:
  struct Way {
    bool is_same_action = false;
    size_t false_guards = 0;
    const Explanation* first_false = nullptr;
  };
  using Distance = std::tuple<bool, size_t, size_t>;

  void walk(const Expr* command, const Way& way) {
    if (++commands_ > kMostCommands) return;
    const Environment::Scope outer = environment_.scope;
    const ArenaScope temporaries;
    try {
      follow(command, way);
    } catch (const EvalError&) {
      // Beyond a false guard, that is to be expected.
      end_early(way);
    }
    environment_.scope = outer;
  }

  void follow(const Expr* command, Way way) {
    switch (command->op) {
      case Op::kBranch:
        for (const Expr* arg : command->args) walk(arg, way);
        return end_early(way);
      case Op::kChoose: return choose(command, way);
      case Op::kGuard: return guard(command, way);
      case Op::kIf: return walk(command->args[environment_.holds(command->args[0]) ? 1 : 2], way);
      case Op::kLet: environment_.define_lazily(command->binder(), command->args[0]); break;
      case Op::kAssign:
        environment_.define(command->binder(), environment_.evaluate(command->args[0]), command->at);
        break;
      case Op::kCall: return walk(environment_.enter(command), way);
      case Op::kNamed: {
        std::vector<Value> arguments;
        for (size_t i = 0; i + 1 < command->args.size(); ++i)
          arguments.push_back(intern_constant(environment_.evaluate(command->args[i])));
        const ActionInfo& action = program_.info.actions[static_cast<size_t>(command->value.number())];
        way.is_same_action = wanted_.is_its_action(action, arguments);
        break;
      }
      case Op::kYield: return arrive(command, way);
      default: return end_early(way);
    }
    walk(command->body(), way);
  }

  void choose(const Expr* command, Way way) {
    const Elements elements(environment_.evaluate(command->args[0]), command->at);
    for (const Value element : elements) {
      if (commands_ > kMostCommands) break;
      environment_.define(command->binder(), element, command->at);
      walk(command->body(), way);
      environment_.scope.pop_back();
    }
    if (elements.size() > 0) return;
    const Explanation empty = {command->at, {}};
    if (way.false_guards++ == 0) way.first_false = &empty;
    end_early(way);
  }

  void guard(const Expr* command, Way way) {
    if (environment_.holds(command->args[0])) return walk(command->body(), way);
    Explanation why;
    if (way.false_guards++ == 0) {
      const Environment::Scope outer = environment_.scope;
      why = explain_false(command->args[0], environment_);
      environment_.scope = outer;
      way.first_false = &why;
    }
    end_early(way);
    if (way.false_guards <= allowed_false_guards_) walk(command->body(), way);
  }

  // A way that gives no state is further off than any that does.
  void end_early(const Way& way) {
    if (way.first_false != nullptr) offer({}, way, SIZE_MAX);
  }

  void arrive(const Expr* yield, const Way& way) {
    NearestStep step;
    size_t differences = 0;
    for (size_t i = 0; i < yield->args.size(); ++i) {
      const Value value = intern(environment_.evaluate(yield->args[i]));
      if (wanted_.is_its_value(i, value) || differences++ > 0) continue;
      step = {.variable = i, .value = value, .fixed_at = environment_.origin_of(yield->args[i])};
    }
    if (differences > 0 || way.first_false != nullptr) offer(step, way, differences);
  }

  void offer(NearestStep step, const Way& way, size_t differences) {
    const Distance distance = {!way.is_same_action, differences, way.false_guards};
    if (nearest_ && distance_ <= distance) return;
    distance_ = distance;
    step.is_same_action = way.is_same_action;
    if (way.first_false != nullptr) step.false_guard = *way.first_false;
    nearest_ = std::move(step);
  }

  const Program& program_;
  const WantedStep& wanted_;
  Environment environment_;
  size_t allowed_false_guards_ = 0;
  size_t commands_ = 0;
  std::optional<NearestStep> nearest_;
  Distance distance_;
};

}  // namespace

std::optional<NearestStep> explain_missing_step(const Program& program, const Builder& builder,
                                                const std::vector<Value>& from, const WantedStep& wanted) {
  const ModelScope scope(builder.symbols(), program.info.strict);
  context.quiet = true;
  return StepSeeker(program, wanted).seek(from);
}

}  // namespace fairway::ir
