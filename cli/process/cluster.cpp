#include "nearg/cli/process/cluster.hpp"

#include <sched.h>

#include <boost/algorithm/string/replace.hpp>

#include "nearg/cli/formats/vocabulary.hpp"

namespace nearg::detail {

Shard parse_shard(const std::string& word) {
  const auto parse = [](std::string_view index, std::string_view count) {
    const std::uint64_t shards = parse_whole(count, 1, 1'000'000);
    return Shard{parse_whole(index, 0, shards - 1), shards};
  };
  if (const std::size_t slash = word.find('/'); slash != std::string::npos)
    return parse(word.substr(0, slash), word.substr(slash + 1));
  if (word != "auto") throw InputError("give I/N, such as 0/4, or auto");
  for (const auto& [index, count] : {std::pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
                                     {"SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT"},
                                     {"SLURM_PROCID", "SLURM_NTASKS"}}) {
    const char* rank = std::getenv(index);
    const char* size = std::getenv(count);
    if (rank == nullptr || size == nullptr) continue;
    const char* first = std::string_view(index).ends_with("TASK_ID")
                            ? std::getenv("SLURM_ARRAY_TASK_MIN")
                            : nullptr;
    const std::uint64_t base = first == nullptr ? 0 : parse_whole(first, 0, INT32_MAX);
    return parse(std::to_string(parse_whole(rank, base, INT32_MAX) - base), size);
  }
  throw InputError(
      "auto found no rank from Open MPI (OMPI_COMM_WORLD_RANK) or Slurm (SLURM_ARRAY_TASK_ID, "
      "SLURM_PROCID)");
}

std::string with_shard(std::string path, std::uint64_t index) {
  boost::replace_all(path, "{shard}", std::to_string(index));
  return path;
}

int available_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

}  // namespace nearg::detail
