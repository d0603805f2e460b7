#include "tests/app/input/reading.hpp"
#include "tests/support/catch.hpp"

using namespace snug;
using namespace snug::app;
using namespace snug::app::test_reading;

namespace {

using Texts = std::initializer_list<std::string_view>;

// `note` is a part of the notes, or empty if there must be none.
void check_rows(const std::string& pieces, std::string_view note, Texts texts) {
  for (const std::string_view text : texts) {
    INFO(text);
    const std::string result = read(text);
    CHECK(result == ": " + pieces);
    if (result.starts_with("error")) continue;
    const std::string notes = notes_on(text);
    INFO(notes);
    CHECK((note.empty() ? notes.empty() : notes.find(note) != std::string::npos));
  }
}

void check_errors(std::string_view message, Texts texts) {
  for (const std::string_view text : texts) check_refused({{text, message}});
}

}  // namespace

TEST_CASE("a quantity that the text marks is read without a note") {
  check_rows("12*700x150[Rail]", "",
             {"12x Rail, 700 x 150",
              "12 x Rail 700x150",
              "12× Rail 700×150",
              "12X Rail 700x150",
              "12xRail 700x150",
              "12×Rail 700x150",
              "Rail*12 700x150",
              "**12x** Rail 700x150",
              "Rail 700x150 x 12 off",
              "Rail 700x150 x 6 pairs",
              "6x pair of Rail 700x150",
              "Rail,12,700x150",
              "Rail x12 700x150",
              "Rail x 12, 700x150",
              "Rail ×12: 700x150",
              "Rail (x12) 700x150",
              "Rail [x12] 700x150",
              "Rail (12x) 700x150",
              "Rail 700x150 12x",
              "700x150 Rail x12",
              "Rail 700x150 qty 12",
              "Rail, 700x150, Qty: 12",
              "Rail (qty. 12) 700x150",
              "Qty 12 Rail 700x150",
              "Rail 700x150 quantity=12",
              "Rail 700x150 12 pcs",
              "Rail 700x150 (12 pcs)",
              "12pcs Rail 700x150",
              "Rail - 700 x 150 - 12 off",
              "12 off Rail 700x150",
              "12no. Rail 700x150",
              "Rail: 12 @ 700x150",
              "Rail: 12 pieces at 700mm x 150mm",
              "12 Stk. Rail 700x150",
              "Rail 700x150 Anzahl: 12",
              "Rail 700x150 (cut 12)",
              "Rail 700x150, 12 required",
              "Rail – 700 x 150 – twelve off",
              "Rail 700x150 (6 pairs)",
              "a dozen Rail 700x150",
              "• 12x Rail 700x150",
              "- Rail x12 700x150",
              "* 12x Rail: 700 by 150",
              "12x Rail,700,150",
              "Rail x12;700;150",
              "700 150 Rail x12",
              "12 pcs Rail 700 150",
              "12x Rail 700x150 (12 pcs)",
              "12x \"Rail\" 700x150",
              "Rail 700x150 x12",
              "Rail 700x150 (12)",
              "Rail\t700x150\t12 pcs",
              "12x Rail 700x150 # oak"});
  check_rows("12*700x150", "",
             {"700x150 (12)",       "700x150 (12x)",    "700x150 [x12]",        "700x150 12×",
              "700x150 qty 12",     "700 150 qty 12",   "700x150 12 pcs",       "700x150, 12 Stück",
              "12 @ 700x150",       "12@700x150",       "12 of 700x150",        "12 off 700 x 150",
              "(12) 700x150",       "12 off @ 700x150", "12 pieces of 700x150", "Qty: 12 700x150",
              "12 ea. 700x150",     "700x150 12 times", "700x150 1 dozen",      "twelve at 700x150",
              "I need 12 @ 700x150"});
  check_rows("2*600x400[doors]", "", {"a pair of doors 600x400", "Pair of doors, 600 x 400"});
  check_rows("6*600x400[slats]", "", {"half a dozen slats 600x400", "set of 6 slats 600x400"});
  check_rows("24*600x400[slats]", "", {"two dozen slats 600x400", "slats 600x400 2 dozen"});
  check_rows("2*11.25x72[Sides]", "",
             {"Sides: 2 @ 11 1/4\" x 72\"", "2 pcs 11-1/4 x 72 Sides", "2x Sides 11¼ x 72 in"});
  check_rows("3*600x400[Shelf 2]", "", {"3x Shelf 2 600x400", "Shelf 2 600x400 (3 off)"});
  check_rows("2*600x400[Door, oak]", "", {"2x Door 600x400 oak"});
  check_rows("2*60.5x40.5[Tür]", "", {"2 Stk. Tür 60,5 x 40,5 cm"});
}

