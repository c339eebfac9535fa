find_library(GMP_LIBRARY gmp REQUIRED)
add_layer(core ${GMP_LIBRARY})
