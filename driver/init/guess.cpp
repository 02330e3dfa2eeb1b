#include "driver/init/guess.h"

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <utility>

#include "driver/files.h"
#include "driver/init/instance.h"
#include "driver/init/trial.h"
#include "driver/translate.h"
#include "runtime/support/number_text.h"

namespace fairway::driver {
namespace {

constexpr uint64_t kMostStates = 30'000;
/// Taking a host away may hide every bug, so a longer search is the better choice.
constexpr uint64_t kMostStatesOfFewHosts = 300'000;
constexpr uint64_t kMostCompiledStates = 500'000;
/// As the evaluator would count it.
constexpr Work kWorkOfCompiledSearch = 12 * Budget::kOfSearch;
/// A model that looks endless is taken to be so after this many.
constexpr uint64_t kStatesOfAGlance = 3'000;

/// What a trial showed.
struct Finding {
  enum class Kind { kRefused, kNoInstance, kIdle, kComplete, kTooLarge, kViolation };

  Kind kind = Kind::kRefused;
  uint64_t states = 0;
  size_t never_fired = 0;
  Work work = 0;
  std::string message = {};

  bool has_steps() const { return kind >= Kind::kComplete; }
};

/// One way to make an instance larger.
struct Dial {
  std::function<int&(Instance&)> setting;
  int highest;
};

class Guesser {
 public:
  Guesser(const Request& request, const frontend::Sources& sources, const Survey& survey, const CheckOptions& options)
      : request_(request), sources_(sources), survey_(survey), options_(options), budget_(options), instance_(survey) {}

  Guess run() {
    drop_unneeded_lines();
    find_live_instance();
    if (finding_.kind == Finding::Kind::kTooLarge) make_finite();
    if (finding_.kind == Finding::Kind::kTooLarge) shrink();
    if (finding_.kind == Finding::Kind::kComplete && !undo_last_cut()) enlarge();
    if (finding_.kind == Finding::Kind::kComplete && finding_.never_fired > 0) try_further_numbers();
    if (finding_.kind == Finding::Kind::kViolation) rule_out_narrow_numbers();

    budget_.throw_if_user_stopped();
    const std::string name(file_name(request_.model));
    Guess guess = {config_text(name, survey_, instance_, summary()), finding_.kind >= Finding::Kind::kIdle,
                   summary() + '\n'};
    if (finding_.kind == Finding::Kind::kRefused) guess.remarks += finding_.message + '\n';
    if (budget_.stop())
      guess.remarks += "Guessing ran out of time, so a less busy machine may find a larger instance.\n";
    if (survey_.invariants.empty()) guess.remarks += "It names no invariant, since the model seems to state none.\n";
    for (const auto& [invariant, reason] : survey_.refused_invariants)
      guess.remarks += "It leaves out " + invariant + ", which cannot be checked: " + reason + '\n';
    guess.abstraction = survey_.abstraction;
    if (!guess.abstraction.empty()) guess.refined_config = refined_config_text(name, survey_, instance_);
    return guess;
  }

 private:
  /// The latest is kept, since an instance is often both walked and searched.
  std::shared_ptr<Trial> translate(Instance instance) {
    options_.status("Trying configurations...");
    instance.check_deadlock = true;
    const std::string config = config_text("", survey_, instance);
    if (std::exchange(latest_config_, config) != config)
      latest_ = std::make_shared<Trial>(request_, sources_, config, budget_);
    return latest_;
  }

