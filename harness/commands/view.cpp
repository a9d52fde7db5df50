#include "nearg/formats/files.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/harness/commands/commands.hpp"
#include "nearg/harness/harness.hpp"
#include "nearg/viewer/scene.hpp"

namespace nearg::detail {

void require_a_picture(const Request& request) {
  const std::string name = request.output.value_or("");
  if (!name.ends_with(".html") && !name.ends_with(".svg"))
    throw InputError(std::string("view needs ") + (request.prints ? "-o FILE" : "a path") +
                     ", ending in .html or .svg");
  if (name.ends_with(".html"))
    refuse(request, {"regions"}, "is for .svg; a page has a switch for them");
}

void draw_trace(const Job& job, const Trace& trace, const std::filesystem::path& title,
                const std::filesystem::path& picture) {
  const double scale = yardstick(trace.scenario).to_double();
  if (!(scale > 1e-300 && scale < 1e300))
    throw InputError(
        "view needs V, or with unlimited sight the start's width, between 1e-300 and 1e300");
  const Scene scene{trace, job.subject, title.filename(), describe(job), job.suspicion};
  AtomicFile file(picture);
  in_context(title.string(), [&] {
    picture.string().ends_with(".svg") ? void(file.stream() << figure_of(scene, job.asked.regions))
                                       : write_page(scene, file.stream());
  });
  file.commit();
}

std::string draw(const Request& request, const Registry& registry) {
  const DefaultArithmetic arithmetic;
  const SpeltAs spelling(*request.spelling);
  require_a_picture(request);
  const Job job = make_job(request, registry);
  const Trace bare{job.setup.start.value()};
  draw_trace(job, job.trace ? *job.trace : bare, job.file.value(), job.options.output.value());
  return job.options.output.value();
}

}  // namespace nearg::detail
