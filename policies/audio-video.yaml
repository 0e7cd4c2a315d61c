# What happens to audio and video. Audio is preserved as WAVE and video as FFV1 in Matroska, with
# every stream. Access copies are MP3 and H.264.

formats:
  # A file whose streams belie its container follows the rules for one of these.
  - {id: sound-only, name: Audio in a container for video, group: Audio}
  - {id: moving-picture, name: Video in a container for audio, group: Video}
  - {id: wavpack, name: WavPack, group: Audio, extensions: [wv], signature: 'wvpk.{4}[\x02-\x10]\x04'}
  - {id: 3gpp2, name: 3GPP2 Audio/Video File, group: Video, extensions: [3g2], signature: '.{4}ftyp(3g2|kddi)'}
  - id: mpeg-program-stream-part
    name: MPEG Program Stream, from the middle of a recording
    group: Video
    signature: '\x00\x00\x01\xBA[\x44-\x7F].{9}\xFF{0,7}\x00\x00\x01[\xBB-\xEF]'
  # PRONOM's signature needs more frames than a very short sound has.
  - {id: fmt/134, signature: 'ID3.{7,4000}?\xFF[\xE2-\xFB].{2,40}(Info|Xing)'}

rules:
  - id: audio-to-wav
    purpose: preservation
    groups: [Audio]
    # WAVE and FLAC are kept as they are. The rest of these hold notes, not sound.
    except: [fmt/1-2, fmt/6, fmt/141-143, fmt/527, fmt/703-713, x-fmt/389, x-fmt/396-397, fmt/279,
      x-fmt/230, fmt/314-316, fmt/323, fmt/714-719, fmt/722-723, fmt/955-961, fmt/975, fmt/1178, fmt/1473,
      fmt/1552, fmt/1620-1624, fmt/1843]
    command: audio-to-wav
    # WAVE holds only one stream.
    then-try: [video-to-ffv1]
  - id: audio-for-access
    purpose: access
    groups: [Audio]
    except: &scores [x-fmt/230, fmt/314-316, fmt/323, fmt/714-719, fmt/722-723, fmt/955-961, fmt/975,
      fmt/1178, fmt/1473, fmt/1552, fmt/1620-1624, fmt/1843]
    command: audio-to-mp3
  - id: mp3-for-access
    purpose: access
    formats: [fmt/134]
    command: copy
  - id: audio-thumbnails
    purpose: thumbnail
    groups: [Audio]
    except: *scores
    command: media-thumbnail

  - id: video-to-ffv1
    purpose: preservation
    groups: [Video]
    command: video-to-ffv1
  - id: video-for-access
    purpose: access
    groups: [Video, Flash]
    command: video-to-mp4
  - id: video-thumbnails
    purpose: thumbnail
    groups: [Video]
    command: media-thumbnail

commands:
  - id: audio-or-video
    tool: ffmpeg
    description: Tell by its streams whether the rules for audio or for video apply
    usage: verification
    script-type: builtin
    script: media kind

  - id: audio-to-wav
    tool: ffmpeg
    description: Decode to WAVE at the source's bit depth, with its tags, cover and chapters
    usage: normalization
    script-type: builtin
    script: media wav
    output-location: out.wav
    output-format: fmt/6
    verification: not-empty

  - id: audio-to-mp3
    tool: ffmpeg
    description: Encode as MP3 at 192 kbit/s, with every channel mixed into two
    usage: normalization
    script-type: builtin
    script: media mp3
    output-location: out.mp3
    output-format: fmt/134
    verification: not-empty

  - id: video-to-ffv1
    tool: ffmpeg
    description: Encode as FFV1 version 3 with PCM audio, in Matroska, with captions as a text track
    usage: normalization
    script-type: builtin
    script: media ffv1
    output-location: out.mkv
    output-format: fmt/569
    verification: not-empty

  - id: video-to-mp4
    tool: ffmpeg
    description: Encode as H.264 with AAC in stereo, in MP4, deinterlaced, for an ordinary screen and with no position
    usage: normalization
    script-type: builtin
    script: media mp4
    output-location: out.mp4
    output-format: fmt/199
    verification: not-empty
    may-change: [bit-depth, alpha, sample-rate, channels, exact-content]

  - id: media-thumbnail
    tool: ffmpeg
    description: A frame of the video, or the waveform of the first minutes of the audio
    usage: normalization
    script-type: builtin
    script: media thumbnail
    output-location: out.jpg
    output-format: fmt/44
    verification: not-empty
