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

#include "runtime/compare/pair.h"

namespace fairway::comparing {

class Coverage {
  static constexpr size_t kShards = 256;
  static constexpr size_t kAll = SIZE_MAX;  ///< In place of the size of the untaken bits.

 public:
  /// What one thread has to tell. It goes to the shards in batches, which find their table in the cache.
  class Notes {
   public:
    explicit Notes(Coverage& coverage) : coverage_(coverage) {}

    /// Of a state of A with this image. `untaken` has a bit for each of the image's Targets that the state does not
    /// step to, and is empty if there is none; null stands for all within B's bounds. `cut_hidden` has its successors
    /// with that image that a bound cut.
    void add(const Word* image, const Row* untaken, const Row& cut_hidden);
    void flush();

   private:
    Coverage& coverage_;
    std::array<Row, kShards> batches_;  ///< Each note is the image, the size of `untaken`, and its words.
  };

  /// `reference` is the same pair on the evaluator, which can also run states beyond the bounds.
  Coverage(const Pair& pair, const Pair& reference);

  // These are for after the search, once all notes are flushed.
  struct Lack {
    std::vector<Value> successor;
    bool is_certain;  ///< Otherwise A may take the step, far beyond the bounds.
  };
  std::optional<Lack> lack_at(const Word* image);
  bool is_complete();
  size_t images() const;

 private:
  /// The bits of the untaken targets, in the shard's `words`.
  struct Entry {
    size_t begin;
    size_t size;
  };
  struct Shard {
    explicit Shard(size_t width) : images(width) {}

    std::mutex mutex;
    RowSet images;
    std::vector<Entry> entries;
    Row words;
    std::map<Row, Row> cut_hidden;  ///< By image.
    std::map<uint32_t, Lack> lacks;
  };

  size_t shard_of(const Word* image) const { return hash_row(image, width_) >> 24 & (kShards - 1); }
  void merge(Shard& shard, Row& batch) const;
  std::optional<Lack> settle(Shard& shard, uint32_t index) const;
  bool look_past_bounds(const Word* start, const std::function<bool(const std::vector<Value>&)>& reaches) const;

  const Pair& pair_;
  const Pair& reference_;
  size_t width_;
  std::array<std::unique_ptr<Shard>, kShards> shards_;
};

}  // namespace fairway::comparing
