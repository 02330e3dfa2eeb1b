// What one unit has given for the lanes of a batch, so that it is walked once however many others call it.
#pragma once

#include "runtime/storage/rows.h"
#include "runtime/typed/rows/lanes.h"

namespace fairway::typed {

class BatchResults {
 public:
  void clear() {
    wanted_ = known_ = true_ = others_ = {};
    shares_.clear();
  }
  void want(const Lanes& lanes) { wanted_ = wanted_ | lanes; }
  void forget_wishes() { wanted_ = {}; }
  Lanes missing() const { return wanted_ - known_; }

  void add(Word result, const Lanes& lanes) {
    known_ = known_ | lanes;
    if (result == kTrue.word()) true_ = true_ | lanes;
    if (result != kTrue.word() && result != kFalse.word()) add_other(result, lanes);
  }

  /// Calls `visit(result, lanes that have it)`. All of them must be known.
  template <class Visit>
  void for_each_result(const Lanes& lanes, const Visit& visit) const {
    if (const Lanes alike = lanes & true_; alike.any()) visit(kTrue.word(), alike);
    if (const Lanes alike = lanes - true_ - others_; alike.any()) visit(kFalse.word(), alike);
    for (Lanes rest = lanes & others_; rest.any();) {
      const Share& share = shares_[share_of_[rest.lowest()]];
      visit(share.result, rest & share.lanes);
      rest = rest - share.lanes;
    }
  }

 private:
  struct Share {
    Lanes lanes;
    Word result;
  };

  void add_other(Word result, const Lanes& lanes);

  Lanes wanted_ = {};
  Lanes known_ = {};
  Lanes true_ = {};
  Lanes others_ = {};  ///< Their results are no booleans.
  std::vector<Share> shares_;
  std::vector<uint16_t> share_of_;  ///< By lane.
  std::vector<uint16_t> by_hash_;   ///< A share that may have a result; a table that forgets.
};

inline void BatchResults::add_other(Word result, const Lanes& lanes) {
  constexpr int kHashBits = 8;
  share_of_.resize(kLanes);
  by_hash_.resize(size_t{1} << kHashBits);
  uint16_t& index = by_hash_[hash_row(&result, 1) >> (kWordBits - kHashBits)];
  if (index >= shares_.size() || shares_[index].result != result) {
    index = static_cast<uint16_t>(shares_.size());
    shares_.push_back({{}, result});
  }
  shares_[index].lanes = shares_[index].lanes | lanes;
  others_ = others_ | lanes;
  lanes.for_each([&, share = index](size_t lane) { share_of_[lane] = share; });
}

}  // namespace fairway::typed
