// Sets a goal just beyond the best packing, and searches until no piece is left over.
#include "core/heuristics/sheets/sheet_finder.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/heuristics/panel_search.hpp"
#include "core/heuristics/sheets/sheet_order.hpp"

namespace snug {
namespace {

using heuristics::PanelSearch;

/// The effort of the first round for each piece, and the factor from one round to the next. Long
/// rounds suit many pieces, and restarts few.
constexpr double kFirstEffort = 50'000;
constexpr double kRoundGrowth = 1.3;
/// A stage cools from the first to the second. Higher ones leave a poor layout sooner.
constexpr double kHot = 0.018;
constexpr double kCold = 0.004;
/// See PanelSearch::Settings. More forces large pieces in sooner, but undoes good layouts.
constexpr double kGrowth = 0.00015;
/// The lengths of the later stages, as shares of the first.
constexpr double kFreeShare = 1;
constexpr double kLastSheetShare = 0.03;
constexpr double kFreeHeat = 1;
constexpr double kRestart = 0;
constexpr double kManyPieces = 500;
constexpr double kFewPieces = 40;
constexpr double kFewHeat = 3;
/// A longer list never starts afresh, as it would not catch up.
constexpr std::size_t kMostRestartPieces = 500;

}  // namespace

class SheetFinder::Search {
 public:
  Search(const Problem& problem, Sheets start, std::uint64_t seed)
      : problem_(problem),
        pieces_(problem.piece_count()),
        random_(seed),
        search_(problem, random_.next()),
        best_(std::move(start)),
        cost_(heuristics::put_emptiest_last(problem, best_)),
        round_effort_(kFirstEffort * static_cast<double>(pieces_)) {
    if (cost_.first > 1) begin(Stage::kCuts, may_restart() ? shelves() : best_);
    allowed_ = spent_;
  }

  std::optional<Sheets> run(std::uint64_t effort) {
    const heuristics::SheetCost before = cost_;
    // If one call overspends, the next gets that much less.
    allowed_ += std::min(effort, std::numeric_limits<std::uint64_t>::max() - allowed_);
    while (spent_ < allowed_ && cost_.first == before.first && cost_.first > 1) advance();
    allowed_ = std::min(allowed_, spent_);
    if (cost_ == before) return std::nullopt;
    return best_;
  }

  void settle_count() {
    if (!std::exchange(settled_, true) && cost_.first > 1) begin(stage_, may_restart() ? search_.sheets() : best_);
  }

  Sheets current() { return cost_.first > 1 ? search_.sheets() : best_; }

 private:
  /// A round has these. The last puts what is left over on one more sheet, which is often emptier
  /// than that of the best packing.
  enum class Stage { kCuts, kFree, kLastSheet };

  void advance() {
    const double progress = static_cast<double>(spent_ - stage_start_) / stage_effort_;
    if (progress >= 1) return next_stage();
    if (stage_ != Stage::kLastSheet) search_.set_temperature(heat_ * (kCold + (kHot - kCold) * (1 - progress) * (stage_ == Stage::kFree ? kFreeHeat : 1)));
    spent_ += search_.advance();
    if (!search_.left_over().empty()) return;
    best_ = search_.sheets();
    cost_ = heuristics::put_emptiest_last(problem_, best_);
    spent_ += 30 * pieces_;
    if (cost_.first > 1) aim(best_);
  }

  void next_stage() {
    if (stage_ == Stage::kCuts && !problem_.guillotine && kFreeShare > 0) return begin(Stage::kFree, search_.sheets());
    if (stage_ != Stage::kLastSheet && !settled_) return begin(Stage::kLastSheet, search_.sheets());
    round_effort_ *= kRoundGrowth;
    begin(Stage::kCuts, may_restart() && (kRestart > 0 || !problem_.guillotine) ? shelves() : search_.sheets());
  }

  void begin(Stage stage, Sheets sheets) {
    stage_ = stage;
    const auto pieces = static_cast<double>(pieces_);
    heat_ = std::min(1.0, kManyPieces / pieces);
    if (pieces < kFewPieces) heat_ += kFewHeat * (kFewPieces / pieces - 1) * random_.fraction() * random_.fraction();
    stage_effort_ = round_effort_ * (stage == Stage::kCuts ? 1 : stage == Stage::kFree ? kFreeShare : kLastSheetShare);
    aim(std::move(sheets));
    stage_start_ = spent_;
  }

  // Drops the emptiest sheets, or adds empty ones, until they are as many as the goal allows.
  void aim(Sheets sheets) {
    PanelSearch::Settings settings{.temperature = kCold, .growth = kGrowth * heat_ * heat_, .prefer_cuts = stage_ == Stage::kCuts};
    if (settled_ || stage_ == Stage::kLastSheet) settings.last_sheet_limit = cost_.second - 1;
    const std::size_t count = settings.last_sheet_limit ? cost_.first : cost_.first - 1;
    while (heuristics::put_emptiest_last(problem_, sheets).first > count) sheets.pop_back();
    sheets.resize(count);
    spent_ += 10 * pieces_ + search_.start(std::move(sheets), settings);
  }

  bool may_restart() const { return pieces_ <= kMostRestartPieces && problem_.obstacles.empty(); }

  const Sheets& shelves() {
    if (shelves_.empty()) {
      Problem sawn = problem_;
      sawn.guillotine = true;
      shelves_ = pack_sheets_greedily(sawn, [] { return false; });
      spent_ += 2000 * pieces_;
    }
    return shelves_;
  }

  const Problem& problem_;
  std::size_t pieces_;
  Random random_;
  PanelSearch search_;
  Sheets best_;
  heuristics::SheetCost cost_;
  Sheets shelves_;
  bool settled_ = false;
  double round_effort_;
  Stage stage_ = Stage::kCuts;
  std::uint64_t stage_start_ = 0;
  double stage_effort_ = 0;
  double heat_ = 1;
  std::uint64_t allowed_ = 0;
  std::uint64_t spent_ = 0;
};

SheetFinder::SheetFinder(const Problem& problem, const Sheets& start, std::uint64_t seed,
                         unsigned stream)
    : search_(std::make_unique<Search>(problem, start, mix(seed) + stream)) {}
SheetFinder::SheetFinder(SheetFinder&& other) noexcept = default;
SheetFinder& SheetFinder::operator=(SheetFinder&& other) noexcept = default;
SheetFinder::~SheetFinder() = default;

std::optional<Sheets> SheetFinder::run(std::uint64_t effort) { return search_->run(effort); }
void SheetFinder::settle_count() { search_->settle_count(); }
Sheets SheetFinder::current() const { return search_->current(); }

}  // namespace snug
