packages:
  - packages/core/*
  - packages/schemes/*
  - apps/*

# pnpm would otherwise pick versions that need a newer Node.
engineStrict: true

# These ship their binaries as optional dependencies, so no install script has to run.
ignoredBuiltDependencies:
  - esbuild
  - koffi
