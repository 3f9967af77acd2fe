# A small program for each library. It asks for a line with "ask> ", and answers "saw <LINE>".
foreach(client on_readline.c on_editline.c on_cpp.cpp)
  get_filename_component(name ${client} NAME_WE)
  add_executable(${name} ${client})
endforeach()
target_link_libraries(on_readline PRIVATE readline_shared)
target_link_libraries(on_editline PRIVATE edit_shared)
target_link_libraries(on_cpp PRIVATE hsh::terminal)
