// What the search has to know of a model besides its steps. Plain data, so that generated code holds it as constants.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The number of an expression that TransitionSystem::evaluate computes.
using Query = uint32_t;
inline constexpr Query kNoQuery = UINT32_MAX;

/// A predicate with the name that the configuration gives it.
struct Check {
  const char* name;
  Query query;
  At at;
  const char* instance = "";  ///< For a part of a quantified property, the values that it stands for: "p = 1".
};

/// How to write the values of one type. In an untyped model, formats only name the parameters of actions.
struct ValueFormat {
  enum class Kind : uint8_t { kPlain, kCharacter, kSet, kMultiset, kSequence, kMap, kTuple, kDatatype, kConstructor };

  Kind kind;
  const char* name;     ///< Of a constructor; of a datatype, the field that holds the constructor's name.
  uint32_t first_part;  ///< In ModelInfo::format_parts.
  uint32_t part_count;
};

/// An element, key, value or component; a datatype's constructor; a constructor's field, with its name.
struct FormatPart {
  const char* name;
  uint32_t format;
};

inline constexpr uint32_t kNoFormat = UINT32_MAX;

struct VariableInfo {
  const char* name;
  uint32_t format = kNoFormat;
};

struct ActionInfo {
  /// Empty if the action is named by its one argument, such as a Dafny step.
  const char* name;
  At at;
  uint32_t format = kNoFormat;   ///< Of the tuple of its arguments.
  const char* constructor = "";  ///< Of that one argument, where all its steps have the same.
  bool starts = false;           ///< It gives initial states.
  const char* label = "";        ///< Of a step of an algorithm, like the next.
  const char* process = "";      ///< Or procedure.
};

inline constexpr uint32_t kNoAtom = UINT32_MAX;
inline constexpr uint32_t kNoQuantifier = UINT32_MAX;

/// One around a temporal formula, with too many values to write out; liveness/unrolled.h unrolls it.
struct Quantifier {
  const char* name;  ///< Empty for a condition on the outer values, whose set has one element or none.
  Query set;         ///< Over no state.
  At at;
  uint32_t outer = kNoQuantifier;
};

/// A predicate that a temporal formula is built from.
struct Atom {
  enum class Kind : uint8_t {
    kState,
    kChange,  ///< Over two states, and false if they are equal, as <<A>>_v is.
    kStep,    ///< Over any two states.
  };

  Kind kind;
  Query query;
  uint32_t only_if = kNoAtom;  ///< A kState atom without which this one is false, as ENABLED A is for A.
  uint32_t reads = 0;  ///< A bit for each Quantifier around it, outermost first: whether it depends on that value.
};

/// A node of a temporal formula. Operands are indices of earlier nodes.
struct Formula {
  enum class Kind : uint8_t { kTrue, kAtom, kNot, kAnd, kOr, kAlways, kEventually, kForall, kExists };

  Kind kind;
  uint32_t left = 0;   ///< For kAtom, the index of the atom.
  uint32_t right = 0;  ///< For kForall and kExists, the index of the Quantifier.
};

/// WF or SF of one action, in terms of atoms.
struct Fairness {
  const char* name;
  bool strong;
  uint32_t enabled;
  uint32_t taken;
  uint32_t under = kNoQuantifier;  ///< It stands for one condition for each value of this, and of those around it.
  const char* instance = "";       ///< With `under`: the values of the quantifiers outside those.
};

/// A formula with the name of the property that it is a conjunct of.
struct TemporalCheck {
  const char* name;
  uint32_t formula;
  At at;
  const char* instance = "";
  uint32_t under = kNoQuantifier;  ///< As in Fairness.
};

/// What a model says of whole behaviours.
struct TemporalInfo {
  // The parts of properties that one state or one step can violate.
  List<Check> initially = {};
  List<Check> in_every_state = {};
  List<Check> in_every_step = {};  ///< Each is true of a step that changes nothing.
  // The specification's conjuncts []P and [][A]_v. A state or step that breaks one is no part of any behaviour.
  List<Check> state_restrictions = {};
  List<Check> step_restrictions = {};

  // The rest needs the graph of states.
  List<Atom> atoms = {};
  List<Formula> formulas = {};
  List<Fairness> fairness = {};
  List<TemporalCheck> assumed = {};  ///< The specification's liveness conjuncts other than WF and SF.
  List<TemporalCheck> properties = {};
  List<TemporalCheck> always_possible = {};  ///< Their formulas are over one state.
  List<Quantifier> quantifiers = {};         ///< The search sees none.

  constexpr bool needs_graph() const { return !properties.empty() || !always_possible.empty(); }
};

struct ModelInfo {
  const char* name = "";
  List<VariableInfo> variables = {};
  List<ActionInfo> actions = {};
  List<Check> assumptions = {};         ///< Over no state.
  List<Check> invariants = {};          ///< Over one state.
  List<Check> constraints = {};         ///< Over one state.
  List<Check> action_constraints = {};  ///< Over two states.
  Query symmetry = kNoQuery;  ///< Over no state: a set of permutations of model values, which generate a group.
  Query view = kNoQuery;      ///< Over one state: states with the same view count as one.
  Query alias = kNoQuery;     ///< Over a state and the next in the trace: the record to show in its place.
  bool has_behaviour = true;  ///< False if there is nothing to check but assumptions.
  bool check_deadlock = true;
  bool strict = true;  ///< See Context::strict.
  TemporalInfo temporal = {};
  List<ValueFormat> formats = {};
  List<FormatPart> format_parts = {};
  List<Check> postconditions = {};  ///< Over no state, after the search.
  const char* digest = "";          ///< Of the model's files, which ties a checkpoint to them.
  bool is_random = false;
  bool depends_on_run = false;            ///< A step or a state's check is random, or uses TLCGet or TLCSet.
  bool behaviour_depends_on_run = false;  ///< That, apart from constraints and safety properties.
  bool sets_registers = false;
  bool reads_outside = false;  ///< Files, or the environment.
  bool reads_counts = false;   ///< A step or a state's check asks TLCGet for the search's counts.
  bool reads_trace = false;    ///< It asks for the states that led to the one at hand.
  Query periodic = kNoQuery;   ///< Over no state: it is evaluated from time to time, and has to hold.
  // Of a model that follows a log.
  Query log = kNoQuery;           ///< Over no state.
  Query log_position = kNoQuery;  ///< Over one state: the index of the entry that its steps have to match.
  bool changes_outside = false;   ///< It writes files, runs commands or reads the clock.
  bool view_depends_on_run = false;

  constexpr bool view_may_read_level() const { return view_depends_on_run; }
  /// Whether evaluating anything again gives the same result.
  constexpr bool is_repeatable() const { return !is_random && !depends_on_run && !sets_registers && !changes_outside; }
};

}  // namespace fairway
