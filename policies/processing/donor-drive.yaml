# A drive or a disk image that nobody has sorted yet. It waits to be appraised before any copy is
# made. Keys that are not here have the values of default.yaml.
examine-contents: yes
appraise: ask
