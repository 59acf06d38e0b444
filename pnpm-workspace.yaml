packages:
  - packages/*
# Both ship their binaries in optional packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
