#include "frontend/tla/lower/line_names.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/liveness_lines.h"
#include "frontend/tla/lower/ranges.h"

namespace fairway::frontend::tla {
namespace {

using ir::Expr;
using ir::Op;

class Names final : public LineNames {
 public:
  Names(const char* keyword, Claims& claims, Lowering& lowering, Workspace& workspace, const ir::Spec& spec)
      : keyword_(keyword),
        claims_(claims),
        lowering_(lowering),
        builder_(workspace.builder),
        diagnostics_(workspace.diagnostics),
        spec_(spec) {}

  const Expr* first(const config::Name& name, Role role) override {
    return use(name, role == Role::kAction ? Level::kAction : Level::kState);
  }

  const Expr* second(const config::Name& name, Role role) override {
    const size_t shared = parameters_.size();
    return quantified(Op::kExists, shared, first(name, role));
  }

  const Expr* for_all(const Expr* formula) override { return quantified(Op::kForall, 0, formula); }

  const Expr* variables(At at) override {
    ir::Exprs refs;
    for (const ir::Local* variable : spec_.variables) refs.push_back(builder_.ref(variable, at));
    return builder_.make(Op::kTuple, at, std::move(refs));
  }

 private:
  struct Parameter {
    const ir::Local* local;
    const Expr* range;
  };

  const Expr* next() const { return spec_.next != nullptr ? spec_.next : spec_.behaviour; }

  /// Binds the parameters from `begin` on, and forgets them.
  const Expr* quantified(Op op, size_t begin, const Expr* body) {
    for (; parameters_.size() > begin; parameters_.pop_back()) {
      body = builder_.bind(op, body->at, {parameters_.back().local}, {parameters_.back().range, body});
    }
    return body;
  }

  const ir::Local* known(const std::string& name) const {
    const auto found = llvm::find_if(parameters_, [&](const Parameter& each) { return each.local->name == name; });
    return found == parameters_.end() ? nullptr : found->local;
  }

  /// The definition, applied to the line's parameters, to which it adds those that are new.
  const Expr* use(const config::Name& name, Level limit) {
    const std::optional<Target> target = claims_.target(name, keyword_, limit);
    if (!target) return builder_.boolean(true, name.at);
    const Declarations& declared = target->declaration->parameters;
    std::vector<const ir::Local*> locals;
    ir::Exprs args;
    for (const Declaration* parameter : declared) {
      const ir::Local* shared = known(parameter->name);
      locals.push_back(shared != nullptr ? shared : builder_.local(parameter->name, parameter->at));
      args.push_back(builder_.ref(locals.back()));
    }
    const Expr* call = lowering_.apply(*target, name.at, args);
    // Only a step has to be one that Next takes; a predicate that Next happens to use is asked of other values too.
    const bool is_action = limit == Level::kAction && call->callee != nullptr;
    const Expr* tuples = is_action ? argument_tuples(next(), *call->callee, builder_) : nullptr;
    for (size_t i = 0; i < locals.size(); ++i) {
      if (known(locals[i]->name) != nullptr) continue;
      const Expr* range =
          tuples != nullptr ? column(tuples, locals, i) : values_of_name(next(), locals[i]->name, builder_);
      if (range == nullptr || declared[i]->arity() > 0) return no_range(name, locals[i]->name);
      parameters_.push_back({locals[i], range});
    }
    return call;
  }

  /// The values at `index` of those tuples that agree with the parameters that are bound so far.
  const Expr* column(const Expr* tuples, const std::vector<const ir::Local*>& locals, size_t index) {
    const At at = locals[index]->at;
    const auto item = [&](const ir::Local* tuple, size_t i) {
      return builder_.make(Op::kApply, at, {builder_.ref(tuple), builder_.integer(static_cast<int64_t>(i) + 1, at)});
    };
    for (size_t i = 0; i < locals.size(); ++i) {
      if (known(locals[i]->name) == nullptr) continue;
      const ir::Local* tuple = builder_.local("tuple", at);
      tuples = builder_.bind(Op::kFilter, at, {tuple},
                             {tuples, builder_.make(Op::kEqual, at, {item(tuple, i), builder_.ref(locals[i])})});
    }
    const ir::Local* tuple = builder_.local("tuple", at);
    return builder_.bind(Op::kImage, at, {tuple}, {tuples, item(tuple, index)});
  }

  const Expr* no_range(const config::Name& name, const std::string& parameter) {
    diagnostics_.config_error(name.at, "cannot tell which values " + parameter + " of " + name.text +
                                           " takes: the next-state relation has no \\E " + parameter +
                                           " \\in S over a constant set; write the formula in the model with \\A " +
                                           parameter + " \\in S, or name a definition without parameters");
    return builder_.boolean(true, name.at);
  }

  const char* keyword_;
  Claims& claims_;
  Lowering& lowering_;
  ir::Builder& builder_;
  ir::Diagnostics& diagnostics_;
  const ir::Spec& spec_;
  std::vector<Parameter> parameters_;
};

}  // namespace

void add_liveness_lines(const config::Config& config, Claims& claims, Lowering& lowering, Workspace& workspace,
                        ir::Spec& spec) {
  const WithLineNames with_names = [&](const char* keyword, const auto& build) {
    Names names(keyword, claims, lowering, workspace, spec);
    build(names);
  };
  frontend::add_liveness_lines(config, with_names, workspace.builder, spec);
}

}  // namespace fairway::frontend::tla
