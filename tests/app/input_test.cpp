// The readers. Most cases are a file's text and what it must be read as, or the error it must get.
#include <algorithm>
#include <filesystem>
#include <initializer_list>
#include <iomanip>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "app/input/bouwkamp.hpp"
#include "app/input/number_text.hpp"
#include "app/input/read_instance.hpp"
#include "app/input/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/rounds.hpp"

using namespace snug;
using namespace snug::app;
using namespace std::string_literals;

namespace {

// Such as " 2*3x4[door]!": the count, the size, the label, and "!" if pinned or "+" if it may turn.
std::string spell(const std::vector<Piece>& pieces) {
  std::string text;
  for (const Piece& piece : pieces) {
    text += piece.count == 1 ? " " : " " + std::to_string(piece.count) + "*";
    text += piece.width.to_string() + "x" + piece.height.to_string();
    if (!piece.label.empty()) text += "[" + piece.label + "]";
    if (piece.rotate) text += *piece.rotate ? "+" : "!";
  }
  return text;
}

// The box and the pieces, or the error.
std::string read(std::string_view bytes, const std::string& format = {}) {
  try {
    const Instance instance = read_instance(bytes, "f", format);
    return (instance.width ? instance.width->to_string() : "") +
           (instance.height ? "x" + instance.height->to_string() : "") + ":" +
           spell(instance.pieces);
  } catch (const InputError& error) {
    return "error "s + error.what();
  }
}

struct Case {
  std::string_view text;
  std::string_view expected;
  const char* format = "";
};

void check_read(std::initializer_list<Case> cases) {
  for (const Case& one : cases) {
    INFO(printable(one.text));
    CHECK(read(one.text, one.format) == one.expected);
  }
}

void check_same(std::string_view expected, std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) check_read({{text, expected}});
}

// `expected` is a part of the message.
void check_refused(std::initializer_list<Case> cases) {
  for (const Case& one : cases) {
    const std::string result = read(one.text, one.format);
    INFO(printable(one.text.substr(0, 200))
         << "\ngave: " << result.substr(0, 400) << "\nwanted: " << one.expected);
    CHECK((result.starts_with("error ") && result.find(one.expected) != std::string::npos));
  }
}

std::string notes_on(std::string_view bytes) {
  std::vector<std::string> notes;
  read_instance(bytes, "f", {}, &notes);
  std::string text;
  for (const std::string& note : notes) text += note + "\n";
  return text;
}

template <typename Call>
std::string error_of(Call call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  all.reserve(text.size() * times);
  while (times-- > 0) all += text;
  return all;
}

std::string as_bytes(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

}  // namespace

TEST_CASE("numbers are read exactly") {
  for (const char* text :
       {"12.375", "12 3/8", "12-3/8", "12⅜", "12 ⅜", "99/8", "1.2375e1", "+12.375", "12375E-3",
        " 012.37500000000000000000000000000000000000000000000 "}) {
    CHECK(parse_number(text) == Number(99, 8));
  }
  CHECK(parse_number("0.1") * 3 == parse_number(".3"));
  CHECK(parse_number("-1 1/2") == Number(-3, 2));
  const Number fine(kMaxSide - 1, Int128{1} << 59);
  CHECK(parse_number(fine.to_string()) == fine);
  CHECK(parse_length("1e18") == kMaxSide);
  CHECK(parse_length("999999999999999999") == kMaxSide - 1);
  for (const char* text :
       {"", ".", "-", "1.2.3", "1,5", "1/0", "1/", "1 2", "1 3/2", "1e", "5m", "0x10", "nan", "inf",
        "1e39", "1e-39", "1e99999999999999999999", "--1"}) {
    CHECK(error_of([&] { parse_number(text); }).starts_with("expected "));
  }
  for (const char* text : {"0", "-2", "0.0", "1000000000000000001"}) {
    CHECK(error_of([&] { parse_length(text); }).starts_with("expected a length"));
  }
}

TEST_CASE("boxes and whole numbers in options") {
  CHECK(parse_box("70x80") == Box{70, 80});
  CHECK(parse_box("0.3 × 12 1/2") == Box{Number(3, 10), Number(25, 2)});
  for (const char* text : {"70", "70x", "x70", "1x2x3", "0x5", "5x-1", "axb"}) {
    CHECK(error_of([&] { parse_box(text); }).starts_with("expected "));
  }
  CHECK(parse_whole("18446744073709551615") == ~std::uint64_t{0});
  for (const char* text : {"18446744073709551616", "-1", "2.5", "5m", ""}) {
    CHECK(error_of([&] { parse_whole(text); }).starts_with("expected a whole number"));
  }
  CHECK(error_of([] { parse_whole("0", 1, 8); }) ==
        "expected a whole number from 1 to 8, found \"0\"");
}

