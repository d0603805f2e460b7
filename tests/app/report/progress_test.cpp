#include "app/report/progress.hpp"

#include "app/report/figures.hpp"
#include "tests/support/catch.hpp"

using namespace snug;
using namespace snug::app;

TEST_CASE("the progress line says what is known") {
  CHECK(progress_text({5, 1.5, 3000}) == "1.5 s: 3,000 nodes/s");
  CHECK(progress_text({5, 90, 31.4e6, 0.125, 7200, 149, 151}, Goal::minimize_square) ==
        "1.5 min: best side 151, at least 149, 12.5% done, 2.0 h left, 31.4 million nodes/s");
  CHECK(progress_text({5, 2, 10, {}, {}, 149, 151}, Goal::maximize) ==
        "2.0 s: best value 149, at most 151, 10 nodes/s");
  CHECK(progress_text({5, 2, 10, {}, {}, 5, 6}, Goal::minimize_sheets, true) ==
        "2.0 s: best 6 sheets (Ctrl-C keeps it), at least 5, 10 nodes/s");
  CHECK(progress_text({5, 2, 10, {}, {}, 5}, Goal::minimize_height, true) ==
        "2.0 s: at least 5, 10 nodes/s");
}

TEST_CASE("figures of any size stay short") {
  CHECK(rough_duration(0.00031) == "0.31 ms");
  CHECK(rough_duration(1e30) == "3.2e+22 years");
  CHECK(rough_amount(2.5e21) == "2.5e+21");
  CHECK(counted(1'730'280, "node") == "1,730,280 nodes");
}
