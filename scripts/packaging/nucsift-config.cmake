include("${CMAKE_CURRENT_LIST_DIR}/nucsift-targets.cmake")