TEST_CASE("the value of --pieces") {
  CHECK(spell(parse_pieces("1..3 30 2*40 3x2 4*5x7")) == " 1x1 2x2 3x3 30x30 2*40x40 3x2 4*5x7");
  CHECK(spell(parse_pieces(" 3*0.1x1/3,\n2*1..2 ")) == " 3*0.1x1/3 2*1x1 2*2x2");
  CHECK(spell(parse_pieces("1x2,3x4,5")) == " 1x2 3x4 5x5");
  for (const char* text : {"", "0", "3x", "5..1", "0*3", "2*", "1..", "1.5*2", "a", "1,5", "1x1,5",
                           "2*3*4", "1..1000000000000", "1500000*1 1500000*2"}) {
    INFO(text);
    CHECK(error_of([&] { parse_pieces(text); }) != "no error");
  }
}

TEST_CASE("one instance gives one answer in every published layout") {
  check_same("9x8: 4x5 6x2 7x3",
             {"9 8\n3\n4 5\n6 2\n7 3\n", "3 \r\n9 8\r\n4 5\r\n6 2\r\n7 3",
              "3\r9 8\r4\t5\r6\t2\r7\t3\r", "3\t\t\n9\t8\t\n1\t4\t5\n2\t6\t2\n3\t7\t3\n",
              "3\n9 8\n0 4 5\n1 6 2\n2 7 3\n", "3\n9 8\n1 4 5 1 1 0\n2 6 2 1 1 0\n3 7 3 1 1 0\n",
              "2\n3\n3\n9 8 \n4 5 1 20\n6 2 1 12\n7 3 1 21 \n\n\n",
              "1 3\r\n9 8\r\n1 4.000000 5\r\n2 6 2\r\n3 7 3\r\n",
              R"({"Name":"a","Objects":[{"Length":9,"Height":8,"Stock":null,"Cost":72}],"Items":[
                  {"Length":4,"Height":5,"Demand":1,"DemandMax":null,"Value":20},
                  {"Length":6,"Height":2,"Demand":1},{"Length":7,"Height":3}]})",
              "# width height\n9 8 # box\n\n3\n// pieces\n4 5\n   \n6 2\n7 3\n\x1a",
              "Test set one\n\n9x8\n3\n4x5\n6 x 2\n7×3\n", "9,8\n3,\n4,5\n6,2\n7,3\n",
              "```text\n9 8\n3\n4 5\n6 2\n7 3\n```\n", "9\u00a08\n3\n4\u00a05\n6 2\n7 3\n"});
  check_read({{"2\n2\n5\n9 8\n4 5 2 20\n1 2 3 2\n", "9x8: 2*4x5 3*1x2"},
              {"2\n9 8\n1 4 5 2 2 0\n2 1 2 3 3 0\n", "9x8: 2*4x5 3*1x2"},
              {"   2\n   9\n  1  4  5\n  2  6  2\n", "9: 4x5 6x2"},
              {"9\n2\n4 5\n6 2\n", "9: 4x5 6x2"},
              {"2\n2\n1 2\n2 1\n", "2: 1x2 2x1"},
              {"1 1\n1\n1 1\n", "1x1: 1x1"},
              {"1 2\n2\n1 1\n1 1\n", "1x2: 1x1 1x1"},
              {"1 1/2\n2\n1 1/2\n1/2 1/3\n", "1x0.5: 1x0.5 0.5x1/3"},
              {"12 1/2 8\n2\n1 1/2 2 1/4\n3 1/2\n", "12.5x8: 1.5x2.25 3x0.5"},
              {"0.3 0.1\n1\n0.1 0.1 door\n", "0.3x0.1: 0.1x0.1[door]"},
              {"9,5 8\n1\n1,5 2,25\n", "9.5x8: 1.5x2.25"},
              {"2\n9\n4 5\n6 2\n", "9: 4x5 6x2", "strip-count-width"},
              {"2\n4 5\n6 2\n", ": 4x5 6x2", "count-list"}});
}

