#include "frontend/pluscal/module.h"

#include <algorithm>

#include "frontend/pluscal/outline.h"
#include "frontend/pluscal/review.h"
#include "frontend/tla/syntax/parser.h"

namespace fairway::frontend::pluscal {
namespace {

using State = Review::State;

bool mentions_fairness(std::string_view text) { return text.find("F_vars(") != std::string_view::npos; }

class Reader {
 public:
  Reader(const SourceFile& file, size_t header, tla::Forest& forest, Workspace& workspace)
      : file_(file), header_(header), forest_(forest), workspace_(workspace) {}

  tla::Module* read(Span extent) {
    std::optional<Layout> layout;
    try {
      layout = find_layout(file_.text, extent);
    } catch (const Refusal& refusal) {
      tla::Module* module = as_written();
      if (module == nullptr || !has_own_behaviour(*module)) return refused(refusal.problems);
      warn(refusal.problems[0].span,
           "the translation cannot be compared with its algorithm: " + refusal.problems[0].message);
      return module;
    }
    return layout ? with_algorithm(*layout) : as_written();
  }

 private:
  At locate(Span span) const { return workspace_.sources.locate(file_, span.begin, span.end); }
  void warn(Span span, const std::string& message) const { workspace_.diagnostics.warning(locate(span), message); }
  tla::Module* as_written() const { return tla::parse_module(file_, header_, forest_, workspace_); }

  tla::Module* refused(const std::vector<Problem>& problems) const {
    for (const Problem& problem : problems) workspace_.diagnostics.error(locate(problem.span), problem.message);
    return nullptr;
  }

  static bool has_own_behaviour(const tla::Module& module) {
    return std::ranges::any_of(
        module.units, [](const tla::Declaration* unit) { return unit->name == "Init" || unit->name == "Next"; });
  }

  tla::Module* with_algorithm(const Layout& layout) {
    if (layout.translation.begin == layout.translation.end) {
      tla::Module* module = as_written();
      if (module == nullptr) return nullptr;
      if (has_own_behaviour(*module)) {
        warn(layout.algorithm,
             "this algorithm has no translation and is not checked, since the module defines Init or Next itself; "
             "remove "
             "those to check the algorithm");
        return module;
      }
    }
    const Review found = review(file_, layout, std::nullopt, forest_, workspace_);
    for (const Problem& problem : found.warnings) warn(problem.span, problem.message);
    if (found.state == State::kOutdated) warn_of_outdated(layout, found);
    if (found.state == State::kMissing || found.state == State::kOutdated)
      return found.translation ? in_memory(layout, found) : refused(found.problems);

    const std::string remedy = "; the translation is what is checked, and `fairway pluscal --force` replaces it";
    if (found.has_doubtful_fairness) {
      warn(layout.markers->begin,
           "this translation has fairness that the algorithm lacks, and is checked with it; if the flag -" +
               found.flags.fairness + " gave it, add the comment `PlusCal options (" + found.flags.fairness +
               ")`, and if `fair` was removed since, run `fairway pluscal`");
    } else if (found.state == State::kBothChanged) {
      warn(layout.markers->begin,
           "the algorithm has changed since this translation, which was also edited by hand" + remedy);
    } else if (found.state == State::kDiffers && !layout.markers->of_algorithm.is_waived) {
      warn(layout.markers->begin,
           "this translation differs from what the algorithm says, and no checksum tells which has changed" + remedy);
    }
    tla::Module* module = as_written();
    if (module != nullptr && found.state == State::kCurrent) point_to_algorithm(*module, layout, found);
    return module;
  }

  void warn_of_outdated(const Layout& layout, const Review& found) const {
    std::string message =
        "the algorithm has changed since this translation, so it is checked as it stands now; `fairway pluscal` "
        "updates "
        "the translation";
    const std::string_view stored =
        file_.text.substr(layout.translation.begin, layout.translation.end - layout.translation.begin);
    if (found.translation && mentions_fairness(stored) && !mentions_fairness(found.translation->tla.text))
      message +=
          ". Only the translation has fairness: if a flag such as -wf gave it, add the comment `PlusCal options (wf)`";
    warn(layout.markers->begin, message);
  }

  tla::Module* in_memory(const Layout& layout, const Review& found) const {
    if (found.syntax == nullptr) {
      parse_units(file_, found.translation->tla, forest_, workspace_);
      return nullptr;
    }
    DerivedText text;
    text.append(file_, {0, layout.translation.begin}).append(found.translation->tla);
    text.append(file_, {layout.translation.end, static_cast<uint32_t>(file_.text.size())});
    tla::Module* module =
        tla::parse_module(workspace_.sources.derive(file_, std::move(text)), header_, forest_, workspace_);
    if (module != nullptr) describe(*module, found);
    return module;
  }

  void point_to_algorithm(tla::Module& module, const Layout& layout, const Review& found) const {
    const uint32_t first_line = locate(layout.translation)->line;
    const uint32_t end_line = locate({layout.translation.end, layout.translation.end})->line;
    tla::Declarations units;
    for (tla::Declaration* unit : module.units) {
      if (unit->at->line >= first_line && unit->at->line < end_line) units.push_back(unit);
    }
    const Outline stored(units);
    if (const Outline fresh(found.syntax->units); stored == fresh) stored.take_places(fresh);
    describe(module, found);
  }

  static void describe(tla::Module& module, const Review& found) {
    module.algorithm = {.is_checked = true, .asks_for_termination = found.options.termination};
    for (tla::Declaration* unit : module.units) {
      const auto step = found.translation->steps.find(unit->name);
      if (step != found.translation->steps.end())
        module.algorithm.steps.push_back({unit->at, step->second.routine, step->second.label});
    }
  }

  const SourceFile& file_;
  size_t header_;
  tla::Forest& forest_;
  Workspace& workspace_;
};

}  // namespace

tla::Module* parse_module(const SourceFile& file, size_t header, tla::Forest& forest, Workspace& workspace) {
  if (!may_hold_algorithm(file.text)) return tla::parse_module(file, header, forest, workspace);
  const std::optional<tla::ModuleText> text = tla::extract_module(file, header, workspace);
  if (!text) return nullptr;
  return Reader(file, header, forest, workspace).read({static_cast<uint32_t>(header), text->origins.back()});
}

}  // namespace fairway::frontend::pluscal
