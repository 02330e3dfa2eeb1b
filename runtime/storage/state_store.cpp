#include "runtime/storage/state_store.h"

#include <algorithm>

namespace fairway {
namespace {

constexpr size_t kBytesBetweenMeasures = size_t{256} << 10;
constexpr size_t kBlockWords = size_t{1} << 15;
constexpr size_t kWordsKeptBack = size_t{1} << 18;
/// With a smaller part of the memory for the table, the passes over the disk would come too often to be of use.
constexpr uint64_t kLeastShareOfTable = 32;

}  // namespace

StateStore::StateStore(Form form, WorkerPool& pool, const Monitor& monitor)
    : form_(std::move(form)), pool_(pool), monitor_(monitor), table_(form_.key_width) {}

size_t StateStore::bytes_in_table(size_t count) const {
  const size_t words = form_.key_width + (form_.keyed && (spilled_ || !form_.states_on_disk) ? form_.width : 0);
  return count * (words * sizeof(Word) + (form_.has_ranks ? 2 : 1) * sizeof(StateId) + 1) +
         table_.slot_bytes_for(count);
}

void StateStore::make_room(size_t count) {
  if (form_.states_on_disk && !spilled_ && (table_.size() - states_written_) * form_.width > kWordsKeptBack)
    write_states();
  const size_t more = bytes_in_table(table_.size() + count) - bytes_in_table(table_.size()) +
                      table_.slot_bytes_for(table_.size()) - table_.slot_bytes_for(0);
  if ((unmeasured_bytes_ += more) > kBytesBetweenMeasures) {
    unmeasured_bytes_ = 0;
    if (!monitor_.memory().has_room_for(more + candidates())) {
      if (!form_.may_spill) throw monitor_.out_of_memory("the graph for liveness");
      if (bytes_in_table(table_.size() + count) < monitor_.memory().limit() / kLeastShareOfTable) {
        throw monitor_.out_of_memory("the table of the values that states are made of");
      }
      archive(find_old_candidates());
    }
  }
  parents_.reserve(table_.size() + count);
  if (form_.has_ranks) holders_.reserve(table_.size() + count);
  if (form_.keyed) states_.reserve((table_.size() + count - states_written_) * form_.width);
}

const File& StateStore::opened(File& file) const {
  if (!file.is_open()) file = File::temporary(form_.folder);
  return file;
}

void StateStore::write_states() {
  const size_t words = (table_.size() - states_written_) * form_.width;
  opened(state_file_).write(states_written_ * form_.width * sizeof(Word), bytes_of(states_.data(), words));
  states_written_ = table_.size();
}

void StateStore::settle() {
  if (candidates() > 0) archive(find_old_candidates());
}

// Empty if none can be.
std::vector<uint8_t> StateStore::find_old_candidates() const {
  if (!spilled_ || trusts_candidates_) return {};
  std::vector<uint8_t> is_old(table_.size());
  const size_t block = kBlockWords / form_.key_width + 1;
  std::vector<Row> buffers(pool_.size(), Row(block * form_.key_width));
  pool_.run((archived_ + block - 1) / block, [&](size_t task, size_t worker) {
    monitor_.throw_if_stopped();
    const size_t count = std::min(block, archived_ - task * block);
    key_file_.read(task * block * form_.key_width * sizeof(Word), buffers[worker].data(),
                   count * form_.key_width * sizeof(Word));
    table_.mark_present(buffers[worker].data(), count, is_old.data());
  });
  return is_old;
}

// Nothing counts as moved until all is written, so a full disk leaves the store as it was.
void StateStore::archive(const std::vector<uint8_t>& is_old) {
  if (form_.keyed && !spilled_) write_states();
  size_t end = archived_;
  Row keys;
  Row states;
  std::vector<uint32_t> links;
  const size_t link_size = form_.has_ranks ? 2 : 1;
  const size_t block = kBlockWords / form_.width + 1;
  for (size_t first = 0; first < table_.size(); first += block) {
    for (auto number = static_cast<StateId>(first); number < std::min(first + block, table_.size()); ++number) {
      if (!is_old.empty() && is_old[number] != 0) continue;
      keys.insert(keys.end(), table_.key(number), table_.key(number) + form_.key_width);
      if (form_.keyed && spilled_)
        states.insert(states.end(), &states_[number * form_.width], &states_[number * form_.width] + form_.width);
      links.push_back(parents_[number]);
      if (form_.has_ranks) links.push_back(holders_[number]);
    }
    if (end + links.size() >= kNoState)
      throw Interrupted{"it reached the most states that one process can number, about 4 billion", true};
    opened(key_file_).write(end * form_.key_width * sizeof(Word), bytes_of(keys.data(), keys.size()));
    opened(link_file_).write(end * link_size * sizeof(uint32_t), bytes_of(links.data(), links.size()));
    state_file_.write(end * form_.width * sizeof(Word), bytes_of(states.data(), states.size()));
    end += links.size() / link_size;
    keys.clear();
    states.clear();
    links.clear();
  }
  archived_ = end;
  spilled_ = true;
  states_written_ = 0;
  table_ = VisitedSet(form_.key_width);
  states_ = {};
  parents_ = {};
  holders_ = {};
}

const Word* StateStore::states(size_t first, size_t count, Row& buffer) const {
  const size_t width = form_.width;
  const size_t on_disk = spilled_ ? archived_ : states_written_;
  if (first >= on_disk)
    return form_.keyed ? states_.data() + (first - on_disk) * width : table_.key(static_cast<StateId>(first));
  const size_t read = std::min(count, on_disk - first);
  buffer.resize(count * width);
  (form_.keyed ? state_file_ : key_file_)
      .read(first * width * sizeof(Word), buffer.data(), read * width * sizeof(Word));
  std::copy_n(states_.data(), (count - read) * width, buffer.data() + read * width);
  return buffer.data();
}

std::vector<Link> StateStore::parents(size_t first, size_t count) const {
  const size_t link_size = form_.has_ranks ? 2 : 1;
  std::vector<uint32_t> stored(spilled_ ? count * link_size : 0);
  link_file_.read(first * link_size * sizeof(uint32_t), stored.data(), stored.size() * sizeof(uint32_t));
  std::vector<Link> links(count);
  for (size_t i = 0; i < count; ++i) {
    links[i].state = spilled_ ? stored[i * link_size] : parents_[first + i];
    if (form_.has_ranks) links[i].holder = spilled_ ? stored[2 * i + 1] : holders_[first + i];
  }
  return links;
}

}  // namespace fairway
