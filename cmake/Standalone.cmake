# SPDX-License-Identifier: GPL-2.0-or-later
# The plugin as a project of its own, with its tests, installation and package.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(cmake/LocateWireshark.cmake)

add_library(ospfext MODULE ${OSPFEXT_SOURCES})
set_target_properties(ospfext PROPERTIES PREFIX "")
if(APPLE)
  set_target_properties(ospfext PROPERTIES SUFFIX .so)
endif()

enable_testing()
add_subdirectory(tests)
include(cmake/Install.cmake)
include(cmake/Package.cmake)
