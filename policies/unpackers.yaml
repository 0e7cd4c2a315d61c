# The tools that only extraction needs. "package" is what to install on Debian.

tools:
  - id: unar
    name: The Unarchiver
    description: extracts StuffIt, BinHex, LHA and ARJ files, and RAR files in volumes
    programs: [unar, lsar, perl]
    package: unar
    version-command: unar -v
  - id: ewf-tools
    name: libewf
    description: reads disk images in E01 files
    programs: [ewfinfo, ewfexport, perl]
    package: ewf-tools
    version-command: ewfexport -V