TEST_CASE("a damaged file is not taken for another layout") {
  check_refused(
      {{"9 8\n3\n4 5\n6 2\n", "f:2: the count is 3, but 2 rows"},
       {"2 8\n3\n4 5\n6 2\n", "f:2: the count is 3, but 2 rows"},
       {"9 8\n1\n4 5\n6 2\n", "f:2: the count is 1, but 2 rows"},
       {"9 8\n3\n", "f:2: the count is 3, but 0 rows"},
       {"9 8\n0\n", "f:2: count"},
       {"3\n9 8\n4 5\n6 2\n", "f:1: the count is 3, but 2 rows"},
       {"3\n9 8\n4 5\n6 2\n", "--format count-list"},
       {"2\n3\n4 5\n6 2\n", "f:2: the count is 3, but 2 rows"},
       {"2\n3\n4 5\n6 2\n", "--format strip-count-width"},
       {"3\n2\n1 4 5\n2 6 2\n", "f:1: the count is 3, but 2 rows"},
       {"1 3\n9 8\n1 4 5\n2 6 2\n", "f:1: the count is 3, but 2 rows"},
       {"2\n2\n9\n9 8\n4 5 2 20\n1 2 3 2\n", "f:3: the file states 9 pieces"},
       {"2\n9 8\n4 5 2\n6 2 1\n", "f:3: expected \"index width height\" with the index 1"},
       {"9 8\n2\n4 5\n6\n", "f:4: expected \"width height\", found \"6\""},
       {"9 8\n2\n4 5\n6 2 1\n", "f:4: expected \"width height\", found \"6 2 1\""},
       {"9 8\n2\n4 5\n6 abc\n", "f:4: expected a row of numbers such as"},
       {"9 8\n2\nabc 5\n6 2\n", "f:3: "},
       {"9 8\n2\n4 5\n6 2O\n", "f:4: "},
       {"9 8\n2\n4 5\n0 2\n", "f:4: width: expected a length above zero, found \"0\""},
       {"9 8\n2\n4 -5\n6 2\n", "f:3: height: expected a length above zero, found \"-5\""},
       {"9 8\ntwo\n4 5\n6 2\n", "f:2: "},
       {"9 8\n2.5\n4 5\n6 2\n", "f:2: count"},
       {"9 abc\n2\n4 5\n6 2\n", "f:1: "},
       {"abc 8\n2\n4 5\n6 2\n", "f:1: "},
       {"abc def\n2\n4 5\n6 2\n", "f:"},
       {"9 8 2\n4 5\n6 2\n", "f:2: "},
       {"2\n9 8\n1 1/2 1/3\n2 1/3 1/4\n", "(--format count-box) or as"},
       {"3\n4\n5\n", "--format list"},
       {"", "f: the file is empty"},
       {"# nothing\n", "expected pieces"},
       {"4 5\n", "did you mean \"plain\"", "plian"}});
}

