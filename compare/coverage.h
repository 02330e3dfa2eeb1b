// Which steps of B no state of A has taken yet, where several states of A may have one image.
//
// One state of A need not take all the steps of its image: another with that image may take the rest. So a step that
// only B has shows no sooner than all of A is searched.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "compare/pair.h"

namespace fairway::comparing {

class Coverage {
 public:
  /// `reference` is the same pair on the evaluator, which can also run states beyond the bounds.
  Coverage(const Pair& pair, const Pair& reference);

  /// Notes a state of A with this image. `untaken` has the rows of B's successors that it does not step to, in B's
  /// order; `cut_hidden` has the rows of its own successors that keep the image and are outside the bounds.
  void note(const Word* image, const Row& untaken, const Row& cut_hidden);

  // The rest is for after the search.
  struct Lack {
    Row successor;
    bool is_certain;  ///< Otherwise A may take the step, far beyond the bounds.
  };
  std::optional<Lack> lack_at(const Word* image);
  bool is_complete();
  size_t images() const;

 private:
  struct Entry {
    size_t begin;  ///< The untaken rows, in the shard's `words`.
    size_t end;
  };
  struct Shard {
    explicit Shard(size_t width) : images(width) {}

    std::mutex mutex;
    RowSet images;
    std::vector<Entry> entries;
    Row words;
    std::map<uint32_t, Row> cut_hidden;  ///< By entry.
    std::map<uint32_t, bool> is_certain;
  };

  Shard& shard_of(const Word* image) const { return *shards_[hash_row(image, width_) >> 24 & (shards_.size() - 1)]; }
  std::optional<Lack> settle(Shard& shard, uint32_t index) const;
  bool look_past_bounds(const Word* start, const std::function<bool(const std::vector<Value>&)>& reaches) const;
  void keep_untaken(Shard& shard, Entry& entry, const std::function<bool(const Word*)>& keep) const;

  const Pair& pair_;
  const Pair& reference_;
  size_t width_;
  std::array<std::unique_ptr<Shard>, 64> shards_;
};

}  // namespace fairway::comparing