  /// Turns the check for deadlock off in the instance if it finds one.
  Finding search(Instance& instance, uint64_t most_states = kMostStates, Engine engine = Engine::kInterpret) {
    using Kind = Finding::Kind;
    const std::shared_ptr<Trial> trial = translate(instance);
    if (const auto known = too_large_.find({latest_config_, most_states}); known != too_large_.end())
      return known->second;
    if (!trial->refusal().empty()) return {.message = trial->refusal()};
    const Trial::Searched result = engine == Engine::kInterpret
                                       ? trial->search(most_states, instance.check_deadlock)
                                       : trial->search_compiled(options_, most_states, instance.check_deadlock);
    if (result.verdict == Verdict::kDeadlock) {
      instance.check_deadlock = false;
      return search(instance, most_states, engine);
    }
    Finding finding = {Kind::kViolation, result.states, result.never_fired, result.work};
    // Without a compiler, compiled code gets nowhere.
    if (result.verdict == Verdict::kIncomplete || result.verdict == Verdict::kSystemError)
      finding.kind = Kind::kTooLarge;
    if (result.verdict == Verdict::kAssumption) finding.kind = Kind::kNoInstance;
    if (result.verdict == Verdict::kOk)
      finding.kind = result.states == 0 ? Kind::kNoInstance : result.depth < 2 ? Kind::kIdle : Kind::kComplete;
    if (finding.kind == Kind::kTooLarge) too_large_[{latest_config_, most_states}] = finding;
    return finding;
  }

  void adopt(Instance instance, Finding finding) {
    instance_ = std::move(instance);
    finding_ = std::move(finding);
  }

  /// A line is unneeded if the program is the same without it. A slow translation keeps them all, which is harmless.
  void drop_unneeded_lines() {
    const std::shared_ptr<Trial> with_all = translate(instance_);
    if (!with_all->refusal().empty() || with_all->translation_work() > Budget::kOfSearch / 16) return;
    const std::string program = with_all->program_text();
    for (const auto& line : open_value_lines(survey_, instance_)) {
      instance_.unneeded.insert(line.first);
      const std::shared_ptr<Trial> without = translate(instance_);
      if (!without->refusal().empty() || without->program_text() != program) instance_.unneeded.erase(line.first);
    }
  }

  std::set<int64_t> numbers_of_the_model() const {
    constexpr size_t kMost = 6;
    constexpr int64_t kLargest = int64_t{1} << 30;
    std::set<int64_t> numbers;
    for (const int64_t number : survey_.numbers) {
      if (std::abs(number) < kLargest && (number < 0 || number > 2) && numbers.size() < kMost)
        numbers.insert({number, number + 1});
    }
    return numbers;
  }

  /// In the order in which they are tried.
  std::vector<Instance> first_instances() const {
    std::vector<Instance> all = {instance_};
    Instance wider = instance_;
    wider.highest = wider.max_size = 3;
    std::ranges::fill(wider.type_sizes, 3);
    for (const int number : {3, 1, 4}) {
      all.push_back(instance_);
      std::ranges::fill(all.back().numbers, number);
    }
    all.push_back(wider);
    wider.unneeded.clear();
    wider.fixes_numbers = false;
    all.push_back(wider);
    wider.fixes_collections = false;
    all.push_back(wider);
    wider.highest = wider.max_size = 5;
    wider.further_numbers = numbers_of_the_model();
    all.push_back(wider);
    return all;
  }

  void find_live_instance() {
    std::set<std::string> tried;
    for (Instance& instance : first_instances()) {
      if (!tried.insert(config_text("", survey_, instance)).second) continue;
      const Finding finding = search(instance, kStatesOfAGlance);
      if (tried.size() == 1 || finding.kind > finding_.kind) adopt(instance, finding);
      // No other instance is quicker to translate.
      if (finding.has_steps() || !budget_.has(0) || latest_->translation_work() > Budget::kOfTranslation) return;
    }
  }

  std::vector<std::string> constant_names() const {
    std::vector<std::string> names;
    for (const Survey::Constant& constant : survey_.constants) names.push_back(constant.name);
    return names;
  }

  Growth growth() {
    const std::shared_ptr<Trial> trial = translate(instance_);
    if (!trial->refusal().empty()) return {};
    const std::vector<std::string> constants = constant_names();
    Growth found = trial->growth(survey_.state_prefix, constants);
    if (found.history.empty()) return found;
    const std::string history = survey_.state_prefix + found.history;
    std::erase_if(found.measures, [&](const Measure& each) { return each.before == '|' + history + "| <= "; });
    std::string view = '(' + history + "[|" + history + "| - 1]";
    for (const ir::Local* variable : trial->variables()) {
      if (variable->name != found.history && std::ranges::count(constants, variable->name) == 0)
        view += ", " + survey_.state_prefix + variable->name;
    }
    found.history = view + ')';
    return found;
  }

