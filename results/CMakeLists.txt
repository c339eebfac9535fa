find_package(SQLite3 3.31 REQUIRED)
add_layer(results core SQLite::SQLite3)
