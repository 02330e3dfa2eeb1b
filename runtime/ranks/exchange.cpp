#include "runtime/ranks/exchange.h"

#include "runtime/explore/round.h"

namespace fairway {

Exchange::Exchange(const TransitionSystem& system, const std::optional<SymmetryGroup>& group, Team& team)
    : team_(team), layout_(system), keys_(system, group, StateKeys::Form::kPortable) {
  for (size_t rank = 0; rank < team.size(); ++rank) {
    outboxes_.push_back({StateWriter(layout_)});
    readers_.emplace_back(layout_, layout_.description());
  }
}

// Mixed once more, since the table of visited states places a key by the high bits of the same hash.
uint32_t Exchange::holder_of(const Word* state) {
  const Word* key = keys_.trivial() ? state : keys_.key_of(state);
  const bool is_view = layout_.system().info().view != kNoQuery;
  const Word hash = is_view ? content_hash(Value::from_word(*key)) : layout_.content_hash(key);
  return static_cast<uint32_t>((mix(hash, 1) >> 32) * team_.size() >> 32);
}

void Exchange::keep_own(Round& round) {
  const size_t width = layout_.system().width();
  Row own;
  round.for_each_candidate([&](const Word* state, StateId /*parent*/) {
    if (holder_of(state) == rank()) own.insert(own.end(), state, state + width);
  });
  round.take_in(own.data(), std::vector<Link>(own.size() / width));
}

void Exchange::swap_successors(Round& round) {
  team_.attempt([&] { round.for_each_candidate([&](const Word* state, StateId parent) { post(state, parent); }); });
  deliver();
  team_.attempt([&] { round.take_in(arrivals_.states.data(), arrivals_.parents); });
}

void Exchange::post(const Word* state, StateId parent) {
  const uint32_t holder = holder_of(state);
  if (holder == team_.rank()) {
    kept_.states.insert(kept_.states.end(), state, state + layout_.system().width());
    kept_.parents.push_back({parent, holder});
    return;
  }
  Outbox& outbox = outboxes_[holder];
  outbox.writer.write(state, outbox.definitions, outbox.rows);
  outbox.rows += bytes_of(&parent, 1);
}

void Exchange::deliver() {
  std::vector<std::string> messages(team_.size());
  team_.attempt([&] {
    std::vector<std::string> whole(team_.size());
    for (size_t rank = 0; rank < whole.size(); ++rank) {
      Outbox& outbox = outboxes_[rank];
      if (outbox.rows.empty()) continue;
      put_text(whole[rank], outbox.definitions);
      whole[rank] += outbox.rows;
      bytes_sent_ += whole[rank].size();
      outbox.definitions.clear();
      outbox.rows.clear();
    }
    messages = std::move(whole);
  });
  messages = team_.exchange(messages);

  std::swap(arrivals_, kept_);
  kept_.states.clear();
  kept_.parents.clear();
  team_.attempt([&] {
    const size_t width = layout_.system().width();
    for (uint32_t rank = 0; rank < messages.size(); ++rank) {
      ByteReader in(messages[rank]);
      if (!in.at_end()) readers_[rank].read_definitions(in.text());
      while (!in.at_end()) {
        arrivals_.states.resize(arrivals_.states.size() + width);
        readers_[rank].read(in, &arrivals_.states[arrivals_.states.size() - width]);
        in.array(&arrivals_.parents.emplace_back(Link{kNoState, rank}).state, 1);
      }
    }
  });
}

void Exchange::broadcast(size_t from, Row& state, Link& parent) {
  std::string message;
  if (from == team_.rank()) {
    std::string definitions;
    std::string rows;
    StateWriter(layout_).write(state.data(), definitions, rows);
    put_text(message, definitions);
    message.append(rows).append(bytes_of(&parent, 1));
  }
  message = team_.broadcast(from, message);
  ByteReader in(message);
  StateReader reader(layout_, layout_.description());
  reader.read_definitions(in.text());
  state.resize(layout_.system().width());
  reader.read(in, state.data());
  in.array(&parent, 1);
}

}  // namespace fairway
