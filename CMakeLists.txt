cmake_minimum_required(VERSION 3.18)
project(ospfext VERSION 1.0.0 LANGUAGES C DESCRIPTION "Wireshark dissector for OSPF extended LSAs")

option(OSPFEXT_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(PkgConfig REQUIRED)
pkg_check_modules(WIRESHARK REQUIRED IMPORTED_TARGET wireshark>=4.0 glib-2.0)

file(GLOB_RECURSE OSPFEXT_SOURCES CONFIGURE_DEPENDS plugin/*.c)

# What the plugin and the fuzz target are both compiled with.
add_library(ospfext_settings INTERFACE)
target_include_directories(ospfext_settings INTERFACE plugin)
target_compile_definitions(ospfext_settings INTERFACE OSPFEXT_VERSION="${PROJECT_VERSION}")
target_link_libraries(ospfext_settings INTERFACE PkgConfig::WIRESHARK)
if(MSVC)
  target_compile_options(ospfext_settings INTERFACE /W3 $<$<BOOL:${OSPFEXT_WERROR}>:/WX>)
else()
  target_compile_options(ospfext_settings INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes -Wmissing-prototypes
    -Wformat-security $<$<BOOL:${OSPFEXT_WERROR}>:-Werror>)
endif()

add_library(ospfext MODULE ${OSPFEXT_SOURCES})
target_link_libraries(ospfext PRIVATE ospfext_settings)
set_target_properties(ospfext PROPERTIES PREFIX "")

# The small readers in plugin/core are called for every field, and pay off only when inlined across files.
include(CheckIPOSupported)
check_ipo_supported(RESULT OSPFEXT_HAS_IPO LANGUAGES C)
if(OSPFEXT_HAS_IPO)
  set_target_properties(ospfext PROPERTIES
    INTERPROCEDURAL_OPTIMIZATION_RELEASE ON INTERPROCEDURAL_OPTIMIZATION_RELWITHDEBINFO ON)
endif()

enable_testing()
add_subdirectory(tests)
include(cmake/Install.cmake)
include(cmake/Package.cmake)