TEST_CASE("a quantity that is only likely gets a note") {
  check_rows("12*700x150[Rails]", "is read as a quantity",
             {"12 Rails 700x150", "12 Rails, 700 x 150", "12 - Rails - 700x150", "12 Rails 700 150",
              "(12) Rails 700x150", "Rails (12) 700x150", "Rails [12]: 700x150",
              "700x150 Rails (12)", "Rails - 12 - 700x150", "700x150 Rails, 12",
              "Twelve Rails 700x150", "- 12 Rails @ 700x150", "700x150 twelve Rails"});
  check_rows("2*600x400[doors]", "\"two\" is read as a quantity", {"two doors 600x400"});
  check_rows("24*60x40[slats]", "is read as a quantity",
             {"twenty-four slats 60x40", "twenty four slats 60x40"});
  check_rows("2*600x400[Shelf]", "is read as a quantity", {"Shelf 2 @ 600x400"});
  check_rows("2*600x400", "is read as a quantity", {"2 x 600 x 400", "2 - 600x400", "600x400 - 2"});
  check_rows("18*600x400", "not as a thickness", {"600x400 x 18", "18 x 600x400"});
  check_rows("18*600x400[mdf]", "not as a thickness", {"600x400 18 mdf"});
}

TEST_CASE("other numbers stay in the label") {
  check_rows("2x4[stud]", "", {"2x4 stud"});
  check_rows("600x400[Shelf 2]", "", {"Shelf 2, 600x400", "600x400 Shelf 2", "• Shelf 2: 600x400"});
  check_rows("600x400[Door #3]", "", {"Door #3 600x400", "600x400 Door #3"});
  check_rows("600x400[18mm ply]", "", {"18mm ply 600x400", "600x400 18mm ply"});
  check_rows("600x400[Back 6 mm ply]", "", {"Back 6 mm ply 600x400"});
  check_rows("24x30[3/4 birch]", "", {"3/4 birch 24x30"});
  check_rows("600x400[Door 1 of 2]", "", {"Door 1 of 2: 600x400"});
  check_rows("600x400[3-drawer front]", "", {"3-drawer front 600x400"});
  check_rows("600x400[for 2x4 frame]", "a part of the label", {"600x400 for 2x4 frame"});
  check_rows("64x64[icon@2x]", "", {"icon@2x,64,64"});
  check_rows("600x400[Door-x2]", "is not read as a quantity", {"Door-x2 600x400"});
  check_rows("600x400[Doorx2]", "is not read as a quantity", {"Doorx2 600x400", "600x400 Doorx2"});
  check_rows("600x400[Door - 3]", "is not read as a quantity", {"Door - 3: 600x400"});
  check_rows("600x400[Box12]", "", {"Box12 600x400"});
  check_rows("600x400[corner piece]", "", {"corner piece 600x400"});
  check_rows("2*600x400[Door x2]", "width height count", {"Door x2,600,400,2"});
  check_rows("600x400[Rail x12]", "is not read as a quantity", {"\"Rail x12\" 600x400"});
  check_rows("600x400[Shelves 4]", "is not read as a quantity", {"Shelves 4, 600x400"});
  check_rows("600x400[2-Sides]", "is not read as a quantity", {"2-Sides 600x400"});
  check_rows("600x400[X2]", "is not read as a quantity", {"X2,600,400"});
  check_rows("600x400", "is not read as a quantity", {"600x400 # 2 off"});
}

TEST_CASE("what the text does not settle is refused") {
  check_errors("f:1: cannot tell", {"Shelf 2 600x400",
                                    "Shelf 2 - 600x400",
                                    "18 ply 600x400",
                                    "3 drawer unit 600x400",
                                    "101 Door 600x400",
                                    "2x4 stud 96x3.5",
                                    "600x400x2",
                                    "600x400x12",
                                    "18x600x400",
                                    "600x400x300",
                                    "600 x 400 x 20 Stk",
                                    "Door, 600x400, mdf, 18",
                                    "Door 600x400 qty many",
                                    "600x400 and 300x200",
                                    "2 sets 600x400",
                                    "2-3 pcs 600x400",
                                    "Shelf 2 x3 600x400",
                                    "Door 600x400 @ 12",
                                    "2) 600x400",
                                    "a few slats 600x400",
                                    "two hundred slats 60x40",
                                    "600x400 2 per door",
                                    "Door 600x400 2 each side",
                                    "600x400 door 2 or 3 pcs"});
  check_errors("f:1: two different quantities",
               {"2x Door 600x400 x3", "2 doors 600x400 (3 pcs)", "Door x2,600,400,3",
                "qty 2 600x400 3 off", "a pair of doors 600x400 x3"});
  check_errors("f:1: count: expected a whole number", {"Door 600x400 qty 2.5"});
  check_errors("f:2: cannot tell", {"Shelf (1) 600x400\nShelf (2) 500x400\nTop 9x9"});
  check_errors("--format list-indexed", {"1 Side 600x400\n2 Top 500x300\n", "x1,6,4\nx2,5,4"});
}

