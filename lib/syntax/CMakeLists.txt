hsh_library(syntax hsh::base)

# embedded/languages.inc is a table of the names and texts of the files in languages/.
file(GLOB languages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/languages/*.lang)
set(table "")
foreach(file ${languages})
  hsh_embed(hsh_syntax ${file})
  get_filename_component(name ${file} NAME_WE)
  string(APPEND table "{\"${name}\",\n#include \"embedded/${name}.lang.inc\"\n},\n")
endforeach()
file(CONFIGURE OUTPUT generated/embedded/languages.inc CONTENT "${table}")
