//! Problems and plans as JSON files.

metaheur_files::json_files!("cohorts", 1, super::Problem, super::Instance, super::Plan);
