// From resolved syntax to IR. Only what is asked for is lowered, with the definitions that it reaches.
//
// A definition becomes one ir::Function for each chain of instances through which it is used. A bundled definition
// becomes one for each place in the model that uses it, so that its errors point there.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>

#include <tuple>
#include <unordered_map>

#include "frontend/dafny/library.h"
#include "frontend/tla/lower/overrides.h"

namespace fairway::frontend::tla {

class Lowering {
 public:
  Lowering(const Module& root, const config::Config& config, const Overrides& overrides, Workspace& workspace);

  const std::vector<const ir::Local*>& variables() const { return outermost().variables; }

  /// The target, as the model's own module sees it, applied to the arguments.
  const ir::Expr* apply(const Target& target, At at, ir::Exprs args = {});

 private:
  /// A chain of instances, which says what the constants and variables of the last one's module stand for.
  struct Context {
    const Context* outer;
    const Declaration* instance;  ///< Null in the outermost.
    const Module* module;
    std::string prefix = {};  ///< Such as `A!B!`.
    /// The parameters and captures of the whole chain: the first parameters of each of its functions.
    Declarations leading = {};
    std::map<const Declaration*, const ir::Local*> locals = {};  ///< For the module's variables.
    std::vector<const ir::Local*> variables = {};                ///< The same, in order.
  };

  /// What the function that is being lowered can see.
  struct Frame {
    const Context* context = nullptr;
    const Declaration* definition = nullptr;
    At site = nullptr;  ///< Within a bundled definition: where the model uses it.
    std::unordered_map<const Declaration*, const ir::Local*> locals = {};
  };

  // lower_names.cpp
  const Context& outermost() const { return contexts_.front(); }
  const Context& context_of(const Declaration& declaration) const;
  const Context& add_context(Context context);
  const Context& enter(const Context& outer, const Declaration& instance);
  std::vector<const ir::Local*> instance_variables() const;
  const ir::Expr* reference(const Target& target, At at, ir::Exprs args);
  const ir::Expr* module_parameter(const Target& target, At at, ir::Exprs args);
  const ir::Expr* overridden(const Override& line, At at, ir::Exprs args);
  const ir::Expr* call(const Target& target, At at, const ir::Exprs& args);
  const ir::Expr* shorthand(const Declaration& definition, At at, const ir::Exprs& args);
  const ir::Expr* invoked(const ir::Expr* callee, At at, ir::Exprs args);
  const ir::Expr* local_reference(const Declaration& declaration, At at);
  std::vector<const ir::Local*> bind(const Declarations& names);
  const ir::Expr* in_scope_of(const Declarations& names, llvm::function_ref<const ir::Expr*()> lower_binding);

  // lower_expressions.cpp
  const ir::Expr* lower(const Node& node);
  ir::Exprs lower(const Nodes& nodes);
  const ir::Expr* operation(const Node& node, At at, ir::Exprs args);
  const ir::Expr* record(const Node& node);
  const ir::Expr* update(const ir::Expr* function, const Node& node, size_t step);
  const ir::Expr* case_arms(const Node& node);
  const ir::Expr* let(const Node& node, size_t first);
  const ir::Expr* lambda(const Declarations& parameters, const Node& body);

  // lower_bindings.cpp
  const ir::Expr* binding(const Node& node);
  const ir::Expr* unbounded(const Node& node);
  const ir::Expr* loops(const Node& node, size_t first);
  const ir::Expr* function_of_several(const Node& node);
  const ir::Local* bind(const Bound& bound);
  const ir::Expr* unpacked(const Bound& bound, const ir::Local* element, const ir::Expr* body);
  const ir::Expr* component(const ir::Expr* tuple, size_t index);

  // lower_extensions.cpp; both give null where the operator's definition will do.
  const ir::Expr* extension(const Node& node);
  const ir::Expr* cached(const Node& value, const Node& key, At at);

  // lower_dafny.cpp
  const ir::Expr* dafny_operator(const Node& node);

  At place(At written) const { return frame_.site != nullptr ? frame_.site : written; }

  const config::Config& config_;
  const Overrides& overrides_;
  Workspace& workspace_;
  ir::Builder& builder_;
  ir::Diagnostics& diagnostics_;
  std::deque<Context> contexts_;
  std::map<std::tuple<const Declaration*, const Context*, At>, const ir::Function*> functions_;
  std::map<const Override*, const ir::Function*> configured_;
  std::map<std::pair<const Module*, const Context*>, dafny::LibraryUse> dafny_uses_;
  /// Functions that still need a body. A list, so that long chains of definitions need no deep recursion.
  std::deque<std::pair<ir::Function*, Frame>> unfinished_;
  Frame frame_;
};

}  // namespace fairway::frontend::tla
