#include "parallel/decision/set_decisions.hpp"

#include <algorithm>

namespace snug {
namespace {

// Roughly what presolve and best-fit take: a fixed part, and one for each piece. That grows with
// the others, up to a limit.
constexpr Effort kSetUp = 3'000;
constexpr Effort kSetUpOfPair = 300;
constexpr Effort kMostSetUpOfPiece = 5'000;

// When the findings take this much, they are forgotten. More saves asking again later.
constexpr std::size_t kMostBytes = std::size_t{128} << 20;
constexpr std::size_t kBytesOfFinding = 136;  // Beside its set and its layout.

}  // namespace

Options options_for_sets(Options options) {
  if (options.engine == Engine::valley) options.engine = Engine::automatic;
  if (options.resume) options.resume.emplace();  // Decisions only ask whether there is one.
  return options;
}

SetDecisions::SetDecisions(const Problem& problem, RunContext& context, std::size_t shares)
    : problem_(problem), context_(context), most_bytes_(kMostBytes / shares) {}

Answer SetDecisions::recall(const PieceSet& set) {
  const std::scoped_lock lock(mutex_);
  const auto known = findings_.find(set);
  return known == findings_.end() ? Answer{} : known->second.answer;
}

Finding SetDecisions::ask(const PieceSet& set, Effort effort, Effort& spent) {
  effort = std::min(effort, kShortDecision);
  {
    const std::scoped_lock lock(mutex_);
    if (const auto known = findings_.find(set); known != findings_.end()) {
      const Answer& answer = known->second.answer;
      if (answer.fits != Answer::Fits::unknown || answer.tried >= effort) return known->second;
    }
  }
  const SetProblem question(problem_, set);
  RunContext context = context_.on_one_thread();
  Decision decision(question.problem(), context);
  Effort tried = 0;
  while (!decision.decided() && tried < effort && !context.stopped()) tried += decision.advance();
  const auto pieces = static_cast<double>(question.problem().piece_count());
  spent += kSetUp + pieces * std::min(kSetUpOfPair * pieces, kMostSetUpOfPiece) + tried;
  return conclude(set, question, decision, tried);
}

Finding SetDecisions::conclude(const PieceSet& set, const SetProblem& question,
                               const Decision& decision, Effort tried) {
  Finding finding{{decision.refutation() ? Answer::Fits::no : Answer::Fits::unknown, tried}};
  if (const std::optional<Layout>& layout = decision.packing())
    finding = {{Answer::Fits::yes, tried}, question.in_whole(*layout)};
  const std::scoped_lock lock(mutex_);
  if (bytes_ > most_bytes_) {
    findings_.clear();
    bytes_ = 0;
  }
  bytes_ += kBytesOfFinding + set.size() * sizeof(Take) + finding.layout.size() * sizeof(Spot);
  Finding& stored = findings_[set];
  if (stored.answer.fits == Answer::Fits::unknown) stored = std::move(finding);
  return stored;
}

void LongDecision::start(const PieceSet& set, const std::optional<Frontier>& frontier) {
  set_ = set;
  decision_.emplace(SetProblem(decisions_.problem_, set).problem(), decisions_.context_, nullptr,
                    frontier);
}

Finding LongDecision::advance(const PieceSet& set, Effort& spent) {
  if (!decision_ || set != set_) start(set, std::nullopt);
  const Effort turn = decision_->decided() ? kSetUp : decision_->advance();
  spent += turn;
  if (!decision_->decided()) return {};
  Finding finding =
      decisions_.conclude(set, SetProblem(decisions_.problem_, set), *decision_, turn);
  decision_.reset();
  return finding;
}

std::optional<Frontier> LongDecision::frontier(const PieceSet& set) {
  if (!decision_ || set != set_ || decision_->decided()) return std::nullopt;
  return decision_->frontier();
}

}  // namespace snug
