#include "ir/solver/tactics/tactics.h"

namespace fairway::ir::solver {

std::span<const Tactic> tactics() {
  static constexpr Tactic kTactics[] = {
      // `F(x) == v`, where F has a precondition: the check, and then the equation.
      {"lift_any_checks", lift_any_checks},
      // `v'.a == 1`: an unknown for each field.
      {"split_records", split_records},
      // `m in v.sent`, `0 <= i < n` or `step.Send?`, for an unknown that is no part of a state.
      {"generate_parameter", generate_parameter},
      // `A || B`: one path for each.
      {"branch_on_disjunction", branch_on_disjunction},
      // `v' == v.(a := x)`: the right side, wherever v' stands.
      {"eliminate_defined", eliminate_defined},
      // As generate_parameter, for any unknown.
      {"generate_state", generate_state},
      // `|s'|` and `s'[i]` become unknowns.
      {"name_parts", name_parts},
      // `m[j := x].Keys` is `m.Keys + {j}`.
      {"find_domains_of_updates", find_domains_of_updates},
      // `s + [x] == t` gives `x == t[|t| - 1]`.
      {"add_consequences", add_consequences},
      // `forall k :: P(m[j := x][k])` gives `P(x)`.
      {"look_through_updates", look_through_updates},
      // `t' - 2 = e` gives `t' = e + 2`, where only ENABLED asks.
      {"invert_mapping", invert_mapping},
      // `x' # x`, where only ENABLED asks.
      {"drop_free_inequalities", drop_free_inequalities},
      // `0 <= n`, where nothing else reads n.
      {"drop_idle_naturals", drop_idle_naturals},
      // A boolean or an enumeration that an `if` tests.
      {"enumerate_small_type", enumerate_small_type},
      // `if c then A else B`, where c has unknowns.
      {"branch_on_condition", branch_on_condition},
      // A sequence or map whose domain is known, from the candidates for each element.
      {"assemble", assemble},
      // `0 <= n < 0x10000`.
      {"generate_wide", generate_wide},
      // One more level of a recursive predicate.
      {"inline_any_recursive", inline_any_recursive},
      // The unknown's type, or its TYPE and MAX_SIZE lines.
      {"enumerate_type", enumerate_type},
  };
  return kTactics;
}

}  // namespace fairway::ir::solver