  /// Says whether there were any.
  bool bound(const Growth& found, Measure::Kind kind, bool only_if_endless) {
    const size_t before = instance_.bounded.size();
    for (const Measure& measure : found.measures) {
      if (measure.kind != kind || std::ranges::count(instance_.bounded, measure.before, &Measure::before) > 0) continue;
      if (only_if_endless ? measure.keeps_growing && !measure.may_be_index
                          : measure.keeps_growing || measure.reached.size() > 2) {
        instance_.bounded.push_back(measure);
      } else if (kind == Measure::Kind::kNumber) {
        instance_.largest_steady_number =
            std::max(instance_.largest_steady_number, measure.limit(measure.reached.size()));
      }
    }
    return instance_.bounded.size() > before;
  }

  /// Numbers come first, since a set of messages or a log often stops growing once they are bounded.
  void make_finite() {
    Growth found = growth();
    instance_.view = found.history;
    if (bound(found, Measure::Kind::kNumber, true)) found = growth();
    bound(found, Measure::Kind::kLength, true);
    finding_ = search(instance_);
  }

  void shrink() {
    const auto fits_after = [&](bool has_changed) {
      if (has_changed) finding_ = search(instance_);
      return finding_.kind != Finding::Kind::kTooLarge || budget_.stop();
    };
    const auto lower = [&](int& room) { return !instance_.bounded.empty() && std::exchange(room, 1) != 1; };
    const bool has_less_room = lower(instance_.number_room);
    if (fits_after(lower(instance_.size_room) || has_less_room)) return;
    // What is finite may still be too large, and a walk may have missed what is not.
    const Growth found = growth();
    const bool has_numbers = bound(found, Measure::Kind::kNumber, false);
    if (fits_after(bound(found, Measure::Kind::kLength, false) || has_numbers)) return;
    // Of the kinds of host, the first tend to be those that compete.
    for (auto size = found.constant_sizes.rbegin(); size != found.constant_sizes.rend(); ++size) {
      before_last_cut_ = {instance_, finding_};
      instance_.constant_limits.push_back(*size);
      finding_ = search(instance_, kMostStatesOfFewHosts);
      if (fits_after(false)) return;
    }
    before_last_cut_ = {instance_, finding_};
    instance_.size_room = 3;
    fits_after(bound(found, Measure::Kind::kCardinality, false));
  }

  /// With one leader, or three messages, a protocol has little to get wrong. What is too much for the evaluator may be
  /// a few seconds of compiled code. Says whether it is.
  bool undo_last_cut() {
    if (!before_last_cut_ || options_.engine == Engine::kInterpret || budget_.stop()) return false;
    Instance instance = before_last_cut_->first;
    const Finding& glance = before_last_cut_->second;
    const uint64_t most_states = glance.states * (kWorkOfCompiledSearch / std::max<Work>(glance.work, 1));
    const std::shared_ptr<Trial> open = translate(instance);
    if (most_states == 0 || !open->refusal().empty()) return false;
    instance.pinned = open->pinned(constant_names());
    std::erase_if(instance.constant_limits, [&](const std::string& limit) {
      return std::ranges::any_of(instance.pinned,
                                 [&](const auto& each) { return limit.starts_with('|' + each.first + '.'); });
    });
    const Finding finding = search(instance, std::min(most_states, kMostCompiledStates), Engine::kNative);
    if (finding.kind != Finding::Kind::kComplete && finding.kind != Finding::Kind::kViolation) return false;
    adopt(instance, finding);
    return true;
  }

  std::vector<Dial> dials() const {
    constexpr int kMostRoom = 6;
    std::vector<Dial> all = {{[](Instance& each) -> int& { return each.number_room; }, kMostRoom},
                             {[](Instance& each) -> int& { return each.size_room; }, kMostRoom}};
    for (size_t i = 0; i < instance_.type_sizes.size(); ++i)
      all.push_back({[i](Instance& each) -> int& { return each.type_sizes[i]; }, 3});
    for (size_t i = 0; i < instance_.numbers.size(); ++i)
      all.push_back({[i](Instance& each) -> int& { return each.numbers[i]; }, 3});
    all.push_back({[](Instance& each) -> int& { return each.max_size; }, 3});
    all.push_back({[](Instance& each) -> int& { return each.highest; }, 3});
    return all;
  }

