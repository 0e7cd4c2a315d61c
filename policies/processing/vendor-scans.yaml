# Scans from a vendor, with their access copies. A delivery that departs from the specification
# waits for a person. Keys that are not here have the values of default.yaml.
specification: scans
on-policy-failure: ask
normalize: none
