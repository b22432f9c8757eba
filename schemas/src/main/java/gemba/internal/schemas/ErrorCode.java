package gemba.internal.schemas;

import java.util.Locale;

/** Why input is refused. Clients see these, so each keeps its spelling and meaning. */
public enum ErrorCode {
    MALFORMED_XML,
    TOO_LARGE,
    TOO_DEEP,
    UNKNOWN_MESSAGE,
    UNKNOWN_ATTRIBUTE,
    MISSING_ATTRIBUTE,
    CONFLICTING_ATTRIBUTES,
    INVALID_VALUE,
    UNSUPPORTED_VERSION,
    UNKNOWN_OBJECT,
    UNKNOWN_MODEL,
    DUPLICATE_OBJECT,
    DUPLICATE_MODEL,
    FORBIDDEN_PATH,
    RUN_FULL,
    DISK_FULL,
    NO_ROUTE,
    ATTACHMENT_CYCLE,
    UNKNOWN_PART,
    UNAUTHORIZED,
    TOO_MANY_CONNECTIONS,
    TOO_MANY_ERRORS,
    REPLIES_DROPPED,
    INTERNAL_ERROR;

    private final String spelling = name().toLowerCase(Locale.ROOT).replace('_', '-');

    public String spelling() {
        return spelling;
    }
}
