hsh_library(terminal hsh::editor $<BUILD_INTERFACE:$<TARGET_PROPERTY:HSH_TERMINFO_ARCHIVE>>
            PkgConfig::terminfo)
