file(GLOB_RECURSE sources CONFIGURE_DEPENDS lightning/*.cpp)

# The readers and the equations' descriptions run once for each problem. The page has a size budget, so there they are compiled small.
file(GLOB reader_sources CONFIGURE_DEPENDS lightning/io/*.cpp lightning/io/*/*.cpp lightning/problem/*.cpp
     lightning/equations/*/*_types.cpp)
list(REMOVE_ITEM sources ${reader_sources})
add_library(lightning_readers OBJECT ${reader_sources})
target_include_directories(lightning_readers PRIVATE .)
target_link_libraries(lightning_readers PRIVATE json reader_libraries)
lightning_group_by_folder(lightning_readers)

add_library(lightning_core STATIC ${sources})
lightning_group_by_folder(lightning_core)
set_source_files_properties(lightning/linalg/pivoted.cpp lightning/linalg/eigenvalues.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_sources(lightning_core PRIVATE $<TARGET_OBJECTS:lightning_readers> $<TARGET_OBJECTS:reader_libraries>)
add_library(LightningLaplace::core ALIAS lightning_core)
set_target_properties(lightning_core PROPERTIES EXPORT_NAME core)
target_compile_features(lightning_core PUBLIC cxx_std_20)
target_include_directories(lightning_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:include>)
target_link_libraries(lightning_core PRIVATE $<BUILD_INTERFACE:eigen> PUBLIC $<BUILD_INTERFACE:json>)

if(LIGHTNING_SANITIZE OR LIGHTNING_FUZZ)
  # With the sanitizers' checks, optimising this takes longer than the tests spend in it.
  set_source_files_properties(lightning/linalg/eigenvalues.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
if(EMSCRIPTEN)
  target_compile_options(lightning_readers PRIVATE ${LIGHTNING_SMALL})
  # Eigen has no other SIMD here, and the baseline must not be slowed. The error search checks whatever it returns.
  set_source_files_properties(lightning/linalg/pivoted.cpp PROPERTIES COMPILE_OPTIONS "-fvectorize;-fslp-vectorize")
else()
  include(CMakePackageConfigHelpers)
  include(GNUInstallDirs)
  set(destination ${CMAKE_INSTALL_LIBDIR}/cmake/LightningLaplace)
  set_target_properties(lightning_core lightning_readers reader_libraries PROPERTIES POSITION_INDEPENDENT_CODE ON)
  write_basic_package_version_file(LightningLaplaceConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(TARGETS lightning_core EXPORT targets)
  install(DIRECTORY lightning DESTINATION include FILES_MATCHING PATTERN "*.hpp")
  install(EXPORT targets NAMESPACE LightningLaplace:: FILE LightningLaplaceTargets.cmake DESTINATION ${destination})
  install(FILES ../cmake/LightningLaplaceConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/LightningLaplaceConfigVersion.cmake
          DESTINATION ${destination})
endif()
