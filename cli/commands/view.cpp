#include <ostream>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/viewer/scene.hpp"

namespace nearg::detail {

void view_command(const Invocation& call) {
  const Job& job = call.job;
  const std::string& output = job.outputs.picture.value();
  const double V = job.setup.start.value().parameters.V.to_double();
  if (!(V > 1e-300 && V < 1e300)) throw InputError("view needs V between 1e-300 and 1e300");
  const std::string& input = job.words.files.front();
  const std::string title = std::filesystem::path(input).filename();
  write_file(output, in_context(input, [&] {
               return output.ends_with(".svg") ? figure_of(job, title) : page_of(job, title);
             }));
  call.console.out << "wrote " << output << '\n';
}

}  // namespace nearg::detail
