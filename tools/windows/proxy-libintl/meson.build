# SPDX-License-Identifier: GPL-2.0-or-later
project('proxy-libintl')
intl_dep = declare_dependency(include_directories: '.')
