#include "runtime/library/statistics.h"

#include <charconv>
#include <cmath>
#include <numbers>
#include <numeric>

#include "runtime/error.h"
#include "runtime/library/support.h"
#include "runtime/values/expect.h"

namespace fairway {
namespace {

std::vector<double> counts_in(Value function, int64_t least, At at) {
  std::vector<double> counts;
  for (const Value count : as_function(function, at)) {
    if (as_int(count, at) < least) fail_type(at, least == 0 ? "a natural number" : "a positive number", count);
    counts.push_back(static_cast<double>(count.number()));
  }
  return counts;
}

/// The chance that a chi-squared variable exceeds `statistic`. Each two degrees of freedom add one term, which is kept
/// as a logarithm because its factors leave the range of a double.
double upper_tail(double statistic, size_t degrees) {
  if (statistic == 0) return 1;
  const double half = statistic / 2;
  const bool is_odd = degrees % 2 == 1;
  double tail = is_odd ? std::erfc(std::sqrt(half)) : 0;
  double log_term = -half + (is_odd ? std::log(2 * std::sqrt(half / std::numbers::pi)) : 0);
  for (size_t reached = degrees % 2 + 2; reached <= degrees; reached += 2) {
    tail += std::exp(log_term);
    log_term += std::log(statistic / static_cast<double>(reached));
  }
  return tail;
}

}  // namespace

bool fits_distribution(Value expected, Value actual, Value alpha, At at) {
  const std::vector<double> weights = counts_in(expected, 1, at);
  const std::vector<double> counts = counts_in(actual, 0, at);
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  if (weights.size() < 2 || weights.size() != counts.size() || total == 0)
    fail(at, "ChiSquare needs two functions of one size, at least 2, and a count that is not 0");
  const std::string written = as_text(alpha, at);
  double significance = 0;
  std::from_chars(written.data(), written.data() + written.size(), significance);
  if (!(significance > 0 && significance <= 0.5)) fail_type(at, "a number above 0 and at most 0.5, as a string", alpha);

  const double scale = total / std::accumulate(weights.begin(), weights.end(), 0.0);
  double statistic = 0;
  for (size_t i = 0; i < counts.size(); ++i)
    statistic += std::pow(counts[i] - weights[i] * scale, 2) / (weights[i] * scale);
  return upper_tail(statistic, counts.size() - 1) >= significance;
}

}  // namespace fairway
