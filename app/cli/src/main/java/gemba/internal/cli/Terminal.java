package gemba.internal.cli;

import gemba.internal.viewer.desk.Notices;

/** Messages for the person at the terminal. Results go to standard output, and all this to standard error. */
final class Terminal {
    /** The warnings again, for a window. */
    static final Notices NOTICES = new Notices();

    private Terminal() {}

    static void note(String text) {
        System.err.println(printable(text));
    }

    static void warning(String text) {
        note("warning: " + text);
        NOTICES.error(text);
    }

    static void error(String text) {
        note("gemba: " + text);
    }

    /** Names come from files and sockets, and must not steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }
}
