# Dear ImGui 1.90.1: from IMGUI_DIR if that is given, and otherwise fetched from upstream.
set(IMGUI_DIR "" CACHE PATH "A folder with the sources of Dear ImGui 1.90.1 or later")
if(NOT IMGUI_DIR)
  include(FetchContent)
  FetchContent_Declare(imgui GIT_REPOSITORY https://github.com/ocornut/imgui.git GIT_TAG v1.90.1 GIT_SHALLOW ON)
  FetchContent_MakeAvailable(imgui)
  set(IMGUI_DIR ${imgui_SOURCE_DIR})
endif()

add_library(imgui STATIC ${IMGUI_DIR}/imgui.cpp ${IMGUI_DIR}/imgui_draw.cpp ${IMGUI_DIR}/imgui_tables.cpp
            ${IMGUI_DIR}/imgui_widgets.cpp)
target_include_directories(imgui SYSTEM PUBLIC ${IMGUI_DIR})
set_target_properties(imgui PROPERTIES UNITY_BUILD OFF)
target_compile_options(imgui PRIVATE ${LIGHTNING_SMALL} -w)
# WebGL cannot offset vertices, so more than 65,536 of them need 32-bit indices.
target_compile_definitions(imgui PUBLIC IMGUI_DEFINE_MATH_OPERATORS IMGUI_DISABLE_DEMO_WINDOWS
                           IMGUI_DISABLE_DEBUG_TOOLS IMGUI_DISABLE_FILE_FUNCTIONS ImDrawIdx=unsigned)
