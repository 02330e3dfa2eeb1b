// A partial evaluator. It walks the source with an environment and a moment, and builds residual code.
//
// A moment says which locals stand for the variables now and in the next state, so priming is a change of moment and
// ENABLED is an existential over a fresh next state. A definition becomes one residual function for each way in which
// it is used, with everything else that it reads (variables, outer names) as further parameters. An argument is
// passed as a value unless the callee reads it at another moment, in which case it is passed by name, as an operator
// is.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <unordered_set>

#include "ir/diagnostics.h"
#include "ir/simplify.h"
#include "ir/spec.h"

namespace fairway::ir::specialiser {

/// One state: a residual local for each variable, and for each instance variable that an ENABLED quantifies.
struct Frame {
  std::map<const Local*, const Local*> locals;
  std::vector<const Local*> in_order;
  /// TLCGet("level") in this state, in terms of one residual local, so that it is primed and captured as a variable is.
  const Expr* level = nullptr;
  uint64_t reads = 0;
};

struct Moment {
  Frame* now;
  Frame* next;

  bool operator==(const Moment&) const = default;
};

/// What the residual of an expression depends on, besides names.
struct Reads {
  bool now = false;
  bool next = false;
  bool parameter = false;  ///< One that was passed as a value, and so belongs to one moment.
};

struct Scope;

/// What a source name stands for.
struct Binding {
  const Local* name = nullptr;

  /// A value, which `parameter_of` may have been passed at the moment `home`.
  const Expr* value = nullptr;
  const void* parameter_of = nullptr;

  /// Or source to translate where it is used: a definition, an operator, an argument by name.
  const Expr* source = nullptr;
  const Scope* scope = nullptr;
  Moment home = {};

  /// Its translation at `home` and one step later, which all uses there share.
  struct Shared {
    const Expr* use = nullptr;
    const Local* local = nullptr;  ///< Null if `use` is the translation itself.
    const Expr* definition = nullptr;
    Reads reads;
    bool in_progress = false;
  };
  Shared shared[2] = {};
};

struct Scope {
  const Local* name;
  Binding* binding;
  const Scope* outer;
};

/// Null for a state variable.
Binding* find(const Scope* scope, const Local* name);

/// A top-level function, a kLambda, or a kFunction that is applied point by point.
struct Definition {
  const void* identity;
  std::string name;
  At at;
  std::vector<const Local*> parameters;
  const Expr* body;
  const Scope* scope;
};

Definition definition_of(const Function* function);

/// Follows a name that only renames another.
Binding* resolved(Binding* binding);

class Specialiser {
 public:
  Specialiser(const std::vector<const Local*>& variables, Simplifier& simplifier, Diagnostics& diagnostics);

  const std::vector<const Local*>& next_variables() const { return start_.next->in_order; }
  /// The calls and \E of the source that did not always come out false.
  const std::unordered_set<const Expr*>& possible() const { return possible_; }
  const Expr* root(const Expr* expr);

 private:
  struct Place {
    const Scope* scope;
    Moment moment;
  };
  /// An argument of a call: by name if `closure` is set, and otherwise a value.
  struct Argument {
    Binding* closure = nullptr;
    const Expr* value = nullptr;
    bool rigid = false;
  };
  struct Instance {
    At at = nullptr;
    Function* function = nullptr;
    Locals captures;
    Reads reads;
    bool called_itself = false;
  };
  /// The source of `f[key]` or `DOMAIN f`, kept so that a recursion comes back to the same definition.
  struct Part {
    const Local* key = nullptr;
    const Expr* body = nullptr;
  };
  using Key = std::vector<const void*>;

  // specialiser.cpp
  const Expr* translate(const Expr* expr, Place place);
  const Expr* translate_children(const Expr* expr, Place place);
  const Expr* bind_level(const Expr* residual);
  const Expr* noted(const Expr* source, const Expr* residual);
  const Expr* variable(const Local* name, At at, Frame* frame);
  const Expr* reference(const Expr* expr, Place place);
  const Expr* use(Binding& binding, Moment moment);
  const Binding::Shared& share(Binding& binding, size_t step);
  const Expr* define(const Expr* expr, Place place);
  const Expr* close(const std::vector<Binding*>& bindings, const Expr* body);
  const Scope* extend(const Scope* scope, const Local* name, Binding* binding);
  Binding* new_binding(Binding binding) { return &bindings_.emplace_back(binding); }
  bool is_rigid(const Expr* residual) const;
  template <class Translate>
  const Expr* watching(Moment moment, Reads& reads, const Translate& translate) {
    const uint64_t before[] = {moment.now->reads, moment.next->reads, parameter_reads_};
    const Expr* result = translate();
    reads = {moment.now->reads != before[0], moment.next->reads != before[1], parameter_reads_ != before[2]};
    return result;
  }
  void repeat(Reads reads, Moment moment);

  // actions.cpp
  Frame* new_frame(const std::vector<const Local*>& variables, const std::string& suffix, const Expr* level);
  const Expr* level_after(const Frame& frame);
  Moment primed(Moment moment) const { return {moment.next, beyond_}; }
  const Expr* action(const Expr* expr, Place place);
  const Expr* unchanged(const Expr* expr, Place place);
  const Expr* equal_by_parts(const Expr* after, const Expr* before, At at);
  const Expr* changing_step(const Expr* expr, Place place);
  const Expr* enabled(const Expr* expr, Place place);
  const Expr* exists_state(const Frame& frame, const Expr* body, At at);

  // pointwise.cpp
  const Expr* apply_pointwise(const Expr* expr, Place place);
  bool find_function(const Expr* expr, Place place, Definition& definition, Exprs& args);
  const Expr* part_of(const Expr* body, const Local* key, const std::string& name);

  // calls.cpp
  const Expr* call(const Expr* expr, Place place);
  const Expr* invoke(const Expr* expr, Place place);
  const Expr* apply(const Definition& definition, const Exprs& args, At at, Place place, bool names_action);
  Argument argument(const Definition& definition, size_t index, const Expr* arg, const Expr* value, Place place,
                    std::vector<Binding*>& temporaries);
  const Instance* instance(const Definition& definition, const std::vector<Argument>& arguments, Moment moment);
  bool fill(Instance& instance, const Definition& definition, const std::vector<Argument>& arguments, Moment moment);
  const Expr* name_step(const Definition& definition, const std::vector<Argument>& arguments, const Expr* step, At at,
                        Moment moment);

  Simplifier& simplifier_;
  Builder& builder_;
  Diagnostics& diagnostics_;
  std::vector<const Local*> variables_;

  std::deque<Frame> frames_;
  std::deque<Binding> bindings_;
  std::deque<Scope> scopes_;
  Moment start_ = {};
  Frame* beyond_ = nullptr;  ///< After the next state: what a second prime reads.
  std::map<Key, Frame*> enabled_frames_;

  std::unordered_set<const Local*> rigid_;                  ///< Residual locals that no prime changes.
  std::set<std::pair<const void*, const Local*>> by_name_;  ///< Parameters that are read at another moment.
  std::unordered_set<const Expr*> possible_;
  uint64_t parameter_reads_ = 0;

  std::deque<Instance> instance_store_;
  std::map<Key, Instance*> instances_;
  std::vector<Key> instance_log_;
  std::vector<std::pair<const void*, Instance*>> in_progress_;
  std::map<std::pair<const Expr*, Op>, Part> parts_;
};

}  // namespace fairway::ir::specialiser
