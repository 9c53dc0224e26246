# SPDX-License-Identifier: GPL-2.0-or-later
# The plugin as a part of Wireshark's own build, which names this folder in CUSTOM_PLUGIN_SRC_DIR.
include(WiresharkPlugin)
set_module_info(ospfext ${PROJECT_VERSION_MAJOR} ${PROJECT_VERSION_MINOR} ${PROJECT_VERSION_PATCH} 0)
set(PLUGIN_FILES ${OSPFEXT_SOURCES})
add_wireshark_plugin_library(ospfext epan)
install_plugin(ospfext epan)

target_link_libraries(ospfext_settings INTERFACE epan)
target_include_directories(ospfext_settings SYSTEM INTERFACE ${CMAKE_SOURCE_DIR} ${CMAKE_SOURCE_DIR}/include)

target_link_libraries(ospfext-import PRIVATE ${GLIB2_LIBRARIES})
target_include_directories(ospfext-import SYSTEM PRIVATE ${GLIB2_INCLUDE_DIRS})
add_dependencies(ospfext ospfext-import)
install(TARGETS ospfext-import RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
