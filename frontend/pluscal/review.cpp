#include "frontend/pluscal/review.h"

#include <utility>

#include "frontend/pluscal/outline.h"
#include "frontend/pluscal/translation/checksum.h"
#include "frontend/tla/syntax/parser.h"

namespace fairway::frontend::pluscal {
namespace {

using State = Review::State;

class Reviewer {
 public:
  Reviewer(const SourceFile& file, const Layout& layout, tla::Forest& forest, Workspace& workspace)
      : file_(file),
        layout_(layout),
        forest_(forest),
        workspace_(workspace),
        stored_(file.text.substr(layout.translation.begin, layout.translation.end - layout.translation.begin)) {}

  Review run(const std::optional<Options>& flags) {
    Review result = attempt(flags ? *flags : recorded_flags());
    if (stored_.find_first_not_of(" \t\n") == std::string_view::npos) return result;
    const Markers& markers = *layout_.markers;
    const tla::Module* stored = parse_quietly(DerivedText().append(file_, layout_.translation));
    if (stored != nullptr && stored->units.empty()) return result;
    if (stored != nullptr) outline_.emplace(stored->units);

    const bool is_as_generated = markers.of_translation.value == translation_checksum(stored_);
    if (!flags && !agrees(result)) {
      if (std::optional<Review> other = guess_flags(result)) result = std::move(*other);
    }
    result.is_as_generated = is_as_generated;
    const bool can_tell = markers.of_translation.value && markers.of_algorithm.value && result.translation &&
                          !result.translation->is_fair_algorithm;
    result.state = agrees(result)              ? State::kCurrent
                   : is_as_generated           ? State::kOutdated
                   : !can_tell                 ? State::kDiffers
                   : has_same_checksum(result) ? State::kEdited
                                               : State::kBothChanged;
    return result;
  }

 private:
  Options recorded_flags() const {
    Options flags;
    std::vector<Problem> ignored;
    try {
      const size_t opener = stored_.substr(0, stored_.find('\n')).find('(');
      if (stored_.starts_with(kSignature) && opener != std::string_view::npos)
        read_options(stored_, opener, flags, ignored);
    } catch (const Refusal&) {
      return {};
    }
    return flags;
  }

  const tla::Module* parse_quietly(const DerivedText& units) {
    const ir::Diagnostics before = std::exchange(workspace_.diagnostics, {});
    const tla::Module* module = parse_units(file_, units, forest_, workspace_);
    const bool failed = workspace_.diagnostics.has_errors();
    workspace_.diagnostics = before;
    return failed ? nullptr : module;
  }

  Review translated(const Options& flags) const {
    Review result{.flags = flags, .options = flags};
    try {
      read_options_line(file_.text, result.options, result.warnings);
      result.translation = translate(file_.text, layout_.algorithm.begin, result.options);
    } catch (Refusal& refusal) {
      result.problems = std::move(refusal.problems);
    }
    return result;
  }

  Review attempt(const Options& flags) {
    Review result = translated(flags);
    if (result.translation) result.syntax = parse_quietly(result.translation->tla);
    return result;
  }

  bool agrees(const Review& review) const {
    return outline_ && review.syntax != nullptr && *outline_ == Outline(review.syntax->units);
  }

  bool has_same_checksum(const Review& review) const {
    return layout_.markers->of_algorithm.value == review.translation->algorithm_checksum;
  }

  /// TLC's translator does not record its flags, so this tries them.
  std::optional<Review> guess_flags(const Review& plain) {
    if (stored_.starts_with(kSignature) || !outline_) return std::nullopt;
    const auto mentions = [&](std::string_view text) { return stored_.find(text) != std::string_view::npos; };
    Options flags{.adds_labels = !plain.translation};
    for (const char* fairness : {"", "wfNext", "wf", "sf", "nof"}) {
      if (*fairness != '\0' && mentions("F_vars") == (fairness == std::string_view("nof"))) continue;
      if (*fairness != '\0' && !layout_.markers->of_algorithm.value) break;  // Nothing would confirm the guess.
      flags.fairness = fairness;
      for (const bool omits_terminating : {false, true}) {
        flags.omits_terminating = omits_terminating;
        if (options_text(flags).empty() || (omits_terminating && mentions("Terminating"))) continue;
        Review other = translated(flags);
        if (!other.translation) return std::nullopt;
        if (layout_.markers->of_algorithm.value && !has_same_checksum(other)) continue;
        other.syntax = parse_quietly(other.translation->tla);
        if (!agrees(other)) continue;
        other.has_doubtful_fairness =
            other.translation->has_processes && (flags.fairness == "wf" || flags.fairness == "sf");
        return other;
      }
    }
    return std::nullopt;
  }

  const SourceFile& file_;
  const Layout& layout_;
  tla::Forest& forest_;
  Workspace& workspace_;
  std::string_view stored_;
  std::optional<Outline> outline_;
};

}  // namespace

Review review(const SourceFile& file, const Layout& layout, const std::optional<Options>& flags, tla::Forest& forest,
              Workspace& workspace) {
  return Reviewer(file, layout, forest, workspace).run(flags);
}

tla::Module* parse_units(const SourceFile& file, const DerivedText& units, tla::Forest& forest, Workspace& workspace) {
  DerivedText module;
  module.append("---- MODULE Translation ----\n", units.origins.front())
      .append(units)
      .append("====\n", units.origins.back());
  return tla::parse_module(workspace.sources.derive(file, std::move(module)), 0, forest, workspace);
}

}  // namespace fairway::frontend::pluscal
