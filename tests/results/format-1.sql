-- A database of format 1, with made-up runs. Every later version must open it: never edit this.
PRAGMA application_id = 1381057073;
PRAGMA user_version = 1;
CREATE TABLE command_line (
    id INTEGER PRIMARY KEY,
    command TEXT NOT NULL UNIQUE
);
CREATE TABLE measurement (
    id INTEGER PRIMARY KEY,
    run_id TEXT NOT NULL UNIQUE,
    experiment TEXT NOT NULL,
    family TEXT, file TEXT, file_sha256 TEXT, domain TEXT,
    d INTEGER, k INTEGER, t INTEGER, seed INTEGER,
    question TEXT NOT NULL, encoding TEXT NOT NULL,
    solver TEXT NOT NULL, solver_version TEXT, solver_options TEXT,
    repeat INTEGER,
    status TEXT NOT NULL, answer TEXT, expected TEXT, witness TEXT, message TEXT,
    in_vars INTEGER, in_atoms INTEGER, out_vars INTEGER, out_atoms INTEGER,
    generate_s REAL, eliminate_s REAL, load_s REAL, solve_s REAL, total_s REAL,
    wall_s REAL, cpu_s REAL, peak_rss_kib INTEGER,
    timeout_s REAL, memory_kib INTEGER, jobs INTEGER,
    host TEXT, cpu_model TEXT, rqbench_version TEXT, started_at TEXT,
    command_line INTEGER REFERENCES command_line
);
CREATE INDEX measurement_by_run ON measurement (
    experiment, family, file_sha256, domain, d, k, t, seed, question,
    encoding, solver, repeat
);
CREATE INDEX measurement_by_answer ON measurement (
    family, file_sha256, domain, d, k, t, seed, question, answer
) WHERE answer IS NOT NULL;
CREATE VIEW runs AS SELECT
    experiment, family, file, domain, d, k, t, seed, question, encoding,
    solver, solver_version, repeat, status, answer, expected, witness, message,
    in_vars, in_atoms, out_vars, out_atoms,
    generate_s, eliminate_s, load_s, solve_s, total_s, wall_s, cpu_s, peak_rss_kib,
    timeout_s, memory_kib, jobs, host, cpu_model, rqbench_version, started_at,
    file_sha256, solver_options, command, run_id
FROM measurement LEFT JOIN command_line ON command_line.id = measurement.command_line;
INSERT INTO command_line VALUES (1, 'rqbench run --family dickson,half,imp --file loops');
INSERT INTO measurement VALUES (1, '9e3779b97f4a7c15f39cc0605cedc834', 'default', 'dickson', NULL, NULL, 'int', 1, NULL, NULL, NULL, 'sat', 'direct', 'z3', '4.8.12', '', 1, 'ok', 'unsat', 'unsat', NULL, NULL, 2, 5, 2, 9, 0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.015, 20480, 10.0, 8388608, 1, 'alpha', 'Example CPU', '1.0.0', '2025-01-02T03:04:01Z', 1);
INSERT INTO measurement VALUES (2, '3c6ef372fe94f82be73980c0b9db9068', 'default', 'half', NULL, NULL, 'real', 2, NULL, -1, NULL, 'sat', 'paper', 'cvc5', '1.0.3', '', 1, 'ok', 'sat', 'sat', 'checked', NULL, 4, 4, 50, 520, 0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.015, 20480, 10.0, 8388608, 1, 'alpha', 'Example CPU', '1.0.0', '2025-01-02T03:04:02Z', 1);
INSERT INTO measurement VALUES (3, 'daa66d2c7ddf7441dad6412116c9589c', 'default', 'imp', NULL, NULL, 'int', 1, 1, NULL, NULL, 'mondec', 'direct', 'z3', '4.8.12', '', 1, 'ok', 'yes', 'yes', NULL, NULL, NULL, NULL, NULL, NULL, 0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.015, 20480, 10.0, 8388608, 1, 'alpha', 'Example CPU', '1.0.0', '2025-01-02T03:04:03Z', 1);
INSERT INTO measurement VALUES (4, '78dde6e5fd29f057ce73018173b720d0', 'default', NULL, 'loops/zeno.smt2', '5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a', NULL, NULL, NULL, NULL, NULL, 'sat', 'direct', 'z3', '4.8.12', '', 1, 'timeout', NULL, NULL, NULL, NULL, 4, 6, 8, 40, 0.001, 0.002, 0.003, 9.994, NULL, 10.0, 9.99, 40960, 10.0, 8388608, 1, 'alpha', 'Example CPU', '1.0.0', '2025-01-02T03:04:04Z', 1);
