description: Digitized recordings, as WAV masters with their access copies
format: wav
sample-rate: 96000
bit-depth: 24
channels: [1, 2]
compression: none
names: '[A-Za-z0-9_-]+[_-]\d{1,5}\.wav'
no-gaps: yes
access-copy: yes
