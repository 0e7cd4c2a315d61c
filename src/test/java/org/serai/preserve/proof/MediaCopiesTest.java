package org.serai.preserve.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class MediaCopiesTest extends CopiesTest {
  private String probe(Path media, String entries) throws Exception {
    return read(media, "ffprobe -v error -show_entries " + entries + " -of csv=p=0 copy | xargs");
  }

  @Test
  void soundFollowsItsStreamsAndKeepsItsCoverAndTags() throws Exception {
    Path source = cases("audio-cover", "audio-short");
    Shell.sh(
        source,
        "ffmpeg -v error -f lavfi -i sine=d=1 -metadata title=Interview -metadata tape='Box 17' -metadata 'artist=Clerk|Porter' interview.wv; perl -0777 -pi -e 's/Clerk\\|/Clerk\\0/' interview.wv");

    Ingested result = ingest(source, "thumbnails=no").holds(source);

    assertThat(result.problems()).isEmpty();
    assertFaithful(result, "song.m4a", "click.au", "interview.wv");
    assertThat(
            read(
                result.preservationCopy("song.m4a"),
                "exiftool -s3 -FileType -PictureMIMEType copy | xargs"))
        .isEqualTo("WAV image/jpeg");
    assertThat(
            read(
                result.accessCopy("song.m4a"),
                "exiftool -s3 -FileType -PictureMIMEType copy | xargs"))
        .isEqualTo("MP3 image/jpeg");
    assertThat(read(result.preservationCopy("interview.wv"), "exiftool copy"))
        .contains("Interview", "Box 17", "Clerk / Porter");
    assertThat(result.accessCopy("click.au")).hasExtension("mp3");
  }

  @Test
  void aSitesRuleForAudioAlsoTakesSoundInAContainerForVideo() throws Exception {
    policy(
        """
        commands:
          - {id: flac, tool: ffmpeg, usage: normalization, script-type: bashScript, output-location: out.flac,
             script: 'ffmpeg -v error -i %inputFile% -vn out.flac'}
        rules: [{purpose: preservation, groups: [Audio], command: flac}]
        """);

    Ingested result = ingest(cases("audio-cover"), "normalize=preservation thumbnails=no");

    assertThat(result.preservationCopy("song.m4a")).hasExtension("flac");
    assertThat(result.findings("copy-partial"))
        .singleElement()
        .asString()
        .contains("lacks 1 cover picture");
  }

  @Test
  void videoKeepsItsFieldsColourAndDatesAndIsPublishedDeinterlacedWithNoPosition()
      throws Exception {
    Path source = cases("video-interlaced", "video-date", "video-location");
    Shell.sh(
        source,
        "ffmpeg -v error -f lavfi -i \"color=s=64x48:d=0.2,format=yuv422p,geq=lum='16+200*mod(Y+N,2)':cb=128:cr=128,setfield=tff\" -flags +ildct -c:v prores_ks combed.mov");

    Ingested result = ingest(source).holds(source);

    assertThat(result.problems()).isEmpty();
    assertFaithful(result, "tape.mov", "wide.dv", "camera.mov", "portrait.mp4", "memo.m4a");
    assertThat(
            probe(
                result.preservationCopy("tape.mov"),
                "stream=color_primaries,color_transfer,field_order,sample_aspect_ratio:format_tags=timecode"))
        .contains("9:10", "smpte170m", "bt709", "bt", "01:00:00;00");
    assertThat(probe(result.accessCopy("tape.mov"), "stream=color_primaries"))
        .contains("smpte170m");
    // Its two fields are black and white, so a frame that holds both is striped.
    assertThat(
            read(
                result.accessCopy("combed.mov"),
                "ffmpeg -v error -i copy -vf trim=start_frame=2 -frames:v 1 -f image2 - | convert - -format '%[fx:standard_deviation<0.1]' info:"))
        .isEqualTo("1");
    assertThat(read(result.thumbnail("wide.dv"), "identify -format %wx%h copy"))
        .isEqualTo("100x56");
    for (Path copy :
        List.of(result.preservationCopy("camera.mov"), result.accessCopy("camera.mov"))) {
      assertThat(probe(copy, "format_tags=creation_time")).startsWith("2012-11-16T17:40:21");
    }
    assertThat(probe(result.preservationCopy("portrait.mp4"), "format_tags")).contains("+48.8577");
    assertThat(read(result.accessCopy("portrait.mp4"), "exiftool -ee copy"))
        .doesNotContainIgnoringCase("GPS")
        .doesNotContain("48.85");
    assertThat(result.preservationCopy("memo.m4a")).hasExtension("wav");
    assertThat(result.accessCopy("memo.m4a")).hasExtension("mp3");
  }

  @Test
  void captionsBecomeATextTrack() throws Exception {
    Ingested result = ingest(cases("video-captions"), "thumbnails=no");

    assertFaithful(result, "broadcast.ts", "master.mov");
    for (String name : List.of("broadcast.ts", "master.mov")) {
      for (Path copy : List.of(result.preservationCopy(name), result.accessCopy(name))) {
        assertThat(read(copy, "ffmpeg -v error -i copy -f srt -")).as(name).contains("HELLO THERE");
      }
    }
  }

  @Test
  void whatWouldPlayWronglyOrNotAtAllGetsNoCopyAndACutIsNamed() throws Exception {
    Path source = cases("video-rate-change");
    Shell.sh(
        source,
        """
        ffmpeg -v error -f lavfi -i sine -af atrim=end_sample=0 -t 1 silence.au
        ffmpeg -v error -f lavfi -i testsrc2=s=352x288:d=2 -c:v mpeg2video -g 40 -f vob whole
        split -b $(($(stat -c %s whole) / 2048 * 2 / 3 * 2048)) --numeric-suffixes=1 -a 1 --additional-suffix=.VOB whole VTS_01_
        rm whole
        """);

    Ingested result = ingest(source, "normalize=preservation thumbnails=no");

    assertThat(result.findings("normalization-failed"))
        .anyMatch(
            each -> each.contains("tape.dv") && each.contains("would play at the wrong speed"))
        .anyMatch(
            each -> each.contains("silence.au") && each.matches(".*(no sound|it is damaged).*"));
    assertThat(result.findings("copy-partial"))
        .anyMatch(
            each -> each.contains("VTS_01_2.VOB") && each.contains("depend on an earlier part"));
  }

  private double peak(Path sound) throws Exception {
    return Double.parseDouble(
        read(
            sound,
            "ffmpeg -i copy -af volumedetect -f null - 2>&1 | sed -n 's/.*max_volume: \\(.*\\) dB/\\1/p'"));
  }

  @Test
  void aVoiceOnAnyTrackIsHeardInTheAccessCopy() throws Exception {
    Path source = cases("audio-tracks");
    Shell.sh(
        source,
        "rm tracks-8.wav; ffmpeg -v error -f lavfi -i testsrc2=s=64x48:d=2:r=5 -i tracks-6.wav -c:a pcm_s16le -c:v ffv1 field.mkv");

    Ingested result = ingest(source, "normalize=access");

    assertThat(result.problems()).isEmpty();
    for (String name : List.of("tracks-6.wav", "tracks-10.wav", "field.mkv")) {
      assertThat(peak(result.accessCopy(name))).as(name).isBetween(-11.0, -5.0);
      assertThat(result.events(name, "verification"))
          .singleElement()
          .asString()
          .contains("faithful", "loudness of 2 s");
    }
    assertThat(read(result.thumbnail("tracks-10.wav"), "identify -format '%[fx:maxima>0.5]' copy"))
        .isEqualTo("1");
  }

  @Test
  void aSilentCopyOfASourceWithSoundIsNotKept() throws Exception {
    policy(
        "commands: [{id: audio-to-mp3, script: 'ffmpeg -v error -i %inputFile% -af \"pan=stereo|c0=c0|c1=c1\" out.mp3'}]");
    Path source = cases("audio-tracks");
    Shell.sh(source, "rm tracks-8.wav tracks-10.wav");

    assertThat(ingest(source, "normalize=access thumbnails=no").findings("normalization-failed"))
        .singleElement()
        .asString()
        .contains("silent where the original has sound");
  }

  @Test
  void videoOfHighDynamicRangeIsKeptSoAndShownForAnOrdinaryScreen() throws Exception {
    Path source = transfer();
    // The patches 200,60,50, 60,140,80 and 50,80,160 of BT.709, as the 10-bit values of HLG.
    Shell.sh(
        source,
        """
        ffmpeg -v error -f lavfi -i "color=s=192x108:r=5:d=1,format=yuv420p10le,geq=HLG" -c:v ffv1 \\
          -color_primaries bt2020 -color_trc arib-std-b67 -colorspace bt2020nc phone.mkv
        """
            .replace(
                "HLG",
                "lum='if(lt(X,W/3),379,if(lt(X,2*W/3),441,315))':cb='if(lt(X,W/3),439,if(lt(X,2*W/3),453,631))':cr='if(lt(X,W/3),642,if(lt(X,2*W/3),457,489))',setparams=color_primaries=bt2020:color_trc=arib-std-b67:colorspace=bt2020nc"));

    Ingested result = ingest(source);

    assertThat(result.problems()).isEmpty();
    assertThat(probe(result.preservationCopy("phone.mkv"), "stream=color_transfer"))
        .isEqualTo("arib-std-b67");
    assertThat(
            probe(
                result.accessCopy("phone.mkv"),
                "stream=color_space,color_transfer,color_primaries"))
        .isEqualTo("bt709,bt709,bt709");
    List<Integer> expected = List.of(200, 60, 50, 60, 140, 80, 50, 80, 160);
    for (Path copy : List.of(result.accessCopy("phone.mkv"), result.thumbnail("phone.mkv"))) {
      assertThat(patches(copy))
          .zipSatisfy(expected, (found, right) -> assertThat(found).isCloseTo(right, within(12)));
    }
  }

  @Test
  void tagsThatFfmpegPassesOverAreKeptOrNamed() throws Exception {
    Path source = transfer();
    Shell.sh(
        source,
        """
        ffmpeg -v error -f lavfi -i sine=d=1 -metadata creation_time=2012-01-28T18:39:18Z -metadata date=2008 memo.m4a
        ffmpeg -v error -f lavfi -i sine=d=1 -id3v2_version 0 plain.mp3
        ffmpeg -v error -f lavfi -i sine=d=1 marked.aif
        python3 - <<'END'
        import struct
        # A comment in UTF-16 whose empty description has no byte order mark.
        comment = b'\\1eng\\0\\0' + 'Told by the ferryman'.encode('utf-16')
        frame = b'COMM' + struct.pack('>IH', len(comment), 0) + comment
        open('told.mp3', 'wb').write(b'ID3\\3\\0\\0' + struct.pack('>I', len(frame)) + frame + open('plain.mp3', 'rb').read())
        sound = open('marked.aif', 'rb').read()[8:] + b'MARK' + struct.pack('>IHHIB3s', 12, 1, 1, 100, 3, b'Cue')
        open('marked.aif', 'wb').write(b'FORM' + struct.pack('>I', len(sound)) + sound)
        END
        rm plain.mp3
        """);

    Ingested result = ingest(source, "normalize=preservation thumbnails=no");

    assertFaithful(result, "memo.m4a", "told.mp3");
    assertThat(probe(result.preservationCopy("memo.m4a"), "format_tags"))
        .contains("2012-01-28T18:39:18", "2008");
    assertThat(probe(result.preservationCopy("told.mp3"), "format_tags=comment"))
        .isEqualTo("Told by the ferryman");
    assertThat(result.findings("copy-partial"))
        .singleElement()
        .asString()
        .contains("marked.aif", "its markers");
  }

  @Test
  void framesAreCountedThoughTwoFiltersPrintIntoOneLine() throws Exception {
    String sound =
        "n:%d pts:0 pts_time:0 fmt:s16 channels:1 chlayout:mono rate:8000 nb_samples:4000 checksum:0\n";
    Files.writeString(
        tmp.resolve("log"),
        "[ashowinfo@a0 @ 0x1] "
            + sound.formatted(0)
            + "[showinfo@v0 @ 0x2] n:   0 pts: 0 fmt:yuv420p sar:1/1 s:64x48 "
            + sound.formatted(1)
            + "[ashowinfo@a0 @ 0x1] "
            + sound.formatted(2));

    assertThat(
            Shell.sh(
                tmp,
                "awk -f \"$1\" log 2>/dev/null | sort",
                Fixtures.ROOT.resolve("policies/support/frames.awk")))
        .startsWith("a0 3 1.500000 4000 4000\nv0 1 ");
  }
}
