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
/// The length of a round's last stage, as a share of each other one. More gives an emptier last
/// sheet early on, but delays the saving of a whole one.
constexpr double kLastSheetShare = 0.03;
/// A stage cools from the first to the second, times its heat. Hotter ones leave a poor layout
/// sooner, and a good one too.
constexpr double kHot = 0.018;
constexpr double kCold = 0.004;
/// The most that chance adds to a heat of 1: for free layouts, and for lists of under kFewPieces,
/// the shorter the more. Both get stuck more easily.
constexpr double kFreeHeat = 1.5;
constexpr double kFewHeat = 3;
constexpr double kFewPieces = 40;
/// See PanelSearch::Settings: at a heat of 1, and the most that chance adds, in multiples. More
/// forces the pieces left over in sooner, but undoes good layouts.
constexpr double kGrowth = 0.00015;
constexpr double kGrowthSpread = 3;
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
    if (cost_.first > 1) begin(Stage::kCuts, restarts() ? shelves() : best_);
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
    if (!std::exchange(settled_, true) && cost_.first > 1) begin(stage_, best_);
  }

  Sheets current() { return cost_.first > 1 ? search_.sheets() : best_; }

 private:
  /// A round works on trees of cuts, and then on free layouts if they are allowed. At last it puts
  /// what is left over on one more sheet, which may be emptier than that of the best packing.
  enum class Stage { kCuts, kFree, kLastSheet };

  void advance() {
    const double progress = static_cast<double>(spent_ - stage_start_) / stage_effort_;
    if (progress >= 1) return next_stage();
    if (stage_ != Stage::kLastSheet)
      search_.set_temperature(heat_ * (kCold + (kHot - kCold) * (1 - progress)));
    spent_ += search_.advance();
    if (!search_.left_over().empty()) return;
    best_ = search_.sheets();
    cost_ = heuristics::put_emptiest_last(problem_, best_);
    spent_ += 30 * pieces_;
    if (cost_.first > 1) aim(best_);
  }

  void next_stage() {
    if (stage_ == Stage::kCuts && !problem_.guillotine)
      return begin(Stage::kFree, search_.sheets());
    if (stage_ != Stage::kLastSheet && !settled_) return begin(Stage::kLastSheet, search_.sheets());
    round_effort_ *= kRoundGrowth;
    begin(Stage::kCuts, restarts() ? shelves() : search_.sheets());
  }

  void begin(Stage stage, Sheets sheets) {
    stage_ = stage;
    const auto pieces = static_cast<double>(pieces_);
    heat_ = 1 + (stage == Stage::kFree ? kFreeHeat * random_.fraction() : 0);
    if (pieces < kFewPieces)
      heat_ += kFewHeat * (kFewPieces / pieces - 1) * (random_.fraction() * random_.fraction());
    growth_ =
        kGrowth * heat_ * heat_ * (1 + kGrowthSpread * (random_.fraction() * random_.fraction()));
    stage_effort_ = round_effort_ * (stage == Stage::kLastSheet ? kLastSheetShare : 1);
    aim(std::move(sheets));
    stage_start_ = spent_;
  }

  // Drops the emptiest sheets, or adds empty ones, until they are as many as the goal allows.
  void aim(Sheets sheets) {
    PanelSearch::Settings settings{
        .temperature = kCold, .growth = growth_, .prefer_cuts = stage_ == Stage::kCuts};
    if (settled_ || stage_ == Stage::kLastSheet) settings.last_sheet_limit = cost_.second - 1;
    const std::size_t count = settings.last_sheet_limit ? cost_.first : cost_.first - 1;
    while (heuristics::put_emptiest_last(problem_, sheets).first > count) sheets.pop_back();
    sheets.resize(count);
    spent_ += 10 * pieces_ + search_.start(std::move(sheets), settings);
  }

  // A free layout does not become guillotine again, so trees of cuts need a fresh start.
  bool restarts() const {
    return !problem_.guillotine && problem_.obstacles.empty() && pieces_ <= kMostRestartPieces;
  }

  const Sheets& shelves() {
    if (shelves_.empty()) {
      Problem sawn = problem_;
      sawn.guillotine = true;
      shelves_ = pack_sheets_greedily(sawn, [] { return false; });
      spent_ += 5000 * pieces_;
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
  double growth_ = 0;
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
