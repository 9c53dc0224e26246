# SPDX-License-Identifier: GPL-2.0-or-later
# The first python3 on the PATH may be one that lacks Debian's modules.
find_program(OSPFEXT_PATH_PYTHON NAMES python3 python)
set(python ${OSPFEXT_PATH_PYTHON})
execute_process(COMMAND ${python} -c "import networkx, pytest, scapy" RESULT_VARIABLE lacks_modules OUTPUT_QUIET ERROR_QUIET)
if(lacks_modules AND EXISTS /usr/bin/python3)
  set(python /usr/bin/python3)
endif()

file(GLOB_RECURSE test_files CONFIGURE_DEPENDS test_*.py)
foreach(file ${test_files})
  string(REGEX REPLACE ".*test_(.*)\\.py" "\\1" name ${file})
  add_test(NAME ${name} COMMAND ${python} -B -m pytest ${file} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "OSPFEXT_PLUGIN=$<TARGET_FILE:ospfext>")
endforeach()

# The fork server needs glibc. Without it, the tests start tshark for each run.
include(CheckSymbolExists)
check_symbol_exists(__GLIBC__ features.h OSPFEXT_HAS_GLIBC)
if(OSPFEXT_HAS_GLIBC)
  add_library(ospfext_fork_server MODULE runner/fork_server.c)
  target_link_libraries(ospfext_fork_server PRIVATE ospfext_settings ${CMAKE_DL_LIBS})
  set_target_properties(ospfext_fork_server PROPERTIES
    PREFIX "" C_VISIBILITY_PRESET default LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

add_executable(ospfext_save EXCLUDE_FROM_ALL manual/save.c ../plugin/report/ui/new_file.c)
target_link_libraries(ospfext_save PRIVATE ospfext_settings)

option(OSPFEXT_FUZZ "Build the libFuzzer targets (needs Clang and Wireshark 4.0)" OFF)
if(OSPFEXT_FUZZ)
  list(FILTER OSPFEXT_IMPORT_SOURCES EXCLUDE REGEX "/main\\.c$")
  add_executable(ospfext_fuzz_import fuzz/import.c ${OSPFEXT_IMPORT_SOURCES})
  add_executable(ospfext_fuzz_plugin fuzz/plugin.c ${OSPFEXT_SOURCES})
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  foreach(target ospfext_fuzz_import ospfext_fuzz_plugin)
    target_compile_options(${target} PRIVATE ${sanitizers} -O2 -gline-tables-only)
    target_link_options(${target} PRIVATE ${sanitizers})
    target_link_libraries(${target} PRIVATE ospfext_settings wiretap)
  endforeach()
  add_custom_target(ospfext_fuzz DEPENDS ospfext_fuzz_import ospfext_fuzz_plugin)
endif()
