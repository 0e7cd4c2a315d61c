package org.serai.search;

import java.util.UUID;
import org.serai.transfer.Entry;

/**
 * An original that a search found, as the journal and the gate have it at that moment.
 *
 * @param gap why some of its words may not be found, or empty
 */
public record Hit(UUID aip, Entry original, boolean open, Snippet snippet, String gap) {}