TEST_CASE("bare lists") {
  check_same(": 4x5 6.5x2",
             {"4 5\n6.5 2\n", "4x5\n6.5X2", "4 x 5\n6 1/2 × 2\n", "4,5\n6.5,2\n", "4, 5\n6.5, 2\n",
              "4;5;\n6,5;2;\n", "4\t5\n6,5\t2\n", "4 5\n6,5 2\n", "4x5\n6,5x2\n", "4 5\n6 1/2 2\n",
              "\"4\",\"5\"\n\"6,5\",\"2\"\n", "4\" x 5\"\n6½\" x 2\"\n", "4mmx5mm\n6.5 x 2 mm\n",
              "4 x 5 cm\n6.5 x 2 cm\n", "(4, 5)\n(6.5, 2)\n", "- 4x5\n- 6.5x2\n",
              "Cut list\n4 5\n6.5 2\n", "sep=;\n4;5\n6,5;2\n", "4,5\n6 1/2,2\n"});
  check_same(": 2*600x400",
             {"600 400 2", "600,400,2", "2*600x400", "2x 600x400", "2 x 600x400", "2 600x400",
              "600x400 x2", "600x400 2", "600 x 400 * 2", "600x400 (2)"});
  check_same(": 600x400[Shelf 2]",
             {"Shelf 2,600,400", "600;400;Shelf 2", "600x400 Shelf 2", "Shelf 2: 600x400",
              "\"Shelf 2\" 600 400", "Shelf 2\t600\t400"});
  check_read({{"4 5\n", ": 4x5"},
              {"1 2\n3 4\n5 6\n", ": 1x2 3x4 5x6"},
              {"side panel 600 400 2\n", ": 2*600x400[side panel]"},
              {"\"12\"\" door\",6,4\n", ": 6x4[12\" door]"},
              {"2' 6\" x 8'\n", ": 30x96"},
              {"Sheet: 9x8\n4x5\n", "9x8: 4x5"},
              {"box 9 8\nlid 4 5\n", ": 9x8[box] 4x5[lid]"},
              {"3 4 in oak\n", ": 3x4[in oak]"},
              {"60x40,2\n", ": 2*60x40", "decimal-point"},
              {"60x40,2\n", ": 60x40.2", "decimal-comma"},
              {"1 200;600\n", ": 1200x600"},
              {"3\n4\n", ": 3x3 4x4", "list"},
              {"2 60 40\n", ": 2*60x40", "list-count-first"},
              {"2 60 40\n", ": 40*2x60", "list"},
              {"1 7 6\n2 4 1\n", ": 7x6 4x1", "list-indexed"}});
  check_refused({{"2 60 40\n1 30 20\n", "(--format list) or as \"count width height\" (--format"},
                 {"1 7 6\n2 4 1\n", "(--format list-indexed)"},
                 {"1. 7x6\n2. 4x1\n", "(--format list-indexed)"},
                 {"600x400x18\n", "f:1: cannot tell the size from the count"},
                 {"Shelf 2 600x400\n", "f:1: cannot tell the size from the count"},
                 {"4 5\n6 2\n7\n", "f:3: expected \"width height\", found \"7\""},
                 {"4 5\n6 2\n7 3 1\n", "f:3: "},
                 {"4 5\n6 2\nfoo\n", "f:3: "},
                 {"4x5\n6x2\n7x\n", "f:3: "},
                 {"4x5\n6x2\n7x3 2O\n", "f:3: "},
                 {"6x4 qty 2\n", "f:1: "},
                 {"a,1,2\n#1 door,6,4\n", "a piece or a comment"},
                 {"a,1,2\nTotal,1,2\n", "a piece or a total"},
                 {"60x40,2\n30x20\n", "a size and a count (--format decimal-point)"},
                 {"1,5,2,5\n", "need a header"}});
}

