#include "tests/support/fact_batches.h"

#include <algorithm>
#include <deque>
#include <regex>
#include <set>

#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "ir/facts.h"
#include "ir/pipeline.h"
#include "ir/print.h"
#include "ir/type.h"
#include "runtime/explore/named_steps.h"
#include "tests/support/engines.h"
#include "tests/support/variable_operands.h"

namespace fairway::testing {
namespace {

using ir::Op;

constexpr size_t kFactsInChecker = 100;

struct Model {
  std::vector<File> files;
  Options options;
};

std::vector<Model> noted_models;

struct Fact {
  ir::Claim claim;       ///< With variable operands.
  std::string expected;  ///< The answer to the fact as it is written.
};

std::string without_place(const std::string& answer) {
  static const std::regex place(R"(^(error|assertion) at \d+:\d+)");
  return std::regex_replace(answer, place, "$1");
}

// The models of one notation share a workspace, each in a folder of its own, so that one program can hold them all.
class Batcher {
 public:
  Batcher(bool is_dafny, uint32_t seed, FactReport& report) : is_dafny_(is_dafny), random_(seed), report_(report) {
    ir::Type* integer = builder().type();
    integer->kind = ir::Type::Kind::kInteger;
    zero_ = builder().local("zero", nullptr, is_dafny ? integer : nullptr);
  }

  void run() {
    std::vector<std::pair<std::string, ir::Spec>> specs;
    for (size_t i = 0; i < noted_models.size(); ++i) {
      if (frontend::is_dafny(noted_models[i].files[0].name) != is_dafny_) continue;
      const std::string folder = "model" + std::to_string(i) + '/';
      if (std::optional<ir::Spec> spec = load(noted_models[i], folder)) specs.emplace_back(folder, std::move(*spec));
    }
    for (const auto& [folder, spec] : specs) add_facts(spec, folder);

    std::deque<Batch> batches;
    for (size_t first = 0; first < facts_.size(); first += kFactsInChecker) {
      const std::span<const Fact> facts(&facts_[first], std::min(kFactsInChecker, facts_.size() - first));
      batches.push_back({facts, compile(spec_of(facts)).value(), {}});
      batches.back().checker = compile_checker(batches.back().program, builder());
    }
    for (Batch& batch : batches) compare(batch);
  }

 private:
  struct Batch {
    std::span<const Fact> facts;
    ir::Program program;
    std::future<std::unique_ptr<TransitionSystem>> checker;
  };

  ir::Builder& builder() { return workspace_.builder; }

  std::optional<ir::Spec> load(const Model& model, const std::string& folder) {
    for (const File& file : model.files) workspace_.sources.add(folder + file.name, file.text);
    frontend::Request request = {folder + model.files[0].name, "", {}};
    if (!model.options.config.empty()) request.config = folder + model.options.config;
    for (const std::string& include : model.options.include_folders)
      request.include_folders.push_back(folder + include);
    workspace_.diagnostics = {};
    std::optional<ir::Spec> spec = frontend::load(request, workspace_);
    return workspace_.diagnostics.has_errors() ? std::nullopt : spec;
  }

  std::optional<ir::Program> compile(const ir::Spec& spec) {
    ir::Diagnostics diagnostics;
    std::optional<ir::Program> program = ir::compile(spec, builder(), diagnostics);
    return diagnostics.has_errors() ? std::nullopt : program;
  }

  // `zero` counts up, so no analysis can bound it. Only its initial state is ever looked at.
  ir::Spec spec_of(std::span<const Fact> facts) {
    const ir::Expr* zero = builder().ref(zero_);
    ir::Spec spec;
    spec.name = "Facts";
    spec.strict = !is_dafny_;
    spec.variables = {zero_};
    spec.init = builder().make(Op::kEqual, nullptr, {zero, builder().integer(0)});
    spec.next = builder().make(
        Op::kEqual, nullptr,
        {builder().make(Op::kPrime, nullptr, {zero}), builder().make(Op::kAdd, nullptr, {zero, builder().integer(1)})});
    for (const Fact& fact : facts) spec.invariants.push_back(fact.claim);
    return spec;
  }

