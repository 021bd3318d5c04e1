# Build rules and scripts for working on the project.

exports_files(["offline_modules"])
