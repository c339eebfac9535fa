# The list of commands is made from the names of their files.
file(GLOB command_sources CONFIGURE_DEPENDS commands/*.c)
foreach(source ${command_sources})
  get_filename_component(name ${source} NAME_WE)
  string(APPEND declarations "extern const struct command command_${name};\n")
  string(APPEND addresses "&command_${name}, ")
endforeach()
file(CONFIGURE OUTPUT commands.c @ONLY CONTENT [[
#include "cli/command.h"

@declarations@
const struct command *const commands[] = {@addresses@NULL};
]])

file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
add_library(cli STATIC ${sources} ${command_sources} ${CMAKE_CURRENT_BINARY_DIR}/commands.c)
target_link_libraries(cli PUBLIC analysis runners results generators core)

add_executable(rqbench main.c)
target_link_libraries(rqbench cli)
set_target_properties(rqbench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The man page and the completion come from the same tables as the parser and the help.
file(GLOB describe_sources CONFIGURE_DEPENDS describe/*.c)
add_executable(describe ${describe_sources})
target_link_libraries(describe cli)
set(manual ${PROJECT_BINARY_DIR}/rqbench.1)
set(completion ${PROJECT_BINARY_DIR}/rqbench.bash)
add_custom_command(OUTPUT ${manual} ${completion} DEPENDS describe VERBATIM
                   COMMAND describe ${manual} ${completion})
add_custom_target(descriptions DEPENDS ${manual} ${completion})
add_dependencies(rqbench descriptions) # whoever has built the program can install it

install(TARGETS rqbench)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME rqbench)