  void add_facts(const ir::Spec& spec, const std::string& folder) {
    const std::vector<ir::Claim>& claims = is_dafny_ ? spec.invariants : spec.assumptions;
    if (claims.empty() || (!is_dafny_ && !spec.variables.empty())) return;
    const std::optional<ir::Program> program = compile(spec);
    if (!program) return;
    const ModelScope scope(builder().symbols(), !is_dafny_);
    const std::unique_ptr<TransitionSystem> evaluator = ir::interpret(*program, builder());
    State state;
    if (is_dafny_) {
      // Many tests vary a model where its invariants do not look.
      if (!seen_.insert(ir::print(*program)).second) return;
      const Steps initial = steps_from(*evaluator, {});
      if (initial.states.empty()) return;
      state = initial.states.front();
    }
    VariableOperands::Values values;
    for (size_t i = 0; i < state.size(); ++i) values[spec.variables[i]] = state[i];
    VariableOperands operands(builder(), zero_, folder, values, is_dafny_, random_);
    const List<Check> checks = is_dafny_ ? program->info.invariants : program->info.assumptions;
    for (size_t i = 0; i < claims.size(); ++i) {
      Fact fact = {{"Fact" + std::to_string(facts_.size()), operands.rewrite(claims[i].formula), claims[i].at}, ""};
      if (is_comparable(fact)) {
        fact.expected = answer(*evaluator, checks[i].query, state);
        facts_.push_back(fact);
      } else {
        ++report_.left_out;
      }
    }
  }

  bool is_comparable(const Fact& fact) {
    const std::optional<ir::Program> program = compile(spec_of({&fact, 1}));
    if (!program || !program->info.is_repeatable() || program->info.reads_outside) return false;
    return !ir::Facts().of(program->queries[program->info.invariants[0].query].expr).effects;
  }

  void compare(Batch& batch) {
    const std::unique_ptr<TransitionSystem> evaluator = ir::interpret(batch.program, builder());
    const std::unique_ptr<TransitionSystem> checker = batch.checker.get();
    ++report_.checkers;
    const ModelScope scope(builder().symbols(), !is_dafny_);
    const State state = {Value::integer(0)};
    for (size_t i = 0; i < batch.facts.size(); ++i) {
      const Fact& fact = batch.facts[i];
      const Query query = batch.program.info.invariants[i].query;
      const std::string evaluated = answer(*evaluator, query, state);
      const std::string compiled = answer(*checker, query, state);
      ++report_.compared;
      if (is_error(evaluated)) ++report_.failing;
      if (without_place(evaluated) == without_place(fact.expected) &&
          without_place(compiled) == without_place(evaluated))
        continue;
      const At at = fact.claim.formula->at != nullptr ? fact.claim.formula->at : fact.claim.at;
      report_.differences.push_back(
          std::string(at != nullptr ? at->text : "a fact") + "\n  as written:             " + fact.expected +
          "\n  with variable operands: " + evaluated + "\n  in generated code:      " + compiled);
    }
  }

  bool is_dafny_;
  std::mt19937 random_;
  FactReport& report_;
  frontend::Workspace workspace_;
  const ir::Local* zero_;
  std::set<std::string> seen_;
  std::vector<Fact> facts_;
};

}  // namespace

void note_if_facts(const std::vector<File>& files, const Options& options, const Checked& checked) {
  const bool is_dafny = frontend::is_dafny(files.at(0).name);
  const bool was_refused = checked.engine.empty();
  if (!was_refused && checked.distinct == (is_dafny ? 1 : 0) && checked.verdict != "invariant") {
    noted_models.push_back({files, options});
  }
}

FactReport compare_noted_facts(uint32_t seed) {
  FactReport report;
  for (const bool is_dafny : {false, true}) {
    const std::string failure = run_guarded([&] {
      Batcher(is_dafny, seed, report).run();
      return "";
    });
    if (!failure.empty()) report.differences.push_back(failure);
  }
  return report;
}

}  // namespace fairway::testing