  void enlarge() {
    std::vector<Dial> open = dials();
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      std::erase_if(open, [&](const Dial& dial) {
        Instance larger = instance_;
        if (++dial.setting(larger) > dial.highest || !budget_.has(finding_.work + latest_->translation_work()))
          return true;
        if (finding_.kind == Finding::Kind::kViolation) return true;
        if (config_text("", survey_, larger) == config_text("", survey_, instance_)) return true;
        const Finding finding = search(larger);
        // A third host may have to wait for a larger MAX_SIZE.
        if (finding.kind == Finding::Kind::kNoInstance || finding.kind == Finding::Kind::kIdle) return false;
        if (finding.kind != Finding::Kind::kComplete && finding.kind != Finding::Kind::kViolation) return true;
        adopt(larger, finding);
        has_grown = true;
        return false;
      });
    }
  }

  /// An action may wait for an amount that the small numbers never reach.
  void try_further_numbers() {
    Instance wider = instance_;
    wider.further_numbers = numbers_of_the_model();
    if (config_text("", survey_, wider) == config_text("", survey_, instance_) || !budget_.has(0)) return;
    const Finding finding = search(wider);
    const bool does_more = finding.kind == Finding::Kind::kComplete && finding.never_fired < finding_.never_fired;
    if (does_more || finding.kind == Finding::Kind::kViolation) adopt(wider, finding);
  }

  /// An `exists` may be false only because its witness is not among the numbers that are tried. More numbers take no
  /// behaviour away, so if they end the violation, it was none.
  void rule_out_narrow_numbers() {
    constexpr int kWide = 8;
    if (instance_.unneeded.contains("TYPE int")) return;
    Instance wider = instance_;
    wider.highest = kWide;
    if (const Finding finding = search(wider); finding.kind == Finding::Kind::kComplete) adopt(wider, finding);
  }

  std::string summary() const {
    switch (finding_.kind) {
      case Finding::Kind::kRefused: return "It does not run yet.";
      case Finding::Kind::kNoInstance:
        return "No small instance was found: no values that were tried satisfy Init, the axioms and the `ensures`.";
      case Finding::Kind::kIdle: return "No small instance was found in which a step changes the state.";
      case Finding::Kind::kTooLarge: return "No instance was found that is quickly searched; try `fairway simulate`.";
      case Finding::Kind::kViolation: return "This instance already shows a violation or an error.";
      default: return "This instance has " + count_text(finding_.states, "state") + '.';
    }
  }

  const Request& request_;
  const frontend::Sources& sources_;
  const Survey& survey_;
  const CheckOptions& options_;
  Budget budget_;
  Instance instance_;
  Finding finding_;
  std::optional<std::pair<Instance, Finding>> before_last_cut_;
  /// By the configuration and the limit on states. Enlarging may come back to what shrinking has left.
  std::map<std::pair<std::string, uint64_t>, Finding> too_large_;
  std::string latest_config_;
  std::shared_ptr<Trial> latest_;
};

}  // namespace

Guess guess_config(const Request& request, frontend::Workspace& workspace, const CheckOptions& options) {
  std::optional<Survey> survey = frontend::dafny::survey(request, workspace);
  if (!survey) throw refusal(workspace.diagnostics);
  if (!survey->behaviour.empty()) return Guesser(request, workspace.sources, *survey, options).run();
  survey->other_behaviours = {"INIT TheInitialPredicate", "NEXT TheNextStatePredicate"};
  const std::string remark =
      "It does not run yet: the model has nothing like Init and Next, nor a class with `var` fields.";
  return {config_text(std::string(file_name(request.model)), *survey, Instance(*survey), remark), false, remark + '\n'};
}

}  // namespace fairway::driver
