#include "nearg/formats/files.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/harness/commands/commands.hpp"
#include "nearg/harness/harness.hpp"
#include "nearg/viewer/scene.hpp"

namespace nearg::detail {

void require_a_picture(const Request& request) {
  const std::string name = request.output.value_or("");
  if (name.ends_with(".html"))
    return refuse(request, {"regions", "panels", "edges", "caption"},
                  "is for a figure, in .svg or .tex, and not for a page");
  if (!name.ends_with(".svg") && !name.ends_with(".tex"))
    throw InputError(std::string("view needs ") + (request.prints ? "-o FILE" : "a path") +
                     ", ending in .html or .svg, or in .tex for TikZ");
}

void draw_trace(const Job& job, const Trace& trace, const std::filesystem::path& title,
                const Request& picture) {
  const double scale = yardstick(trace.scenario).to_double();
  if (!(scale > 1e-300 && scale < 1e300))
    throw InputError(
        "view needs V, or with unlimited sight the start's width, between 1e-300 and 1e300");
  const Scene scene{trace, job.subject, title.filename(), describe(job), job.suspicion};
  const std::string name = picture.output.value();
  AtomicFile file(name);
  in_context(title.string(), [&] {
    if (name.ends_with(".html")) return write_page(scene, file.stream());
    const Drawing drawing = figure_of(scene, picture.figure());
    file.stream() << (name.ends_with(".tex") ? as_tikz(drawing) : as_svg(drawing, scene.title));
  });
  file.commit();
}

std::string draw(const Request& request, const Registry& registry) {
  const DefaultArithmetic arithmetic;
  const SpeltAs spelling(*request.spelling);
  require_a_picture(request);
  const Job job = make_job(request, registry);
  const Trace bare{job.setup.start.value()};
  draw_trace(job, job.trace ? *job.trace : bare, job.file.value(), job.options);
  return job.options.output.value();
}

}  // namespace nearg::detail
