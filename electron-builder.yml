# The desktop packages. docs/install.md says how to build them.
appId: spanlight.workbench
artifactName: ${name}-${version}-${arch}.${ext}
directories:
  output: release
  buildResources: assets/icons
publish: null
npmRebuild: false
allowMissingDependencies: false

# Python imports modules from descriptors/, and file dialogs show the examples. Neither can look into an archive.
asar: false
files:
  - LICENSE
  - assets/README.md
  - assets/samples/**
  - assets/icons/256x256.png
  - bridges/**
  - descriptors/**
  - dist/**
  - "!dist/{types,types/**,.built}"
  - "!**/*.map"
  - "!{bridges,descriptors}/**/*.{test,interop}.ts"
  # BullMQ's optional native addon would be that of the machine that builds.
  - "!**/node_modules/{msgpackr-extract,@msgpackr-extract}/**"
# The workbench speaks English only.
electronLanguages: [en, en-US]

electronFuses:
  # Managed processes, and the guard of Java and Python components, are this program run as Node.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # These two need an archive.
  onlyLoadAppFromAsar: false
  enableEmbeddedAsarIntegrityValidation: false
  # There are no cookies, and macOS would ask for the keychain.
  enableCookieEncryption: false

# Descriptors and JSON CASes end in .xml and .json, which belong to other programs. UML tools write .xmi too.
fileAssociations:
  - ext: xmi
    name: Spanlight.XMI
    description: XMI document
    mimeType: text/x-xmi
    role: Viewer
    rank: Alternate
  - ext: xcas
    name: Spanlight.XCAS
    description: UIMA XCAS document
    mimeType: application/x-uima-xcas
    role: Viewer

linux:
  target: [AppImage, deb]
  icon: assets/icons
  # The deb puts this on the path, where `spanlight` is the command line.
  executableName: spanlight-workbench
  syncDesktopName: true
  category: Science
  synopsis: Annotate document collections and search them by meaning
appImage:
  # The default is --no-sandbox. The launcher still adds that where the system allows no user namespaces.
  executableArgs: []
deb:
  # A deb must name a maintainer and a home page. Whoever builds it gives them, as the workflow does.
  packageCategory: science
  depends:
    - libasound2t64 | libasound2
    - libatspi2.0-0
    - libgbm1
    - libgtk-3-0
    - libnss3
    - xdg-utils

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  icon: assets/icons/icon.icns
  category: public.app-category.developer-tools
  # Setting fuses breaks Electron's own signature, and Apple silicon runs nothing unsigned. This one needs no certificate.
  identity: "-"
  hardenedRuntime: false

win:
  target: nsis
  icon: assets/icons/icon.ico
nsis:
  oneClick: false
  # electron-builder registers file associations only for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
