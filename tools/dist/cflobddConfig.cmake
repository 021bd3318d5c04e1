# Defines the target cflobdd::cflobdd, wherever the archive was unpacked.

include(CMakeFindDependencyMacro)
find_dependency(PkgConfig)
get_filename_component(_cflobdd_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

if(NOT TARGET cflobdd::cflobdd)
  file(STRINGS "${_cflobdd_prefix}/lib/pkgconfig/cflobdd.pc" _cflobdd_modules REGEX "^Requires: ")
  string(REPLACE "Requires: " "" _cflobdd_modules "${_cflobdd_modules}")
  string(REPLACE " " "" _cflobdd_modules "${_cflobdd_modules}")
  string(REPLACE "," ";" _cflobdd_modules "${_cflobdd_modules}")
  pkg_check_modules(cflobdd_system QUIET IMPORTED_TARGET ${_cflobdd_modules})
  if(NOT cflobdd_system_FOUND)
    set(cflobdd_FOUND FALSE)
    set(cflobdd_NOT_FOUND_MESSAGE "pkg-config does not find all of: ${_cflobdd_modules}")
    return()
  endif()

  file(STRINGS "${_cflobdd_prefix}/lib/pkgconfig/cflobdd.pc" _cflobdd_more REGEX "^more_libs=")
  string(REPLACE "more_libs=" "" _cflobdd_more "${_cflobdd_more}")
  separate_arguments(_cflobdd_more UNIX_COMMAND "${_cflobdd_more} -pthread")

  add_library(cflobdd::cflobdd STATIC IMPORTED)
  set_target_properties(cflobdd::cflobdd PROPERTIES
    IMPORTED_LOCATION "${_cflobdd_prefix}/lib/libcflobdd.a"
    INTERFACE_COMPILE_FEATURES cxx_std_20
    INTERFACE_INCLUDE_DIRECTORIES "${_cflobdd_prefix}/include/cflobdd"
    INTERFACE_LINK_LIBRARIES "PkgConfig::cflobdd_system;${_cflobdd_more}")
endif()
