#include "nearg/formats/files.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/harness/harness.hpp"
#include "nearg/harness/job/job.hpp"
#include "nearg/viewer/scene.hpp"

namespace nearg::detail {

std::string draw(const Request& request, const Registry& registry) {
  const DefaultArithmetic arithmetic;
  const SpeltAs spelling(*request.spelling);
  const std::string name = request.output.value_or("");
  if (!name.ends_with(".html") && !name.ends_with(".svg"))
    throw InputError(std::string("view needs ") + (request.prints ? "-o FILE" : "a path") +
                     ", ending in .html or .svg");
  if (name.ends_with(".html"))
    refuse(request, {"regions"}, "is for .svg; a page has a switch for them");
  const Job job = make_job(request, registry);
  const Trace bare{job.setup.start.value()};
  const double scale = yardstick(bare.scenario).to_double();
  if (!(scale > 1e-300 && scale < 1e300))
    throw InputError(
        "view needs V, or with unlimited sight the start's width, between 1e-300 and 1e300");
  const std::string& input = job.file.value();
  const Scene scene{job.trace ? *job.trace : bare, job.subject,
                    std::filesystem::path(input).filename(), describe(job), job.suspicion};
  AtomicFile file(job.options.output.value());
  in_context(input, [&] {
    name.ends_with(".svg") ? void(file.stream() << figure_of(scene, request.regions))
                           : write_page(scene, file.stream());
  });
  file.commit();
  return job.options.output.value();
}

}  // namespace nearg::detail
