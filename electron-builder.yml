# docs/desktop.md says how to build the packages, and what has been checked.
appId: app.pillowfit.desktop
copyright: Copyright © 2026 The Pillowfit contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: resources
extraMetadata:
  # A reserved name, for a publisher to replace.
  author: { name: The Pillowfit contributors, email: maintainers@pillowfit.invalid }
  desktopName: pillowfit-desktop.desktop

files:
  - dist/main/**
  - dist/renderer/**
  - resources/icon.png
  - LICENSE
  # piscina's optional native add-on only lowers the priority of threads.
  - '!node_modules/@napi-rs/**'
# Worker threads start from ordinary files. The WebAssembly kernels are inside the worker's bundle,
# and the CAD reader is in dist/main/occt with its licence.
asarUnpack:
  - dist/main/**
  - node_modules/piscina/**
npmRebuild: false
publish: null

fileAssociations:
  - ext: pillowfit
    name: Pillowfit project
    description: Pillowfit project
    mimeType: application/x-pillowfit
    role: Editor
  # Models, which belong to other programs first.
  - { ext: [step, stp], name: STEP model, mimeType: model/step, role: Viewer, rank: Alternate }
  - { ext: [iges, igs], name: IGES model, mimeType: model/iges, role: Viewer, rank: Alternate }
  - { ext: 3mf, name: 3MF model, mimeType: model/3mf, role: Viewer, rank: Alternate }
  - { ext: [k, key], name: LS-DYNA keyword file, role: Viewer, rank: Alternate }

linux:
  # A .deb must name a home page, and Pillowfit has none. docs/desktop.md says how a publisher builds one.
  target: AppImage
  executableName: pillowfit-desktop # "pillowfit" is the command line
  category: Science;Engineering
  syncDesktopName: true
  synopsis: Spline solids with a proved positive Jacobian
win:
  target: nsis
nsis:
  oneClick: false
  perMachine: true # file associations need it
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.graphics-design
  # Apple silicon starts no unsigned program, so the app is signed ad hoc. The hardened runtime needs a real identity.
  identity: '-'
  hardenedRuntime: false
