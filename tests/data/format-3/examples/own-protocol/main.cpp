#include "polite.hpp"

int main(int argc, char** argv) { return nearg::command_line(argc, argv, polite()); }
