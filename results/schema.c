#include "results/schema.h"

#include "core/util/vector.h"

static const char format_1[] =
    // A command line can name thousands of files, so it is stored once.
    "CREATE TABLE command_line (\n"
    "    id INTEGER PRIMARY KEY,\n"
    "    command TEXT NOT NULL UNIQUE\n"
    ");\n"
    "CREATE TABLE measurement (\n"
    "    id INTEGER PRIMARY KEY,\n"
    "    run_id TEXT NOT NULL UNIQUE,\n"
    "    experiment TEXT NOT NULL,\n"
    "    family TEXT, file TEXT, file_sha256 TEXT, domain TEXT,\n"
    "    d INTEGER, k INTEGER, t INTEGER, seed INTEGER,\n"
    "    question TEXT NOT NULL, encoding TEXT NOT NULL,\n"
    "    solver TEXT NOT NULL, solver_version TEXT, solver_options TEXT,\n"
    "    repeat INTEGER,\n"
    "    status TEXT NOT NULL, answer TEXT, expected TEXT, witness TEXT, message TEXT,\n"
    "    in_vars INTEGER, in_atoms INTEGER, out_vars INTEGER, out_atoms INTEGER,\n"
    "    generate_s REAL, eliminate_s REAL, load_s REAL, solve_s REAL, total_s REAL,\n"
    "    wall_s REAL, cpu_s REAL, peak_rss_kib INTEGER,\n"
    "    timeout_s REAL, memory_kib INTEGER, jobs INTEGER,\n"
    "    host TEXT, cpu_model TEXT, rqbench_version TEXT, started_at TEXT,\n"
    "    command_line INTEGER REFERENCES command_line\n"
    ");\n"
    "CREATE INDEX measurement_by_run ON measurement (\n"
    "    experiment, family, file_sha256, domain, d, k, t, seed, question,\n"
    "    encoding, solver, repeat\n"
    ");\n"
    "CREATE INDEX measurement_by_answer ON measurement (\n"
    "    family, file_sha256, domain, d, k, t, seed, question, answer\n"
    ") WHERE answer IS NOT NULL;\n"
    "CREATE VIEW runs AS SELECT\n"
    "    experiment, family, file, domain, d, k, t, seed, question, encoding,\n"
    "    solver, solver_version, repeat, status, answer, expected, witness, message,\n"
    "    in_vars, in_atoms, out_vars, out_atoms,\n"
    "    generate_s, eliminate_s, load_s, solve_s, total_s, wall_s, cpu_s, peak_rss_kib,\n"
    "    timeout_s, memory_kib, jobs, host, cpu_model, rqbench_version, started_at,\n"
    "    file_sha256, solver_options, command, run_id\n"
    "FROM measurement LEFT JOIN command_line ON command_line.id = measurement.command_line;\n";

static const char *const steps[] = {format_1};

const struct schema schema_current = {steps, LENGTH(steps)};
