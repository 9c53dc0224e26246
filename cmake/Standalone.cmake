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

# The importer needs only GLib. Wireshark's SDK has no pkg-config, and hands GLib on with its own libraries.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(GLIB QUIET IMPORTED_TARGET glib-2.0)
endif()
if(GLIB_FOUND)
  target_link_libraries(ospfext-import PRIVATE PkgConfig::GLIB)
else()
  target_link_libraries(ospfext-import PRIVATE ospfext_settings)
endif()
add_dependencies(ospfext ospfext-import)

enable_testing()
add_subdirectory(tests)
include(cmake/Install.cmake)
include(cmake/Package.cmake)
