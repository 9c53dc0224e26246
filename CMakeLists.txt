# SPDX-License-Identifier: GPL-2.0-or-later
cmake_minimum_required(VERSION 3.18)
project(ospfext VERSION 1.2.0 LANGUAGES C DESCRIPTION "Wireshark dissector for OSPF extended LSAs")

option(OSPFEXT_WERROR "Treat compiler warnings as errors" OFF)
option(OSPFEXT_ANALYSIS "Follow neighbors and LSAs across packets, and offer the reports" ON)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(layers plugin/dissect/*.c)
if(OSPFEXT_ANALYSIS)
  list(APPEND layers plugin/track/*.c plugin/model/*.c plugin/report/*.c)
endif()
file(GLOB_RECURSE OSPFEXT_SOURCES CONFIGURE_DEPENDS plugin/plugin.c ${layers})
file(GLOB OSPFEXT_IMPORT_SOURCES CONFIGURE_DEPENDS plugin/import/*.c)

# What all of the project's code is compiled with.
add_library(ospfext_options INTERFACE)
target_include_directories(ospfext_options INTERFACE plugin)
target_compile_definitions(ospfext_options INTERFACE
  OSPFEXT_VERSION="${PROJECT_VERSION}" OSPFEXT_ANALYSIS=$<BOOL:${OSPFEXT_ANALYSIS}>)
if(MSVC)
  # Its older preprocessor passes __VA_ARGS__ on as one argument.
  target_compile_options(ospfext_options INTERFACE /W3 /utf-8 /Zc:preprocessor $<$<BOOL:${OSPFEXT_WERROR}>:/WX>)
else()
  # -Wpedantic and -Wvla refuse the extensions that MSVC lacks.
  target_compile_options(ospfext_options INTERFACE
    -Wall -Wextra -Wpedantic -Wvla -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes -Wmissing-prototypes
    -Wformat-security $<$<BOOL:${OSPFEXT_WERROR}>:-Werror>)
endif()
if(WIN32)
  # Without it, <windows.h> makes `interface` and `small` macros.
  target_compile_definitions(ospfext_options INTERFACE WIN32_LEAN_AND_MEAN)
endif()

# The same with libwireshark, which the files included below add.
add_library(ospfext_settings INTERFACE)
target_link_libraries(ospfext_settings INTERFACE ospfext_options)

add_executable(ospfext-import ${OSPFEXT_IMPORT_SOURCES})
target_link_libraries(ospfext-import PRIVATE ospfext_options)

if(TARGET epan)
  include(cmake/InWiresharkTree.cmake)
else()
  include(cmake/Standalone.cmake)
endif()
target_link_libraries(ospfext PRIVATE ospfext_settings)

# The small readers in plugin/dissect/base are called for every field, and pay off only when inlined across files.
include(CheckIPOSupported)
check_ipo_supported(RESULT OSPFEXT_HAS_IPO LANGUAGES C)
if(OSPFEXT_HAS_IPO)
  set_target_properties(ospfext PROPERTIES
    INTERPROCEDURAL_OPTIMIZATION_RELEASE ON INTERPROCEDURAL_OPTIMIZATION_RELWITHDEBINFO ON)
endif()
