# SPDX-License-Identifier: GPL-2.0-or-later
# `cmake --install` puts the plugin and the profile into Wireshark's global folders, and the importer beside tshark.
# tools/install serves one user.
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  set(CMAKE_INSTALL_PREFIX ${wireshark_prefix} CACHE PATH "Wireshark's own prefix" FORCE)
endif()
file(RELATIVE_PATH plugin_folder ${wireshark_prefix} ${wireshark_plugins}/epan)
set(OSPFEXT_PLUGIN_FOLDER ${plugin_folder} CACHE STRING "Where the plugin goes, below the prefix")
set(profile_folder share/wireshark/profiles/ospfext)
if(WIN32)
  set(profile_folder profiles/ospfext)
endif()
set(OSPFEXT_PROFILE_FOLDER ${profile_folder} CACHE STRING "Where the profile goes, below the prefix")

# Wireshark reads these whoever runs it, so the installer's umask must not decide.
set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
install(TARGETS ospfext LIBRARY DESTINATION ${OSPFEXT_PLUGIN_FOLDER})
install(DIRECTORY profile/ DESTINATION ${OSPFEXT_PROFILE_FOLDER})

find_program(OSPFEXT_GZIP gzip)
set(manual ${PROJECT_SOURCE_DIR}/plugin/import/ospfext-import.1)
if(OSPFEXT_GZIP)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
  execute_process(COMMAND ${OSPFEXT_GZIP} -9nc ${manual} OUTPUT_FILE ${PROJECT_BINARY_DIR}/ospfext-import.1.gz)
  set(manual ${PROJECT_BINARY_DIR}/ospfext-import.1.gz)
endif()
if(WIN32)
  # There it finds GLib's DLL.
  install(TARGETS ospfext-import RUNTIME DESTINATION .)
else()
  install(TARGETS ospfext-import RUNTIME DESTINATION bin)
  install(FILES ${manual} DESTINATION share/man/man1)
endif()

add_custom_target(uninstall
  COMMAND ${CMAKE_COMMAND} -DMANIFEST=${PROJECT_BINARY_DIR}/install_manifest.txt
          -P ${CMAKE_CURRENT_LIST_DIR}/Uninstall.cmake)
