cmake_minimum_required(VERSION 3.16)
project(find_sites CXX)

find_package(nucsift 1.0 REQUIRED)
add_executable(find_sites find_sites.cpp)
target_link_libraries(find_sites PRIVATE nucsift::nucsift)