TEST_CASE("cut lists from spreadsheets") {
  check_same(
      ": 2*600x12.5[door] 30x40[lid]",
      {"width,height,quantity,label\n600,12.5,2,door\n30,40,1,lid\n",
       "NAME,Qty,H,W\r\ndoor,2,12.5,600\r\nlid,1,40,30",
       "Part\tLength\tWidth\tPcs\ndoor\t12 1/2\t600\t2\nlid\t40\t30\t1\n",
       "Length,Height,Count,Description\n600,12.5,2,door\n30,40,,lid\n",
       "\xef\xbb\xbfw;h;n;label;\n600;12,5;2;door;\n;;;;\n30;40;1;lid;\n;;;;\n",
       "sep=;\nBezeichnung;Breite;Höhe;Stück\ndoor;600,00;12,50;2\nlid;30;40;1\n",
       "Kitchen, 2024,,\nwidth and height\n\nw,h,qty,name\n600,12.5,2,door\n\n30,40,1,lid\n",
       "# made today\nw,h,qty,name\n# a remark\n600,12.5,2,door\n#7,7,1,out\n30,40,1,lid\n",
       "\"name\", \"w\", \"h\", \"qty\"\n\"door\", \"600\", \"12,5\", \"2\"\nlid, 30, 40, 1\n",
       "#,Part name,Width (mm),Height [mm],Qty.,Weight\n1,door,600,12.5,2,3\n2,lid,30,40,1\n",
       "name,width_mm,heightMm,qty\ndoor,60 cm,12.5mm,2 pcs\nlid,0.03 m,40,1.0\n",
       "name,w,h,qty\n,mm,mm,\ndoor,600,12.5,2\nlid,30,40,1\nTotal,,,3\n",
       "name,w,h,qty\ndoor,600,12.5,2\nlid,30,40,1\nTotal,630,52.5,3\n",
       "name,w,h,qty\ndoor,600,12.5,2\nname,w,h,qty\nlid,30,40,1\n,,,3\n",
       "Part,Size\nname,\"Cut\nwidth\",Final height,Qty required\ndoor,600,12.5,2\nlid,30,40,1",
       "No.,Item,Size,Quantity\n1,door,600 x 12.5,2\n2,lid,30x40,1\n3,,,\n",
       "name,w,h,qty,Total length,Enabled\ndoor,600,12.5,2,9,y\na,1,1,1,1,n\nlid,30,40,1,9,\n",
       "| name | w | h | qty |\n|---|--:|--:|--:|\n| door | 600 | 12.5 | 2 |\n|lid|30|40|1|\n",
       "Name  Width (mm)  Height (mm)  Qty\ndoor  600  12 1/2  2\nlid   30   40  1\n",
       "# qty w h name\n2 600 12.5 door\n1 30 40 lid\n"});
  check_read({{"ID,WIDTH,HEIGHT\n0,2,12\n1,7,12\n", ": 2x12[0] 7x12[1]"},
              {"w,h,label\n1,2,\"a, \"\"b\"\"\nc\"\n3,4,12\" <b>\n5,6,\" =1 \"\n",
               ": 1x2[a, \"b\"\nc] 3x4[12\" <b>] 5x6[ =1 ]"},
              {"name w h\nside panel 2 6 4\n", ": 6x4[side panel 2]"},
              {"name,w,h\n#1 door,6,4\n# lid,1,1\n", ": 6x4[#1 door]"},
              {"name,w,h\nTotal,6,4\nSum plate,1,1\n", ": 6x4[Total] 1x1[Sum plate]"},
              {"w,h,rotate\n1,2,Yes\n1,2,FALSE\n1,2,\n1,2,0\n", ": 1x2+ 1x2! 1x2 1x2!"},
              {"w,h,grain\n1,2,length\n1,2,no\n1,2,x\n", ": 1x2! 1x2 1x2!"},
              {"w,h,oriented\n1,2,1\n1,2,0\n", ": 1x2! 1x2"},
              {"w,h,no\n1,2,2\n3,4,2\n", ": 2*1x2 2*3x4"},
              {"no,w,h\n1,1,2\n2,3,4\n", ": 1x2 3x4"},
              {"w,l,thickness\n1,2,18\n", ": 1x2"},
              {"w,h,units\n1,2,3\n", ": 3*1x2"},
              {"w,h,# of pieces\n1,2,3\n", ": 3*1x2"},
              {"Item,Description,w,h # mm\n1,door,3,4 # left\n", ": 3x4[door]"},
              {"side,count\n3,2\n", ": 2*3x3"},
              {"w,h\n2' 6\",\"3 1/2\"\"\"\n", ": 30x3.5"}});
  check_refused({{"w,h\n", "f:1: expected pieces"},
                 {"w,h\n1,2\n\n3,abc\n", "f:4: column \"h\": expected a number such as"},
                 {"w,h\n1,2\n3,#DIV/0!\n", "found \"#DIV/0!\""},
                 {"w,h\n1,2\n#REF!,3\n", "f:3: "},
                 {"w,h,name\n1,2,\"a\nb\"\n3,,c\n", "f:4: "},
                 {"name,w,h\ndoor,,\n", "f:2: "},
                 {"w,h\n0,2\n", "f:2: "},
                 {"w,h,qty\n1,2,0\n", "f:2: quantity"},
                 {"w,h,qty\n1,2,2.5\n", "f:2: quantity"},
                 {"w,h,rotate\n1,2,maybe\n", "f:2: \"rotate\": expected yes or no"},
                 {"w,h\n12,5,30\n", "f:2: expected 2 cells"},
                 {"w,h,name\n1,2,\"open\n3,4,b\n", "f:2: a quote is not closed"},
                 {"w,h,name\n1,2,\"open\n3,4,\"b\"\n", "f:2: a quote is not closed"},
                 {"w,h,qauntity\n1,2,3\n", "did you mean \"quantity\""},
                 {"widht,height\n1,2\n", "did you mean \"width\""},
                 {"width,qty\n1,2\n", "f:1: expected a header with the columns"},
                 {"foo,bar\n1,2\n", "f:1: expected a header with the columns"},
                 {"w,width,h\n1,2,3\n", "mean the same"},
                 {"length,width,height\n1,2,3\n", "three sides"},
                 {"w,h,no\n1,2,1\n3,4,2\n", "could count the copies or number the rows"},
                 {"name,w,h\n#door,6,4\n", "a piece or a comment"},
                 {"name,w,h\na,1,2\nTotal,6,4\n", "a piece or a total"},
                 {"9,8\nw,h\n1,2\n", "f:1: expected only a title"},
                 {"w (mm),h (cm)\n1,2\n", "one unit"},
                 {"w,h\n600 mm,1.2 m\n", "one unit"},
                 {"w,h\n600,1.2 m\n", "one unit"}});
}

