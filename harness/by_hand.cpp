// An execution whose every event its user gives.

#include "nearg/formats/files.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/harness/commands/commands.hpp"
#include "nearg/harness/named_files.hpp"
#include "nearg/harness/own_protocol.hpp"
#include "nearg/harness/stage.hpp"

namespace nearg::detail {
namespace {

bool claims_nothing_of_its_own(const Request& request, const Protocol* own) {
  return own != nullptr && own->claims == Protocol().claims && own->properties.empty() &&
         !request.problem && request.property.empty() && request.claims.empty();
}

class ByHand : public Stage {
 public:
  ByHand(const Request& request, const Protocol* own, bool is_unjudged)
      : registry_(registry_with(own, request)), job_(make_job(request, registry_)) {
    if (is_unjudged) job_.subject.properties.clear();
    trace_.scenario = job_.setup.start.value();
    job_.subject.set_stopping(trace_.scenario, job_.subject.stopping_modes().front());
    play_again();
  }
  ByHand(const ByHand&) = delete;
  ByHand& operator=(const ByHand&) = delete;
  ~ByHand() override { job_.subject.release(); }

  const Execution& execution() const override {
    if (!execution_) play_again();
    return *execution_;
  }

  void apply(Event event) override {
    const Manners manners(job_);
    execution();
    try {
      feature::Dice dice(dice_.next());
      dice.make_fair();
      execution_->tosser().use(dice);
      execution_->apply(event);
    } catch (const IllegalEvent&) {
      throw;
    } catch (...) {  // It broke off in the midst of the event.
      execution_.reset();
      throw;
    }
  }

  void undo() override {
    if (trace_.events.empty()) throw InputError("there is no event to undo");
    trace_.events.pop_back();
    execution_.reset();
  }

  void save(const std::filesystem::path& path) const override {
    const Manners manners(job_);
    require_free(path);
    write_file(path, trace_text(job_.header, whole_trace(), execution().violation()));
  }

  void view(const Request& picture) const override {
    const Manners manners(job_);
    require_a_picture(picture);
    require_free(picture.output.value());
    draw_trace(job_, whole_trace(), "simulation", picture);
  }

 private:
  /// What a command would have set up.
  struct Manners {
    explicit Manners(const Job& job) : spelling(*job.asked.spelling) {}

    DefaultArithmetic arithmetic;
    SpeltAs spelling;
  };

  void require_free(const std::filesystem::path& path) const {
    Request writing = job_.asked;
    writing.save = path;
    if (const auto clash = clash_of_files(writing)) throw InputError(*clash);
  }

  Trace whole_trace() const {
    const std::optional<Violation>& violation = execution().violation();
    Trace trace = trace_;
    trace.loop = violation ? loop_start(*violation) : std::nullopt;
    return trace;
  }

  void play_again() const {
    const Manners manners(job_);
    const std::vector<Event> events = std::exchange(trace_.events, {});
    trace_.answers.clear();
    try {
      execution_ = std::make_unique<Execution>(trace_, job_.subject);
      execution_->record_into(trace_);
      for (const Event& event : events) execution_->apply(event);
    } catch (...) {
      execution_.reset();
      trace_.events = events;
      throw;
    }
  }

  Registry registry_;
  Job job_;
  Random dice_{job_.plan.seed};
  // The execution is played again from the trace whenever it is missing.
  mutable Trace trace_;
  mutable std::unique_ptr<Execution> execution_;
};

}  // namespace

std::shared_ptr<Stage> stage_by_hand(Request request, const Protocol* own) {
  const DefaultArithmetic arithmetic;
  const SpeltAs spelling(*request.spelling);
  refuse(request, {"adversary", "max-looks", "time", "out", "report", "junit", "csv", "save"},
         "does not apply to a Simulation");
  if (!request.start && request.files.empty())
    throw InputError(spelt("a Simulation needs `start`"));
  // Near-Gathering's claims would want an epsilon. Its trace must name some claim, though.
  const bool is_unjudged = claims_nothing_of_its_own(request, own);
  if (is_unjudged) request.set_property({"collision-freedom"});
  return std::make_shared<ByHand>(request, own, is_unjudged);
}

}  // namespace nearg::detail
