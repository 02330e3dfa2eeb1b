// What the search is to check of a pair: the assumptions of both, and that A's fairness implies B's.
#pragma once

#include "runtime/compare/pair.h"

namespace fairway::comparing {

/// Whose VIEW lets states count as one. Two states merge only if neither model can tell them apart, and Coverage
/// needs B's states whole.
struct Views {
  Views(const ModelInfo& first, const ModelInfo& second, const Mapping& mapping, bool refines);

  bool a;
  bool b;
};

bool has_fairness(const ModelInfo& info);

class ProductInfo {
 public:
  /// What a query of the product stands for.
  struct Source {
    enum class Kind { kOfA, kOfB, kChangeOfB, kView };

    Kind kind;
    Query query;
  };

  ProductInfo(const Pair& pair, bool refines);
  ProductInfo(const ProductInfo&) = delete;
  ProductInfo& operator=(const ProductInfo&) = delete;

  const ModelInfo& info() const { return info_; }
  const Source& source(Query query) const { return sources_[query]; }

 private:
  Query add_query(Source::Kind kind, Query query);
  uint32_t add_formula(Formula::Kind kind, uint32_t left, uint32_t right = 0);
  void add_formulas(const TemporalInfo& temporal, Source::Kind side);
  uint32_t meaning(const Fairness& fairness, uint32_t first_atom);
  void demand_fairness(const TemporalInfo& a, const TemporalInfo& b);

  ModelInfo info_;
  std::vector<Source> sources_;
  std::vector<Check> assumptions_;
  std::vector<Atom> atoms_;
  std::vector<Formula> formulas_;
  std::vector<TemporalCheck> properties_;
};

}  // namespace fairway::comparing