TEST_CASE("a cut list saved in any mixture of habits is read back unchanged") {
  const std::vector<std::vector<std::string>> names = {
      {"width", "W", "Width (mm)", "Cut width"}, {"height", "h", "LENGTH", "Len"},
      {"quantity", "Qty", "count", "pcs"},       {"label", "Name", "Part", "Description"},
      {"rotate", "Rot", "Can rotate?", "turn"},  {"Notes", "", "Material", "Weight"}};
  const std::vector<std::string> labels = {"",      "door",       "a, b; c", "5\" x 3\"",
                                           "#7",    "two\nlines", "1,5",     "棚 ü",
                                           "width", "-",          " a ",     "a\tb|c"};
  for (int seed = 0; seed < test::rounds(3000); ++seed) {
    std::mt19937 random(seed);
    const auto below = [&](std::size_t end) { return random() % end; };
    const char separator = ",;\t"[below(3)];
    const char mark = below(2) == 0 ? ',' : '.';
    const bool quotes_all = below(3) == 0;
    const std::string line_end =
        (below(3) == 0 ? std::string(1, separator) : "") + (below(2) == 0 ? "\r\n" : "\n");
    std::vector<std::size_t> order = {0, 1, 2, 3, 4, 5};
    std::ranges::shuffle(order, random);
    std::string text = below(2) == 0 ? "" : "Job 12: shelves" + line_end;
    const auto add_row = [&](const std::vector<std::string>& cells) {
      for (const std::size_t column : order) {
        std::ostringstream cell;
        const bool special =
            cells[column].find_first_of(" #\"\n"s + separator) != std::string::npos;
        quotes_all || special ? cell << std::quoted(cells[column], '"', '"')
                              : cell << cells[column];
        text += cell.str() + (column == order.back() ? line_end : std::string(1, separator));
      }
      if (below(5) == 0) text += line_end;
    };
    const auto written = [&](const Number& length) {
      std::string digits = length.to_string();
      std::ranges::replace(digits, '.', mark);
      return digits;
    };
    std::vector<std::string> header;
    header.reserve(names.size());
    for (const auto& choices : names) header.push_back(choices[below(choices.size())]);
    add_row(header);
    std::vector<Piece> pieces(1 + below(4));
    for (Piece& piece : pieces) {
      piece = {Number(1 + below(9000), 4), Number(1 + below(90), below(2) == 0 ? 1 : 10),
               1 + below(3), labels[below(labels.size())], below(2) == 0};
      add_row({written(piece.width), written(piece.height), std::to_string(piece.count),
               piece.label, piece.rotate == true ? "yes" : "0", labels[below(labels.size())]});
    }
    check_read({{text, ":" + spell(pieces)}});
  }
}

TEST_CASE("decimal marks and thousands") {
  check_same(": 1200x600.5", {"w,h\n\"1,200\",600.5\n", "w;h\n1.200;600,5\n", "w;h\n1 200;600,5\n",
                              "w;h\n1\u00a0200,0;600,5\n", "w;h\n1'200;600.5\n",
                              "w\th\n1.200,00\t600,50\n", "w\th\n1,200.0\t600.5\n"});
  check_read({{"w,h\n1.125,600\n", ": 1.125x600"},
              {"w;h\n1,125;600\n", ": 1.125x600"},
              {"w;h\n1.125;0.5\n", ": 1.125x0.5"},
              {"w\th\n1.125\t12\n", ": 1.125x12"},
              {"w,h\n\"1,200\",600\n", ": 1200x600"},
              {"w,h,qty\n1,2,\"1,000\"\n", ": 1000*1x2"},
              {"w;h\n1.234.567;1\n", ": 1234567x1"},
              {"1.200 600\n", ": 1.2x600"},
              {"w;h\n1.200;600\n", ": 1.2x600", "decimal-point"},
              {"w;h\n1.200;600\n", ": 1200x600", "csv,decimal-comma"},
              {"1,5\n2,5\n", ": 1x5 2x5"}});
  check_refused({{"w;h\n1.200;600\n",
                  "f:2: \"1.200\" can be read in two ways: as 1.2 (--format decimal-point) or as "
                  "1200 (--format decimal-comma)"},
                 {"w\th\n1,200\t600\n", "two ways"},
                 {"w\th\n1.200\t600\n", "two ways"},
                 {"w,h\n\"1,200\",2\n", "two ways"},
                 {"w;h\n1,2,3;4\n", "f:2: "},
                 {"w;h\n12 34;4\n", "f:2: "}});
}

