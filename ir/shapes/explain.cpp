#include "ir/shapes/explain.h"

#include <algorithm>
#include <unordered_set>

#include "ir/walk.h"
#include "runtime/error.h"
#include "runtime/values/text.h"

namespace fairway::ir::shapes {
namespace {

using Form = Shape::Kind;

std::string values_text(Value set) {
  constexpr size_t kMostShown = 8;
  const bool is_short = set.object().size <= kMostShown && std::ranges::all_of(set.object(), &Value::is_immediate);
  return is_short ? to_short_text(set) : std::to_string(set.object().size) + " values";
}

std::string describe(const Shape* shape) {
  switch (shape->kind) {
    case Form::kAny: return "any";
    case Form::kBoolean: return "bool";
    case Form::kInteger:
      return range_of(shape).is_bounded() ? std::to_string(shape->low) + ".." + std::to_string(shape->high) : "integer";
    case Form::kEnumeration: return "one of " + values_text(*shape->values);
    case Form::kBitSet: return "bit set over " + values_text(*shape->values);
    default: break;
  }
  const Object& keys = shape->values->object();
  if (is_array(shape) && !keys[0].is_string())
    return "array over " + values_text(*shape->values) + " of " + describe(shape->parts[0]);
  std::string text = "struct {";
  for (size_t i = 0; i < keys.size; ++i)
    text += (i > 0 ? ", " : "") + to_short_text(keys[i]) + ": " + describe(shape->parts[i]);
  return text + '}';
}

const char* reason(const Extent* extent, Catalogue& catalogue) {
  if (extent->anything) return "nothing is known of this value";
  if (extent->keys != nullptr) return "the length or domain of this value varies";
  if (extent->sorts() == 1 && extent->variants.size() == 1) {
    for (const Extent* part : extent->variants[0].parts) {
      if (has_handles(catalogue.choose(part))) return reason(part, catalogue);
    }
    return "this value needs too many bits";
  }
  return extent->sorts() == 1 && extent->elements != nullptr
             ? "the elements of this set are not among a few that are known in advance"
             : "this takes too many values of different forms";
}

// Follows a value back to where its extent first has no shape.
class Blame {
 public:
  Blame(const Program& program, const Inference& inference, Catalogue& catalogue)
      : inference_(inference), catalogue_(catalogue) {
    Exprs bodies = roots(program);
    for (const Function* function : reachable_functions(bodies)) bodies.push_back(function->body);
    for (const Expr* body : bodies) {
      for_each_node(body, [&](const Expr* node) {
        if (!node->binders.empty()) sources_[node->binder()].push_back(node->args[0]);
        for (size_t i = 0; i < node->args.size(); ++i) {
          if (node->op == Op::kCall) sources_[node->callee->parameters[i]].push_back(node->args[i]);
          if (node->op == Op::kYield) sources_[program.variables[i]].push_back(node->args[i]);
        }
      });
    }
  }

  /// Null if only the union of what is assigned has no shape.
  const Expr* origin(const Local* local) {
    const Expr* found = nullptr;
    if (!seen_.insert(local).second) return found;
    for (const Expr* source : sources_[local]) found = better(found, origin(source));
    return found;
  }

 private:
  const Expr* origin(const Expr* expr) {
    if (!has_handles(catalogue_.choose(inference_.of(expr))) || expr->op == Op::kFail) return nullptr;
    if (expr->op == Op::kRef) return origin(expr->local);
    const Expr* found =
        expr->op == Op::kCall && seen_.insert(expr->callee).second ? origin(expr->callee->body) : nullptr;
    for (const Expr* arg : expr->args) found = better(found, origin(arg));
    return better(found, expr->at != nullptr ? expr : nullptr);
  }

  // An operation that can make a value grow is a cause; the others merely pass one on.
  static const Expr* better(const Expr* first, const Expr* second) {
    const auto grows = [](const Expr* expr) {
      constexpr Op kGrowing[] = {Op::kAppend, Op::kConcat, Op::kMerge, Op::kPair,    Op::kPut,
                                 Op::kNative, Op::kSet,    Op::kImage, Op::kFunction};
      return expr != nullptr && std::ranges::count(kGrowing, expr->op) > 0;
    };
    return first == nullptr || (!grows(first) && grows(second)) ? second : first;
  }

  const Inference& inference_;
  Catalogue& catalogue_;
  std::unordered_map<const Local*, Exprs> sources_;
  std::unordered_set<const void*> seen_;
};

}  // namespace

std::string explain(size_t variable, const Shape* shape, const Program& program, const Inference& inference,
                    Catalogue& catalogue) {
  const Local* local = program.variables[variable];
  std::string text = local->name + ": " + describe(shape) + " (" + std::to_string(shape->width) +
                     (shape->width == 1 ? " bit)\n" : " bits)\n");
  if (!has_handles(shape)) return text;
  const Expr* origin = Blame(program, inference, catalogue).origin(local);
  const Extent* extent = origin != nullptr ? inference.of(origin) : inference.of(local);
  return text +
         annotate(origin != nullptr ? origin->at : local->at, "note",
                  std::string("any, because ") + reason(extent, catalogue)) +
         '\n';
}

}  // namespace fairway::ir::shapes
