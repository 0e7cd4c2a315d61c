description: Scanned pages and photographs, as TIFF masters with their access copies
format: tif
resolution: 400                # at least, in pixels per inch
bit-depth: [8, 16]             # for each channel
colour-space: [RGB, grey]
compression: [none, LZW]
names: '[A-Za-z0-9_-]+[_-]\d{3,5}\.tiff?'
no-gaps: yes
access-copy: yes
