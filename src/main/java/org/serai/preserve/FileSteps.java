package org.serai.preserve;

import org.serai.preserve.characterize.Characterizer;
import org.serai.preserve.examine.Examiner;
import org.serai.preserve.extract.Extractor;
import org.serai.preserve.identify.FormatIdentifier;
import org.serai.preserve.normalize.Normalizer;
import org.serai.preserve.transcribe.Transcriber;
import org.serai.preserve.validate.FormatValidator;

/** The steps on one file, for those who pick one without a route. */
public record FileSteps(
    FormatIdentifier identifier,
    Extractor extractor,
    Characterizer characterizer,
    FormatValidator validator,
    Examiner examiner,
    Normalizer normalizer,
    Transcriber transcriber) {}
