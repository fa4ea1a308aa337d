"""The engines. Each is a module with an `ENGINE`; `solvers.engine` lists them by name."""
