#include <algorithm>
#include <cmath>

#include "app/picture/svg.hpp"
#include "app/picture/svg_writer.hpp"

namespace snug::app {
namespace {

constexpr Frame kPlot{64, 48, 560, 380};
constexpr std::string_view kGrid = R"(stroke="#e1e5ea")";
constexpr std::string_view kIdeal = R"(stroke="#818b98" stroke-width="1.5" stroke-dasharray="6 5")";
constexpr std::string_view kMeasured = R"(stroke="#0b63c5" stroke-width="2.5")";
constexpr std::string_view kMeasuredFill = R"(fill="#0b63c5")";
constexpr std::string_view kCentred = R"(text-anchor="middle")";

// From 0 to `end` in at most eight steps of a power of two, as thread counts go.
struct Axis {
  double step = 1;
  int steps = 1;

  explicit Axis(double most) {
    while (most > 8 * step) step *= 2;
    steps = static_cast<int>(std::ceil(most / step));
  }
  double share(double value) const { return value / (step * steps); }
};

class Plot {
 public:
  Plot(double most_threads, double most_speedup) : threads_(most_threads), speedup_(most_speedup) {}

  Point at(double threads, double speedup) const {
    return {kPlot.x + kPlot.width * threads_.share(threads),
            kPlot.y + kPlot.height * (1 - speedup_.share(speedup))};
  }

  void draw_axes(SvgWriter& svg) const {
    const Point origin = at(0, 0);
    for (int tick = 0; tick <= threads_.steps; ++tick) {
      const double x = at(tick * threads_.step, 0).x;
      svg.line({{x, kPlot.y}, {x, origin.y}}, kGrid);
      svg.text({x, origin.y + 16}, decimal(tick * threads_.step), 13, kCentred);
    }
    for (int tick = 0; tick <= speedup_.steps; ++tick) {
      const double y = at(0, tick * speedup_.step).y;
      svg.line({{origin.x, y}, {origin.x + kPlot.width, y}}, kGrid);
      svg.text({origin.x - 8, y}, decimal(tick * speedup_.step), 13, R"(text-anchor="end")");
    }
    svg.line({{origin.x, kPlot.y}, origin, {origin.x + kPlot.width, origin.y}},
             R"(stroke="#1f2328")");
    svg.text({kPlot.centre().x, origin.y + 42}, "Threads", 15, kCentred);
    svg.text({18, kPlot.centre().y}, "Speedup", 15, kCentred, true);
  }

 private:
  Axis threads_;
  Axis speedup_;
};

void draw_key(SvgWriter& svg) {
  svg.line({{kPlot.x, 22}, {kPlot.x + 32, 22}}, kMeasured);
  svg.text({kPlot.x + 40, 22}, "measured", 14);
  svg.line({{kPlot.x + 130, 22}, {kPlot.x + 162, 22}}, kIdeal);
  svg.text({kPlot.x + 170, 22}, "ideal", 14);
}

}  // namespace

std::string speedup_svg(const std::vector<SpeedupRun>& runs) {
  std::vector<SpeedupRun> sorted = runs;
  std::erase_if(sorted, [](const SpeedupRun& run) { return !std::isfinite(run.speedup); });
  std::ranges::stable_sort(sorted, {}, &SpeedupRun::threads);
  const double most_threads = sorted.empty() ? 1 : std::max(sorted.back().threads, 1U);
  // The ideal line is where the efficiency is 1, whichever run the speedups are measured against.
  double slope = 1;
  double most_speedup = 1;
  for (const SpeedupRun& run : sorted) {
    most_speedup = std::max(most_speedup, run.speedup);
    const double ideal = run.speedup / run.efficiency / run.threads;
    if (&run == sorted.data() && std::isnormal(ideal)) slope = std::min(ideal, 1.0);
  }
  const Plot plot(most_threads, std::max(most_speedup, slope * most_threads));
  SvgWriter svg;
  plot.draw_axes(svg);
  draw_key(svg);
  svg.line({plot.at(0, 0), plot.at(most_threads, slope * most_threads)}, kIdeal);
  std::vector<Point> points;
  points.reserve(sorted.size());
  for (const SpeedupRun& run : sorted) points.push_back(plot.at(run.threads, run.speedup));
  svg.line(points, kMeasured);
  double free_from = 0;
  for (const SpeedupRun& run : sorted) {
    const Point point = plot.at(run.threads, run.speedup);
    svg.circle(point, 4.5, kMeasuredFill,
               std::to_string(run.threads) + (run.threads == 1 ? " thread: " : " threads: ") +
                   decimal(run.seconds, 3) + " s, efficiency " + decimal(100 * run.efficiency, 0) +
                   "%, " + std::to_string(run.nodes) + " nodes");
    if (point.x < free_from) continue;
    const bool low = point.y > kPlot.y + kPlot.height - 24;
    svg.text(low ? Point{point.x - 18, point.y - 14} : Point{point.x + 7, point.y + 13},
             decimal(run.speedup) + "×", 13, kMeasuredFill);
    free_from = point.x + 44;
  }
  return svg.finish(kPlot.x + kPlot.width + 60, kPlot.y + kPlot.height + 60,
                    "Speedup against threads");
}

}  // namespace snug::app
