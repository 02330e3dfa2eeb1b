// Tells whether two translations say the same, whoever wrote them. Layout, comments, parentheses, the grouping of
// conjuncts and disjuncts, the order of variables and the way to write UNCHANGED do not count.
#pragma once

#include "frontend/tla/ast.h"

namespace fairway::frontend::pluscal {

class Outline {
 public:
  explicit Outline(const tla::Declarations& units);

  bool operator==(const Outline& other) const { return words_ == other.words_; }
  /// Gives each part of the syntax the place that it has in an equal outline.
  void take_places(const Outline& other) const;

 private:
  void add(std::string word, At* place = nullptr);
  void add(tla::Declaration& declaration);
  void add(tla::Node& node);
  void add_junction(tla::Node& node, ir::Op op);
  void add_operands(tla::Node& node, ir::Op op, std::set<std::string>& unchanged);

  std::vector<std::string> words_;
  std::vector<At*> places_;  ///< For each word; null where it has none.
  tla::Declaration* terminating_ = nullptr;
};

}  // namespace fairway::frontend::pluscal
