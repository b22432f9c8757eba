package gemba.internal.tables.events;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What an event means for its object, by the words that logs use. */
enum Verb {
    /** Any word that is not listed. */
    IS_AT(""),
    WAITS("wait waiting waits queue queued enqueue enqueued request requested schedule scheduled warten"),
    STARTS(
            "start started starts begin began begins process processing seize seized service work working startprocessing beginn"),
    ENDS(
            "end ended ends finish finished finishes done complete completed release released stop endprocessing ende fertig"),
    LEAVES("leave leaves left exit exits exited depart departs departed departure out dequeue austritt"),
    GOES("delete deleted destroy destroyed dispose disposed remove removed scrap scrapped sink"),
    BREAKS("fail failed failure fault break broken breakdown down störung"),
    RECOVERS("repair repaired up recover recovered restored");

    private final String words;

    Verb(String words) {
        this.words = " " + words + " ";
    }

    /** The whole word decides, else the most telling part: {@code end_service} ends, and {@code queue start} waits. */
    static Verb of(String event) {
        String text = Normalizer.normalize(event, Normalizer.Form.NFKC)
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT);
        Set<Verb> found = EnumSet.noneOf(Verb.class);
        for (String word : text.split("[^\\p{L}]+", -1)) {
            Stream.of(values())
                    .filter(verb -> !word.isEmpty() && verb.words.contains(" " + word + " "))
                    .forEach(found::add);
        }
        if (found.contains(BREAKS) || found.contains(RECOVERS)) {
            return found.contains(ENDS) || (!found.contains(BREAKS) && !found.contains(STARTS)) ? RECOVERS : BREAKS;
        }
        if (found.contains(WAITS)) {
            return found.contains(ENDS) || found.contains(LEAVES) ? IS_AT : WAITS;
        }
        return Stream.of(GOES, LEAVES, ENDS, STARTS)
                .filter(found::contains)
                .findFirst()
                .orElse(IS_AT);
    }
}