TEST_CASE("what a reader leaves out or assumes is noted") {
  CHECK(notes_on("name,w,h\na,1,2\n").empty());
  CHECK(notes_on("9 8\n1\n1 2\n").empty());
  CHECK(notes_on("w,h,Material\n1,2,oak\n") == "f:1: columns that are not used: \"Material\"\n");
  CHECK(notes_on("name,w,h\na,1,2\nTotal,,\n") == "f:3: left out as a total: \"Total,,\"\n");
  CHECK(notes_on("w,h\n\"1,200\",600\n") == "f:2: \"1,200\" is read as 1200\n");
  CHECK(notes_on("8' x 3\"\n") == "f: all lengths, and the box, are taken in inches\n");
}

TEST_CASE("encodings") {
  const std::string expected = ": 1x2[Tür € 🚪]";
  for (const bool big_endian : {false, true}) {
    CHECK(read(as_bytes(u"\ufeffw\th\tname\r\n1\t2\tTür € 🚪\r\n", big_endian)) == expected);
    CHECK(read(as_bytes(u"w\th\tname\r\n1\t2\tTür € 🚪\r\n", big_endian)) == expected);
  }
  CHECK(read("w,h,name\n1,2,T\xfcr \x80 🚪\n") == expected);
  CHECK(read("\xff\xfe\0\0\x31\0\0\0x\0\0\0\x32\0\0\0"s) == ": 1x2");
  check_refused({{as_bytes(u"\ufeff1 2\n3 4", false) + "x", "f:2: the UTF-16 text is damaged"},
                 {as_bytes(u"\ufeff1 2 \xd800z", false), "damaged"},
                 {"1 2\n3 4\0\n"s, "f:2: found a zero byte"},
                 {"PK\3\4abc", "save the sheet as CSV"}});
}

TEST_CASE("users' text cannot steer a terminal") {
  CHECK(printable("a\x1b[2J\n\x7f\xc2\x9b\xff\u202e\u202c é") ==
        R"(a\x1b[2J\n\x7f\x9b\xff\u202e\u202c é)");
  CHECK(in_quotes(repeated("é", 100)) == '"' + repeated("é", 30) + "...\"");
  check_refused({{"w,h\n1,\x1b[2J\n", R"("\x1b[2J")"}, {R"({"\u001b": 1})", R"("\x1b")"}});
}

TEST_CASE("JSON instances") {
  const Instance instance = read_instance(R"(// a comment
      {"box": {"width": 0.3, "height": "12 3/8"}, "rotate": true, "gap": 1e-2, "pieces": [
        {"width": 0.1, "height": "1/3", "count": 3, "label": "d\u00f6r,]", "rotate": false},
        {"width": 1.000000000001, "height": 2, "label": null},]})",
                                          "f");
  CHECK(instance.width == Number(3, 10));
  CHECK(instance.height == Number(99, 8));
  CHECK((instance.rotate && instance.gap == Number(1, 100)));
  CHECK(spell(instance.pieces) == " 3*0.1x1/3[dör,]]! 1.000000000001x2");
  check_same("5: 1x2", {R"({"box": {"width": 5}, "pieces": [{"width": 1, "height": 2}]})",
                        R"({"format": 1, "status": "unknown", "instance":
                            {"box": {"width": 5}, "pieces": [{"width": 1, "height": 2}]}})"});
  check_refused(
      {{"{\"pieces\": [\n{\"width\": 1,\n\"heigth\": 2\n}]}",
        "f:3: unknown key \"heigth\"; did you mean \"height\"?"},
       {R"({"pieces": [], "colour": 1})", "unknown key \"colour\"; expected box, pieces"},
       {"{\"pieces\": [{\"width\": 1,\n\"width\": 2}]}", "f:2: the key \"width\" appears twice"},
       {"{\"pieces\": [{\"height\": 1,\n\"width\": 0\n}]}", "f:2: \"width\": expected a length"},
       {R"({"pieces": [{"width": 1}]})", "the key \"height\""},
       {R"({"pieces": [{"width": 1, "height": 1, "count": 2.9}]})", "found \"2.9\""},
       {R"({"pieces": [{"width": 1, "height": 1, "count": null}]})", "found null"},
       {R"({"pieces": [{"width": 1, "height": 1, "rotate": "no"}]})", "expected true or false"},
       {R"({"pieces": [{"width": 1e999, "height": 1}]})", "1e999"},
       {R"({"pieces": [{"width": 36893488147419103232, "height": 1}]})", "at most 10^18"},
       {R"({"pieces": [{"width": 1e18, "height": 0.5}]})", "common grid"},
       {R"({"gap": -1, "pieces": []})", "\"gap\": expected 0 or more"},
       {R"({"pieces": []})", "at least one piece"},
       {R"({"pieces": [,]})", "invalid JSON"},
       {"{\"pieces\":\n[{\"width\": 1 \"height\": 1}]}", "f:2: invalid JSON near"},
       {"{\"pieces\": [", "unexpected end of input"},
       {"[[1, 2]]", "expected an object"},
       {R"({"Objects": [], "Items": []})", "expected one box"}});
}

