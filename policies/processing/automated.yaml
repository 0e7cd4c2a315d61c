# Asks nothing, and makes a 7z with no access copies, as Archivematica's configuration of this name
# does. Keys that are not here have the values of default.yaml.
directory-uuids: yes
virus-scan: if-available
delete-packages: yes
normalize: preservation
thumbnails: no
empty-directories: no
compression: 7z-bzip2
