project('proxy-libintl')
intl_dep = declare_dependency(include_directories: '.')