TEST_CASE("Bouwkamp codes are read") {
  check_same("33x32: 18x18 15x15 7x7 8x8 14x14 4x4 10x10 1x1 9x9",
             {"(18,15)(7,8)(14,4)(10,1)(9)", "# order 9\n(18, 15), (7, 8),\n(14, 4), (10, 1), (9).",
              "9 33 32 (18,15)(7,8)(14,4)(10,1)(9) * 9 : 33A", "[18,15][7,8][14,4][10,1][9]",
              "33x32: (18 15)(7 8)(14 4)(10 1)(9)", "9 33 32 18 15 7 8 14 4 10 1 9\n",
              "(18,15)\n(7,8)\n(14,4)\n(10,1)\n(9)\n"});
  check_refused({{"(18,15)(7,9)(14,4)(10,1)(9)", "square 4 of the code, 9, is wider"},
                 {"(18,15)(7,8)(14,4)(10,1)", "do not make a rectangle"},
                 {"(18,15)(7,8)(14,4", "closing bracket"},
                 {"(2,1)(x)", "f:1: expected the sides"},
                 {"4 3 2 (2,1)(1)", "the order is 4"},
                 {"3 3 3 (2,1)(1)", "the code fills 3x2"},
                 {"(1,1)\n(1,1)\n", "(--format bouwkamp) or as"}});
}

TEST_CASE("Bouwkamp codes are written for squared rectangles only") {
  Packing packing{{3, 2}, {{0, 2, 0, 1, 1}, {1, 0, 0, 2, 2}, {0, 2, 1, 1, 1}}};
  CHECK(bouwkamp_code(packing) == "(2,1)(1)");
  packing.box.height = 3;
  CHECK(!bouwkamp_code(packing));
  CHECK(!bouwkamp_code({{2, 1}, {{0, 0, 0, 2, 1}}}));
  CHECK(!bouwkamp_code({{2, 1}, {{0, 1, 0, 1, 1}}}));
  CHECK(bouwkamp_code({{4, 2},
                       {{0, 0, 1, 1, 1},
                        {0, 0, 0, 1, 1},
                        {1, 1, 0, 2, 2},
                        {0, 3, 0, 1, 1},
                        {0, 3, 1, 1, 1}}}) == "(1,2,1)(1)(1)");
}

TEST_CASE("limits") {
  check_refused({{"w,h,qty\n1,1,1500000\n1,1,1500000\n", "f:3: there are more than 2000000 pieces"},
                 {"1 " + repeated("1", 5000), "at most 38 digits"},
                 {"w,h,name\n1,1," + repeated("a", 5000), "longer than the limit of 4096"},
                 {repeated("1 ", 600'000), "f:1: the line is longer than 1 MiB"},
                 {repeated("[", 100'000), "more than 64 levels of nesting"},
                 {"{\"pieces\": [" + repeated("0,", kMaxPieces) + "0]}", "more than 2000000"}});
  CHECK(read_instance("w,h\n" + repeated("3,2\n", 20'000), "f").pieces.size() == 20'000);
}

TEST_CASE("files") {
  const std::filesystem::path examples = SNUG_SOURCE_DIR "/app/examples";
  for (const auto& entry : std::filesystem::directory_iterator(examples)) {
    INFO(entry.path());
    CHECK(!read_instance(read_file(entry.path()), entry.path()).pieces.empty());
  }
  CHECK(error_of([&] { read_file(examples); }).ends_with("cannot read it: Is a directory"));
  CHECK(error_of([] { read_file("no such file"); }) ==
        "no such file: cannot read it: No such file or directory");
}
