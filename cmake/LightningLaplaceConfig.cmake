include(${CMAKE_CURRENT_LIST_DIR}/LightningLaplaceTargets.cmake)
