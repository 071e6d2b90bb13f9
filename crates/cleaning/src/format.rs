//! Problems and plans as JSON files.

metaheur_files::json_files!("cleaning", 1, crate::Problem, crate::Instance, crate::Plan);
