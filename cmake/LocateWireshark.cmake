# SPDX-License-Identifier: GPL-2.0-or-later
# Links ospfext_settings to an installed Wireshark, and sets wireshark_version, wireshark_prefix and wireshark_plugins.
# Its SDK and Homebrew have CMake files; Debian has only pkg-config's.
find_package(Wireshark 4.0 CONFIG QUIET)
if(Wireshark_FOUND)
  target_link_libraries(ospfext_settings INTERFACE epan)
  set(wireshark_version ${Wireshark_VERSION})
  set(wireshark_prefix ${Wireshark_INSTALL_PREFIX})
  set(wireshark_plugins ${Wireshark_PLUGIN_INSTALL_DIR})
  if(NOT Wireshark_PLUGINS_ENABLED)
    message(FATAL_ERROR "The Wireshark in ${wireshark_prefix} was built without support for plugins")
  endif()

  # Its headers define ssize_t unless they are told that it exists.
  include(CheckTypeSize)
  check_type_size(ssize_t SSIZE_T)
  target_compile_definitions(ospfext_settings INTERFACE $<$<BOOL:${HAVE_SSIZE_T}>:HAVE_SSIZE_T>)
else()
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(WIRESHARK QUIET IMPORTED_TARGET wireshark>=4.0 glib-2.0)
  endif()
  if(NOT WIRESHARK_FOUND)
    message(FATAL_ERROR "Found no headers of Wireshark 4.0 or later, by CMake or by pkg-config. Install them, "
                        "or set Wireshark_DIR to the folder that has WiresharkConfig.cmake.")
  endif()
  target_link_libraries(ospfext_settings INTERFACE PkgConfig::WIRESHARK)
  set(wireshark_version ${WIRESHARK_wireshark_VERSION})
  pkg_get_variable(wireshark_prefix wireshark prefix)
  pkg_get_variable(wireshark_plugins wireshark plugindir)
endif()
message(STATUS "Building for Wireshark ${wireshark_version} in ${wireshark_prefix}")
set(OSPFEXT_WIRESHARK_VERSION ${wireshark_version} CACHE INTERNAL "For tools/install")
