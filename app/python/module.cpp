// The module snugpack._native, which `_native.pyi` describes. Only the package itself uses it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/unique_ptr.h>

#include <utility>

#include "app/commands/estimate.hpp"
#include "app/input/text/piece_option.hpp"
#include "app/python/conversions.hpp"
#include "app/python/file_reader.hpp"
#include "app/python/gil.hpp"
#include "app/python/tasks.hpp"
#include "app/python/wording.hpp"
#include "app/report/progress.hpp"
#include "app/report/report.hpp"
#include "app/strings/messages.hpp"
#include "app/system/read_file.hpp"

namespace snug::python {
namespace {

struct Input {
  app::InstanceReader read;
};

Input input_of(Instance instance) {
  return {[instance = std::make_shared<const Instance>(std::move(instance))](
              const app::ReadOptions&, app::ReadRemarks&) { return *instance; }};
}

nb::list notes_to_python(const std::vector<std::string>& notes) {
  nb::list list;
  for (const std::string& note : notes) list.append(to_python(with_keywords(note)));
  return list;
}

void bind_errors(nb::module_& module) {
  PyObject* type = PyErr_NewExceptionWithDoc(
      "snugpack.InputError", "Input that snug cannot take. The message names the cause.",
      PyExc_ValueError, nullptr);
  module.attr("InputError") = nb::handle(type);
  nb::register_exception_translator(
      [](const std::exception_ptr& failure, void* python_type) {
        try {
          std::rethrow_exception(failure);
        } catch (const InputError& error) {
          PyErr_SetObject(static_cast<PyObject*>(python_type),
                          to_python(with_keywords(error.what())).ptr());
        }
      },
      type);
}

nb::tuple read_input(const Input& input, bool with_values) {
  app::ReadRemarks remarks;
  Instance instance =
      without_gil([&] { return input.read({.with_values = with_values}, remarks); });
  if (instance.unit.empty()) instance.unit = app::unit_code(remarks.unit);
  return nb::make_tuple(to_python(instance), notes_to_python(remarks.notes),
                        remarks.length_along_height);
}

void bind_input(nb::module_& module) {
  nb::class_<Input>(module, "Input").def("read", read_input);
  module.def(
      "from_rows",
      [](const nb::list& pieces, nb::handle rest) { return input_of(instance_from(pieces, rest)); },
      nb::arg("pieces"), nb::arg("rest").none());
  module.def("from_terms", [](nb::handle terms) {
    return input_of({.pieces = app::parse_pieces(text_from(terms))});
  });
  module.def("from_bytes", [](nb::handle bytes, nb::handle name, nb::handle format,
                              nb::handle worksheet, bool as_sheet) {
    return Input{file_reader(
        text_from(bytes), app::display_name(text_from(name)),
        {.format = text_from(format), .as_sheet = as_sheet, .worksheet = text_from(worksheet)})};
  });
  module.def("read_file", [](nb::handle path) {
    const std::string bytes =
        without_gil([path = text_from(path)] { return app::read_file(path); });
    return nb::bytes(bytes.data(), bytes.size());
  });
}

nb::object form_of(const Report& report, const std::string& form) {
  return to_python(without_gil([&] {
    const app::Answer answer = report.answer();
    if (form == "json") return answer.report_text();
    if (form == "summary") return answer.summary({});
    const auto& write = form == "svg" ? answer.picture : form == "csv" ? answer.csv : answer.dxf;
    if (write) return write();
    throw InputError("this result has no packing; its status is " +
                     std::string(app::name_of(report.result.status)));
  }));
}

nb::object box_of(const Report& report) {
  const Instance& instance = report.question->instance;
  if (report.result.packing) return to_python(report.result.packing->box);
  if (instance.width && instance.height) return to_python(Box{*instance.width, *instance.height});
  return nb::none();
}

void bind_report(nb::module_& module) {
  nb::class_<Report> type(module, "Report");
  const auto field = [&](const char* name, auto member) {
    type.def_prop_ro(name,
                     [member](const Report& report) { return to_python(report.result.*member); });
  };
  field("reason", &Result::reason);
  field("lower_bound", &Result::lower_bound);
  field("upper_bound", &Result::upper_bound);
  field("value", &Result::value);
  field("count", &Result::count);
  field("distinct", &Result::distinct);
  field("sheets", &Result::sheets);
  field("left_out", &Result::left_out);
  field("conflict", &Result::conflict);
  field("stats", &Result::stats);
  type.def_prop_ro("status",
                   [](const Report& of) { return to_python(app::name_of(of.result.status)); })
      .def_prop_ro("conflict_minimal", [](const Report& of) { return of.result.conflict_minimal; })
      .def_prop_ro("instance", [](const Report& of) { return to_python(of.question->instance); })
      .def_prop_ro("goal", [](const Report& of) { return static_cast<int>(of.question->goal); })
      .def_prop_ro("unit", [](const Report& of) { return of.question->remarks.unit; })
      .def_prop_ro("length_along_height",
                   [](const Report& of) { return of.question->remarks.length_along_height; })
      .def_prop_ro("box", box_of)
      .def_prop_ro("placed",
                   [](const Report& of) {
                     const auto& packing = of.result.packing;
                     return packing ? std::optional(packing->placements.size()) : std::nullopt;
                   })
      .def_prop_ro("placements",
                   [](const Report& of) {
                     const auto& packing = of.result.packing;
                     return packing ? placements_to_python(of.question->instance, *packing)
                                    : nb::list();
                   })
      .def_prop_ro("cuts",
                   [](const Report& of) {
                     return of.result.packing ? to_python(of.result.packing->cuts) : nb::list();
                   })
      .def("form", form_of);
  module.def("restore", [](const std::string& text, int goal, const std::string& unit) {
    return restore_report(text, static_cast<Goal>(goal), unit);
  });
}

nb::object outcome_to_python(const std::exception_ptr& failure) { std::rethrow_exception(failure); }

nb::object outcome_to_python(Report report) { return nb::cast(std::move(report)); }

nb::object outcome_to_python(const Forecast& forecast) {
  const Estimate& size = forecast.estimate;
  const app::Answer answer = app::answer_of(forecast.instance, size);
  return nb::make_tuple(to_python(size.nodes), to_python(size.seconds), size.exact, size.sampled,
                        to_python(size.refusal), to_python(size.stats),
                        to_python(answer.report_text()), to_python(answer.summary({})));
}

nb::object outcome_to_python(const app::Verification& checked) {
  const app::Answer answer = app::answer_of(checked);
  const std::optional<Recheck>& second = checked.second;
  return nb::make_tuple(answer.status != app::ExitStatus::impossible,
                        to_python(second ? second->reason : checked.fault.value_or("")),
                        second ? to_python(app::name_of(second->verdict)) : nb::none(),
                        to_python(second ? second->method : ""),
                        second ? to_python(second->stats) : nb::none(), packing_of(checked),
                        to_python(answer.report_text()), to_python(answer.summary({})));
}

nb::object progress_to_python(const ProgressReport& report) {
  const Progress& now = report.progress;
  return nb::make_tuple(now.seconds, now.nodes, now.nodes_per_second, now.share_done,
                        now.seconds_left, to_python(now.lower_bound), to_python(now.upper_bound),
                        app::progress_text(now, report.goal));
}

nb::tuple collect(const Call& call, double seconds) {
  Mail mail = without_gil([&, mailbox = call.mailbox()] {
    return mailbox->collect(std::chrono::duration<double>(seconds));
  });
  nb::list packings;
  for (Report& packing : mail.packings) packings.append(std::move(packing));
  const auto convert = [](auto& outcome) { return outcome_to_python(std::move(outcome)); };
  return nb::make_tuple(notes_to_python(mail.notes),
                        mail.progress ? progress_to_python(*mail.progress) : nb::none(), packings,
                        mail.outcome ? std::visit(convert, *mail.outcome) : nb::none());
}

// Other Python threads go on while a large search comes to its end.
void end_call(Call& call) {
  if (const std::shared_ptr<Mailbox> mailbox = call.mailbox_if_running()) {
    mailbox->request_stop();
    without_gil([&] {
      mailbox->wait_until_finished();
      return true;
    });
  }
  call.end();
}

Request request_from(const nb::tuple& request) {
  return {options_from(nb::cast<nb::list>(request[0])),
          nb::cast<std::optional<std::uint64_t>>(request[1]), nb::cast<bool>(request[2])};
}

void bind_calls(nb::module_& module) {
  nb::class_<Call>(module, "Call")
      .def("collect", collect)
      .def("stop", [](const Call& call) { call.mailbox()->request_stop(); })
      .def("end", end_call)
      .def("abandon", &Call::abandon);
  module.def("start_search", [](std::string command, nb::handle objective, const Input& input,
                                const nb::tuple& request, bool listing) {
    return std::make_unique<Call>(search_task(std::move(command), text_from(objective), input.read,
                                              request_from(request), listing),
                                  !listing);
  });
  module.def("start_estimate", [](const Input& input, const nb::tuple& request) {
    return std::make_unique<Call>(estimate_task(input.read, request_from(request)), true);
  });
  module.def("start_verify", [](nb::handle report, nb::handle name, const nb::tuple& request) {
    return std::make_unique<Call>(
        verify_task(text_from(report), app::display_name(text_from(name)), request_from(request)),
        true);
  });
  Py_AtExit(Call::end_all);
}

}  // namespace
}  // namespace snug::python

NB_MODULE(_native, module) {
  using namespace snug::python;
  // Daemon threads may still hold objects when the interpreter ends.
  nb::set_leak_warnings(false);
  module.attr("VERSION") = SNUG_VERSION;
  module.attr("MAX_PIECES") = snug::kMaxPieces;
  module.attr("COUNT_GOAL") = static_cast<int>(snug::Goal::count);
  bind_errors(module);
  bind_input(module);
  bind_report(module);
  bind_calls(module);
}