TEST_CASE("numbered lines") {
  check_rows("7x6 4x1", "number the lines", {"1. 7x6\n2. 4x1", "1) 7x6\n2) 4x1", "3. 7x6\n5. 4x1"});
  check_rows("2*7x6[Side] 4x1[Top]", "number the lines",
             {"1. 2x Side 7x6\n2. Top 4x1", "4) Side 7x6 (2)\n5) Top 4x1"});
  check_rows("4*7x6 2*4x1", "read as quantities", {"4) 7x6\n2) 4x1"});
  check_read({{"2) 7x6\n4) 4x1", ": 2*7x6 4*4x1", "list-count-first"},
              {"2) 7x6\n4) 4x1", ": 7x6 4x1", "list-indexed"}});
}

TEST_CASE("the thinnest of three sides is the material") {
  const auto material = [](std::string_view text) {
    return read_instance(text, "f").pieces.back().material;
  };
  check_rows("600x400", "is read as the thickness",
             {"600x400x18", "600 x 400 x 18", "600x400x6mm", "600x400 x 18mm", "18mm x 600 x 400"});
  check_rows("2*600x400", "is read as the thickness",
             {"2x 600x400x18", "600x400x6 x2", "2 off 600 x 400 x 12", "2 x 600 x 400 x 18"});
  check_rows("2*11.25x72[Sides]", "thickness", {"Sides (2) 3/4\" x 11 1/4\" x 72\""});
  CHECK(material("600x400x18mm") == "18");
  CHECK(material("3/4 x 11 x 72") == "0.75");
  CHECK(material("600x400x18\n600x400x6") == "6");
  CHECK(material("600x400x18\n600x400").empty());
}

TEST_CASE("a quantity of 0 leaves the row out") {
  check_rows("7x6", "f:2: left out, as its quantity is 0",
             {"7x6\n0x Spare 4x1", "7x6\n4x1 (0)", "7x6\nSpare 4x1 qty 0", "7 6 1\n4 1 0"});
  check_errors("every row has a quantity of 0", {"0x Spare 4x1"});
}

TEST_CASE("a title may name a size, and a label in a published layout has no quantity") {
  check_rows("7x6", "left out as a title", {"Cut from 2 sheets of 2440x1220\n7x6"});
  check_refused({{"9 9\n1\n4 5 lid x2\n", "f:3: the label \"lid x2\" holds a quantity"}});
  CHECK(read("9 9\n1\n4 5 two lids\n") == "9x9: 4x5[two lids]");
  CHECK(notes_on("9 9\n1\n4 5 two lids\n").find("not read as a quantity") != std::string::npos);
}

TEST_CASE("long rows of free text are refused in linear time") {
  for (const std::string_view part : {"2x a ", "(", "1 ", "a 1x1 ", "\" ", "1-", "two "}) {
    CHECK(read("4x5\n2 " + repeated(part, 100'000) + " b 6x7").starts_with("error f:2: "));
  }
}

TEST_CASE("A count after two plain numbers is not taken for a side") {
  check_errors("the size from the count", {"300 200 x2", "300 200 *2", "300,200 x2", "30 20 X2"});
  check_rows("300*200x2", "not as a side", {"300 200 x 2", "300 200x2"});
  check_rows("2*600x400", "", {"2 600 x400", "2 600*400"});
  check_read({{"100 30*20", ": 100*30x20"}});
}

TEST_CASE("A quantity that is joined to a word is read, or gets a note") {
  check_rows("2*600x400[Door]", "", {"Door*2 600x400"});
  check_rows("600x400[Door_x2]", "not read as a quantity", {"600x400 Door_x2"});
  check_rows("600x400[icon@2x]", "", {"600 400 icon@2x"});
  check_rows("600x400[Box2]", "", {"Box2 600x400"});
  check_rows("600x400[Toolbox2]", "", {"Toolbox2 600x400"});
}

TEST_CASE("A quantity in a remark leaves no half of its brackets") {
  check_rows("2*600x400[Door, oak]", "", {"Door 600x400 (x2, oak)", "Door 600x400 (oak, 2 pcs)"});
}

TEST_CASE("A heading between rows is refused with the way out") {
  check_errors("start a heading or a remark with #", {"Door 600x400\nBath\nRail 700x150"});
}
