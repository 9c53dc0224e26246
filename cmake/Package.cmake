# SPDX-License-Identifier: GPL-2.0-or-later
# `cpack -G DEB`
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR NOT OSPFEXT_GZIP)
  return()
endif()

set(CPACK_PACKAGE_CONTACT "ospfext maintainers <ospfext@maintainers.invalid>" CACHE STRING "Maintainer of the package")
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGING_INSTALL_PREFIX ${wireshark_prefix})
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS ${CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "wireshark | tshark")
# libwireshark's package name changes with each series, so this also ties the plugin to its series.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Decodes OSPFv3 Extended LSAs (RFC 8362) and their OSPFv2 counterparts\n(RFC 7684) with all their TLVs, and flags malformed lengths.\nospfext-import makes captures of hex, SNMP walks and database dumps.")

# The two files that Debian's policy asks of every package.
set(docs ${PROJECT_BINARY_DIR}/package)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
string(TIMESTAMP year "%Y" UTC)
file(WRITE ${docs}/changelog
  "ospfext (${PROJECT_VERSION}) unstable; urgency=medium\n\n  * Built for Wireshark ${wireshark_version}.\n\n"
  " -- ${CPACK_PACKAGE_CONTACT}  ${now}\n")
execute_process(COMMAND ${OSPFEXT_GZIP} -9nf ${docs}/changelog)
file(WRITE ${docs}/copyright
  "Copyright ${year} the ospfext maintainers\n\nLicensed under the GNU General Public License, version 2 or later.\n"
  "On Debian systems its text is in /usr/share/common-licenses/GPL-2.\n")
install(FILES ${docs}/changelog.gz ${docs}/copyright DESTINATION share/doc/ospfext)

include(CPack)
