#include "ir/eval/interpreter.h"

#include "ir/eval/evaluator.h"
#include "runtime/steps.h"

namespace fairway::ir {
namespace {

class Interpreter final : public WordPerVariable {
 public:
  Interpreter(const Program& program, const Builder& builder, int64_t* fuel)
      : program_(program),
        symbols_(builder.symbols()),
        evaluator_(fuel),
        init_(evaluator_.prepare(program.init, {})),
        next_(evaluator_.prepare(program.next, program.variables)) {
    std::vector<const Local*> both = program.variables;
    both.insert(both.end(), program.next_variables.begin(), program.next_variables.end());
    for (const Program::NamedQuery& query : program.queries) queries_.push_back(&evaluator_.prepare(query.expr, both));
  }

  const ModelInfo& info() const override { return program_.info; }
  const Symbols& symbols() const override { return symbols_; }

  void initial(Successors& out) const override {
    init_.enter(&out, [](Value*) {});
  }

  void successors(const Word* state, Successors& out) const override {
    next_.enter(&out, [&](Value* slots) { decode(state, slots); });
  }

  Value evaluate(Query query, const Word* state, const Word* next) const override {
    return queries_[query]->enter(nullptr, [&](Value* slots) {
      if (state != nullptr) decode(state, slots);
      if (next != nullptr) decode(next, slots + program_.variables.size());
    });
  }

 private:
  const Program& program_;
  const Symbols& symbols_;
  eval::Evaluator evaluator_;
  const eval::Code& init_;
  const eval::Code& next_;
  std::vector<const eval::Code*> queries_;
};

}  // namespace

std::unique_ptr<TransitionSystem> interpret(const Program& program, const Builder& builder, int64_t* fuel) {
  return std::make_unique<Interpreter>(program, builder, fuel);
}

}  // namespace fairway::ir
