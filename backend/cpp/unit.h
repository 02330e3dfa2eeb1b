// What the routines of one checker share: names, types, constants, and the places in the model that their code is from.
#pragma once

#include "backend/cpp/spellings.h"
#include "runtime/typed/description.h"

namespace fairway::backend {

struct Constant {
  std::string name;
  const Spelling* type;
  Value value;
  size_t number = 0;  ///< In the order of first use.

  std::string definition() const;
};

/// What an operation that may fail says of itself in a note.
struct Mark {
  At at;
  typed::Doing doing;
  bool is_likely;  ///< Its types do not make it safe.
};

class Unit {
 public:
  Unit(const TypedProgram& program, const ModelInfo& info, const ir::Builder& builder);

  const TypedProgram& program() const { return program_; }
  const Symbols& symbols() const { return builder_.symbols(); }
  const Names& names() const { return names_; }
  std::string fresh_name(std::string_view name) { return names_.fresh(name); }
  Spellings& spellings() { return spellings_; }

  const std::string& name_of(const Routine* routine) const { return routine_names_.at(routine); }
  /// The members of `State`, and the enumerators of `Action`.
  const std::vector<Spelling::Member>& state() const { return state_; }
  const std::vector<std::string>& actions() const { return actions_; }
  const Spelling* result_of(const Routine& routine);
  std::string head_of(const Routine& routine, const std::vector<std::string>& parameter_names);

  /// `use` names it if the model does not.
  const Constant& constant(Value value, const Spelling* type, const std::string& use = "");

  /// A note to put where the operation stands.
  std::string note(Mark mark);
  const Mark& mark(size_t number) const { return marks_[number]; }

 private:
  static std::map<const Routine*, std::string> name_routines(const TypedProgram& program, Names& names);

  const TypedProgram& program_;
  const ir::Builder& builder_;
  Names names_ = Names::of_file();
  std::map<const Routine*, std::string> routine_names_;
  Spellings spellings_;
  std::vector<Spelling::Member> state_;
  std::vector<std::string> actions_;
  std::deque<Constant> constants_;
  std::map<std::pair<Word, std::string>, const Constant*> constant_of_;
  std::vector<Mark> marks_;
};

}  // namespace fairway::backend
