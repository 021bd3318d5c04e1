# Build rules and scripts for working on the project.
