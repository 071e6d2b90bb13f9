//! Problems and plans as JSON files.

metaheur_files::json_files!("homecare", 1, super::Problem, super::Instance, super::Plan);
