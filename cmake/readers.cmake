# pugixml and Clipper, which the shape readers use. They are compiled here, since no package has them for WebAssembly.
# Offline, set FETCHCONTENT_SOURCE_DIR_PUGIXML and FETCHCONTENT_SOURCE_DIR_CLIPPER to the unpacked archives.
include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW)
endif()

# Debian keeps the upstream archives unchanged, at addresses that last. Neither project's own build is used.
function(lightning_fetch name path sha256)
  FetchContent_Declare(${name} URL http://deb.debian.org/debian/pool/main/${path}
                       http://archive.debian.org/debian/pool/main/${path} URL_HASH SHA256=${sha256} SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(${name})
  set(${name}_SOURCE_DIR ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

lightning_fetch(pugixml p/pugixml/pugixml_1.14.orig.tar.gz
                610f98375424b5614754a6f34a491adbddaaec074e9044577d965160ec103d2e)
lightning_fetch(clipper libp/libpolyclipping/libpolyclipping_6.4.2.orig.tar.bz2
                69a2fadc3c0b6c06c3f77e92067b65e28e398a75d1260e9114c283a04e76c463)

add_library(reader_libraries OBJECT ${pugixml_SOURCE_DIR}/src/pugixml.cpp ${clipper_SOURCE_DIR}/cpp/clipper.cpp)
target_include_directories(reader_libraries SYSTEM PUBLIC ${pugixml_SOURCE_DIR}/src ${clipper_SOURCE_DIR}/cpp)
# Their namespaces are renamed, so that a program can link its own copies beside the library.
target_compile_definitions(reader_libraries PUBLIC PUGIXML_NO_XPATH PUGIXML_NO_STL pugi=lightning_pugi
                           ClipperLib=lightning_clipper)
target_compile_options(reader_libraries PRIVATE ${LIGHTNING_SMALL} -w)
set_target_properties(reader_libraries PROPERTIES UNITY_BUILD OFF)
