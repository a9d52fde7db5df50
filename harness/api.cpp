// The functions of <nearg/nearg.hpp>.

#include "nearg/harness/harness.hpp"
#include "nearg/harness/in_a_test.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/harness/stage.hpp"
#include "nearg/nearg.hpp"

namespace nearg {

constinit const detail::Spelling detail::as_members{
    "option", [](std::string name, const std::string& word) {
      std::ranges::replace(name, '-', '_');
      const std::map<std::string, std::string> renamed{
          {"inf", "unlimited"}, {"float", "hardened"}, {"float-plain", "plain"}, {"yes", "true"}};
      return "Options::" + (name == "case" ? "case_number" : name) + (word.empty() ? "" : " = ") +
             (renamed.contains(word) ? renamed.at(word) : word);
    }};

namespace {

using detail::Command;

detail::Request request_for(Command command, const AnyProtocol& protocol, const Options& options,
                            std::vector<std::filesystem::path> files = {}) {
  detail::Request request{options, command, &detail::as_members};
  request.protocol = protocol.name();
  request.files = std::move(files);
  // Its commands are for a program that hands this protocol to command_line.
  if (protocol.own() != nullptr) request.program = protocol.own()->name;
  // A file may name another protocol, or hold a program's answers.
  if (protocol.own() != nullptr &&
      (!request.files.empty() || (options.start && options.start->index() == 0)))
    request.protocol = protocol.own()->name;
  return request;
}

Report carry_out(Command command, const AnyProtocol& protocol, const Options& options,
                 std::vector<std::filesystem::path> files = {}) {
  return Report(
      detail::perform(request_for(command, protocol, options, std::move(files)), protocol.own()));
}

}  // namespace

Report check(const AnyProtocol& protocol, const Options& options) {
  return carry_out(Command::check, protocol, options);
}

Report detail::check_in_a_test(const AnyProtocol& protocol, const Options& options,
                               const std::string& filter) {
  Request request = request_for(Command::check, protocol, options);
  fit_to_a_test(request, filter);
  return Report(perform(request, protocol.own()));
}

Report run(const AnyProtocol& protocol, const Options& options) {
  return carry_out(Command::run, protocol, options);
}

Simulation::Simulation(const AnyProtocol& protocol, const Options& options)
    : stage_(detail::stage_by_hand(request_for(Command::run, protocol, options), protocol.own())) {}

Report replay(const AnyProtocol& protocol, const std::filesystem::path& trace,
              const Options& options) {
  return carry_out(Command::replay, protocol, options, {trace});
}

Report validate(const AnyProtocol& protocol, const Options& options) {
  return carry_out(Command::validate, protocol, options);
}

Report prove(const AnyProtocol& protocol, const Options& options) {
  return carry_out(Command::prove, protocol, options);
}

Report worst(const AnyProtocol& protocol, const Options& options) {
  return carry_out(Command::worst, protocol, options);
}

void view(const AnyProtocol& protocol, const std::filesystem::path& trace,
          const std::filesystem::path& picture, const Figure& figure, const Options& options) {
  detail::Request request = request_for(Command::view, protocol, options, {trace});
  request.output = picture;
  request.set_figure(figure);
  detail::draw(request, detail::registry_with(protocol.own(), request));
}

Report merge(const std::vector<std::filesystem::path>& reports, const Options& options) {
  return carry_out(Command::merge, {}, options, reports);
}

}  // namespace nearg
