#include "nearg/fuzz/exhaustive/harvest.hpp"

namespace nearg::detail {
namespace {

template <class List>
void pack_list(const List& list, std::string& bytes) {
  static_assert(std::is_trivially_copyable_v<typename List::value_type>);
  const std::size_t size = list.size();
  bytes.append(reinterpret_cast<const char*>(&size), sizeof size);
  bytes.append(reinterpret_cast<const char*>(list.data()), size * sizeof list[0]);
}

template <class List>
List unpack_list(std::string_view& bytes) {
  const auto take = [&](void* place, std::size_t size) {
    bytes.remove_prefix(bytes.copy(static_cast<char*>(place), size));
  };
  std::size_t size = 0;
  take(&size, sizeof size);
  List list;
  list.resize(size);
  if (size > 0) take(list.data(), size * sizeof list[0]);
  return list;
}

}  // namespace

std::string Harvest::encode() const {
  std::string bytes;
  pack_list(std::array{first_number}, bytes);
  pack_list(std::array{extent}, bytes);
  pack_list(finds, bytes);
  pack_list(keys, bytes);
  pack_list(edges, bytes);
  pack_list(witness ? std::vector{witness->first} : std::vector<StateGraph::State>(), bytes);
  if (witness) pack_list(witness->second, bytes);
  for (const Real& growth : growths) pack_list(exact_text(growth), bytes);
  return bytes;
}

Harvest Harvest::decode(std::string_view bytes) {
  Harvest harvest{unpack_list<std::vector<std::size_t>>(bytes).at(0),
                  unpack_list<std::vector<Extent>>(bytes).at(0),
                  unpack_list<std::vector<Find>>(bytes), unpack_list<std::string>(bytes),
                  unpack_list<std::vector<StateGraph::Edge>>(bytes)};
  for (const StateGraph::State start : unpack_list<std::vector<StateGraph::State>>(bytes))
    harvest.witness.emplace(start, unpack_list<StateGraph::Path>(bytes));
  while (!bytes.empty())
    harvest.growths.push_back(settle(Real::parse(unpack_list<std::string>(bytes))));
  return harvest;
}

}  // namespace nearg::detail
