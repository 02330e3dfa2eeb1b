#include "runtime/checkpoint/log.h"

#include <fcntl.h>

#include <algorithm>

namespace fairway {
namespace {

constexpr char kLayout = 'L';
constexpr char kValues = 'V';
constexpr char kStates = 'S';
constexpr char kLetters = 'A';
constexpr char kEdges = 'E';
constexpr size_t kRecordWords = size_t{1} << 15;

void require(bool condition) {
  if (!condition) throw Malformed();
}

class LogReader {
 public:
  LogReader(const Manifest::Part& part, const StateLayout& layout, const StateSink& sink, StateGraph* graph)
      : part_(part), layout_(layout), sink_(sink), graph_(graph) {}

  void read(const File& file) {
    require(file.size() >= part_.log_bytes);
    Word sum = 0;
    std::string record;
    for (uint64_t offset = 0; offset < part_.log_bytes; offset += 2 * sizeof(Word) + record.size()) {
      Word head[2];  // The length and the checksum.
      require(part_.log_bytes - offset > sizeof head);
      file.read(offset, head, sizeof head);
      require(head[0] > 0 && head[0] <= part_.log_bytes - offset - sizeof head);
      record.resize(head[0]);
      file.read(offset + sizeof head, record.data(), record.size());
      sum = checksum(record, sum);
      require(sum == head[1]);
      take(record.back(), std::string_view(record).substr(0, record.size() - 1));
    }
    require(sum == part_.log_checksum && states_read_ == part_.position.states);
    require(graph_ == nullptr || graph_->edges.nodes() == part_.position.expanded);
  }

 private:
  void take(char type, std::string_view payload) {
    ByteReader in(payload);
    require(type == kLayout || states_.has_value());
    if (type == kLayout) {
      states_.emplace(layout_, payload);
      letters_.clear();
    } else if (type == kValues) {
      states_->read_definitions(payload);
    } else if (type == kStates) {
      take_states(in);
    } else {
      require(type == kLetters || type == kEdges);
      while (graph_ != nullptr && !in.at_end()) type == kLetters ? take_letter(in) : take_edges(in);
    }
  }

  void take_states(ByteReader& in) {
    const size_t width = layout_.system().width();
    std::vector<Link> parents(in.count());
    Row rows(parents.size() * width);
    for (size_t i = 0; i < parents.size(); ++i) states_->read(in, &rows[i * width]);
    for (Link& parent : parents) {
      parent.state = static_cast<StateId>(in.number(kNoState)) - 1;
      parent.holder = static_cast<uint32_t>(in.number(UINT32_MAX));
    }
    require(in.at_end() && (states_read_ += parents.size()) <= part_.position.states);
    sink_(rows.data(), parents);
  }

  void take_letter(ByteReader& in) {
    Row bits(graph_->alphabet.words());
    in.array(bits.data(), bits.size());
    letters_.push_back(graph_->alphabet.letter_for(bits.data()));
  }

  void take_edges(ByteReader& in) {
    const uint64_t count = in.count();
    require(count > 0 && !letters_.empty() && states_read_ > 0);
    for (uint64_t i = 0; i < count; ++i) {
      const auto target = static_cast<uint32_t>(in.number(states_read_ - 1));
      graph_->edges.add({target, letters_[in.number(letters_.size() - 1)]});
    }
    graph_->edges.end_node();
  }

  const Manifest::Part& part_;
  const StateLayout& layout_;
  const StateSink& sink_;
  StateGraph* graph_;
  std::optional<StateReader> states_;
  uint64_t states_read_ = 0;
  std::vector<Letter> letters_;
};

}  // namespace

LogWriter::LogWriter(const std::string& path, const Manifest::Part& saved, const StateLayout& layout)
    : file_(path, O_WRONLY | O_CREAT), saved_(saved), layout_(layout), states_(layout) {
  file_.truncate(saved.log_bytes);
}

// Leaves the payload empty.
void LogWriter::add_record(char type, std::string& payload) {
  if (payload.empty()) return;
  payload += type;
  const Word head[] = {payload.size(), saved_.log_checksum = checksum(payload, saved_.log_checksum)};
  file_.write(saved_.log_bytes, bytes_of(head, 2));
  file_.write(saved_.log_bytes + sizeof head, payload);
  saved_.log_bytes += sizeof head + payload.size();
  payload.clear();
}

Manifest::Part LogWriter::append(const Position& position, const StateStore& store, const StateGraph* graph) {
  if (!has_layout_ && position.states > 0) {
    std::string description = layout_.description();
    add_record(kLayout, description);
    has_layout_ = true;
  }
  add_states(position.states, store);
  if (graph != nullptr && has_layout_) add_edges(position.expanded, *graph);
  file_.sync();
  saved_.position = position;
  return saved_;
}

void LogWriter::add_states(size_t end, const StateStore& store) {
  const size_t width = layout_.system().width();
  const size_t block = kRecordWords / width + 1;
  Row buffer;
  std::string definitions;
  std::string rows;
  for (size_t first = saved_.position.states; first < end; first += block) {
    const size_t count = std::min(block, end - first);
    const Word* states = store.states(first, count, buffer);
    put_number(rows, count);
    for (size_t i = 0; i < count; ++i) states_.write(states + i * width, definitions, rows);
    for (const Link parent : store.parents(first, count)) {
      put_number(rows, static_cast<StateId>(parent.state + 1));
      put_number(rows, parent.holder);
    }
    add_record(kValues, definitions);
    add_record(kStates, rows);
  }
}

void LogWriter::add_edges(size_t end, const StateGraph& graph) {
  std::string payload;
  for (; letters_written_ < graph.alphabet.size(); ++letters_written_) {
    payload += bytes_of(graph.alphabet.bits(static_cast<Letter>(letters_written_)), graph.alphabet.words());
  }
  add_record(kLetters, payload);
  for (size_t state = saved_.position.expanded; state < end; ++state) {
    put_number(payload, graph.edges[state].size());
    for (const Edge edge : graph.edges[state]) {
      put_number(payload, edge.target);
      put_number(payload, edge.letter);
    }
    if (payload.size() > kRecordWords * sizeof(Word)) add_record(kEdges, payload);
  }
  add_record(kEdges, payload);
}

void read_log(const std::string& path, const Manifest::Part& part, const StateLayout& layout, const StateSink& sink,
              StateGraph* graph) {
  File file;
  try {
    file = File(path, O_RDONLY);
  } catch (const Interrupted& unreadable) {
    throw Refused{"the checkpoint is damaged: " + unreadable.reason};
  }
  try {
    LogReader(part, layout, sink, graph).read(file);
  } catch (const Malformed&) {
    throw Refused{"the checkpoint is damaged: " + path + " is cut short, or does not match its checksums"};
  }
}

}  // namespace fairway
