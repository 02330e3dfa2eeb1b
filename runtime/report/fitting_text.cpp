#include "runtime/report/fitting_text.h"

#include <algorithm>

#include "runtime/formats.h"
#include "runtime/report/typed_text.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

/// Tests one value against one format.
class FormatFitter {
 public:
  explicit FormatFitter(const ModelInfo& info) : info_(info) {}

  bool fits(Value value, uint32_t index) {
    using Shape = ValueFormat::Kind;
    const ValueFormat& format = info_.formats[index];
    const List<FormatPart> parts = parts_of(format, info_);
    if (format.kind == Shape::kPlain || format.kind == Shape::kCharacter) return value.is_immediate();
    if (format.kind == Shape::kDatatype) return parts.empty() || fits_datatype(value, format);
    if (format.kind == Shape::kConstructor ||
        !(format.kind == Shape::kSet ? value.is_listed_set() : value.is_function()))
      return false;
    const Object& whole = value.object();
    const bool has_keys = format.kind == Shape::kMap || format.kind == Shape::kMultiset;
    if (!has_keys && whole.kind == Kind::kFunction) return false;
    if (format.kind == Shape::kTuple && whole.size != parts.size()) return false;
    for (size_t i = 0; i < whole.size; ++i) {
      if (has_keys && !fits(key_at(whole, i), parts[0].format)) return false;
      const size_t part = format.kind == Shape::kTuple ? i : parts.size() - 1;
      if (!(format.kind == Shape::kMultiset ? whole[i].is_integer() : fits(whole[i], parts[part].format))) return false;
    }
    return true;
  }

  bool has_met_constructor() const { return has_met_constructor_; }

 private:
  bool fits_datatype(Value value, const ValueFormat& datatype) {
    if (value.is_string()) {
      has_met_constructor_ = true;
      return std::ranges::any_of(parts_of(datatype, info_), [&](const FormatPart& choice) {
        return text_of(value) == info_.formats[choice.format].name;
      });
    }
    const ValueFormat* constructor = is_record(value) ? constructor_of(value, datatype, info_) : nullptr;
    if (constructor == nullptr || value.object().size != constructor->part_count + (*datatype.name != '\0' ? 1 : 0))
      return false;
    has_met_constructor_ = true;
    return std::ranges::all_of(parts_of(*constructor, info_), [&](const FormatPart& part) {
      const Value field = field_named(value.object(), part.name);
      return !field.is(kNothing) && fits(field, part.format);
    });
  }

  const ModelInfo& info_;
  bool has_met_constructor_ = false;
};

}  // namespace

std::optional<std::string> fitting_text(Value value, const ModelInfo& info) {
  std::optional<std::string> found;
  for (uint32_t index = 0; index < info.formats.size(); ++index) {
    // The arguments of an action are no value of the model.
    if (std::ranges::count(info.actions, index, &ActionInfo::format) > 0) continue;
    FormatFitter fitter(info);
    if (!fitter.fits(value, index) || !fitter.has_met_constructor()) continue;
    std::string text = typed_text(value, index, info);
    if (found && *found != text) return std::nullopt;
    found = std::move(text);
  }
  return found;
}

}  // namespace fairway
