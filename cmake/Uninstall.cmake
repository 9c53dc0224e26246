# SPDX-License-Identifier: GPL-2.0-or-later
# Removes what `cmake --install` listed in MANIFEST.
if(NOT EXISTS ${MANIFEST})
  message(FATAL_ERROR "Nothing was installed from this build folder")
endif()
file(STRINGS ${MANIFEST} paths)
foreach(path IN LISTS paths)
  set(path "$ENV{DESTDIR}${path}")
  message(STATUS "Removing ${path}")
  file(REMOVE "${path}")
  if(EXISTS "${path}")
    message(FATAL_ERROR "Could not remove ${path}")
  endif()

  # An empty profile folder would still be listed as a profile.
  get_filename_component(folder "${path}" DIRECTORY)
  file(GLOB rest "${folder}/*")
  if(folder MATCHES "/ospfext$" AND NOT rest)
    file(REMOVE_RECURSE "${folder}")
  endif()
endforeach()
